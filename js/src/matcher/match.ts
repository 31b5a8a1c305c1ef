/** `toMatchReceipt`, as far as it is the same in Vitest and Jest. */

import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";

import { check, type Outcome } from "./check.js";
import { SnapshotNames, type TestRun } from "./names.js";
import type { MatchOptions } from "./options.js";

/** The part of a runner's own snapshot state that the two have in common. */
export interface SnapshotState {
  /** This is `all` under `-u`, `none` in CI, and otherwise `new`. */
  _updateSnapshot: "all" | "new" | "none";
  added: number;
  updated: number;
  matched: number;
}

/** What a runner knows about the assertion. */
export interface Assertion extends Omit<TestRun, "file" | "title"> {
  runner: "vitest" | "jest";
  isNot: boolean | undefined;
  file: string | undefined;
  title: string | undefined;
  state: SnapshotState | undefined;
}

export interface MatcherResult {
  pass: boolean;
  message: () => string;
}

/** A runner makes a new state for each run of a file, so that watching starts the count again. */
const namesByState = new WeakMap<SnapshotState, SnapshotNames>();

export function matchReceipt(
  assertion: Assertion,
  data: unknown,
  nameOrOptions?: string | MatchOptions,
  optionsAfterName: MatchOptions = {},
): MatcherResult {
  const { file, state } = assertion;
  if (assertion.isNot) {
    throw new Error("toMatchReceipt cannot be used with .not");
  }
  if (!file || !state) {
    throw new Error("toMatchReceipt can be used only while a test is running");
  }
  const hasName = typeof nameOrOptions === "string";
  const name = hasName ? nameOrOptions : defaultName(assertion, file, state);
  const options = hasName ? optionsAfterName : (nameOrOptions ?? optionsAfterName);

  const folder = join(realpathSync(dirname(file)), "snapshots");
  const mode = isSwitchedOn("TEAROFF_UPDATE") ? "all" : state._updateSnapshot;
  const isNew = ["png", "txt"].every((ending) => !existsSync(join(folder, `${name}.${ending}`)));
  const target = {
    folder,
    name,
    update: mode === "all" || (mode === "new" && isNew),
    upgrade: isSwitchedOn("TEAROFF_UPGRADE"),
    ci: mode === "none",
  };
  return report(check(data, target, options), name, state, assertion.runner);
}

function defaultName(assertion: Assertion, file: string, state: SnapshotState): string {
  if (!assertion.title) {
    throw new Error("toMatchReceipt cannot tell which test is running; give the snapshot a name");
  }
  const names = namesByState.get(state) ?? new SnapshotNames();
  namesByState.set(state, names);
  return names.next({ ...assertion, file, title: assertion.title });
}

/** Counts the snapshot in the runner's summary, and says what was written. */
function report(outcome: Outcome, name: string, state: SnapshotState, runner: string) {
  let message = outcome.message;
  for (const mask of outcome.unmatchedMasks) {
    message += `${name}: note: ${mask} matched nothing in this receipt\n`;
  }
  switch (outcome.status) {
    case "failed":
      // It is not counted, because Jest would then fail a run in which the failure was expected.
      if (outcome.canUpdate) {
        message += `Or run ${runner} with -u.`;
      }
      return { pass: false, message: () => message.trimEnd() };
    case "passed":
      state.matched += 1;
      process.stderr.write(outcome.message);
      break;
    case "created":
      state.added += 1;
      process.stderr.write(message);
      break;
    case "updated":
      state.updated += 1;
      process.stderr.write(message);
      break;
  }
  return { pass: true, message: () => "" };
}

function isSwitchedOn(variable: string): boolean {
  return !["", "0", "false", "no"].includes((process.env[variable] ?? "").toLowerCase());
}
