/** `import "tearoff/vitest"` adds `toMatchReceipt` to Vitest's `expect`. */

import { expect, type RunnerTestCase } from "vitest";

import { matchReceipt, type SnapshotState } from "./matcher/match.js";
import type { MatchOptions, ReceiptMatchers } from "./matcher/options.js";

export type { MatchOptions };

declare module "vitest" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface Assertion extends ReceiptMatchers {}
}

interface Context {
  isNot: boolean;
  testPath?: string;
  currentTestName?: string;
  snapshotState?: SnapshotState;
  task?: RunnerTestCase;
}

expect.extend({
  // eslint-disable-next-line @typescript-eslint/require-await -- A throw must become a rejection.
  async toMatchReceipt(data: unknown, name?: string | MatchOptions, options?: MatchOptions) {
    const { isNot, testPath, currentTestName, snapshotState, task } = this as unknown as Context;
    const assertion = {
      runner: "vitest" as const,
      isNot,
      file: testPath,
      // Jest joins the titles with a space, and a snapshot has the same name in both.
      title: currentTestName?.replaceAll(" > ", " "),
      state: snapshotState,
      test: task?.id,
      attempt: `${task?.result?.repeatCount} ${task?.result?.retryCount}`,
    };
    return matchReceipt(assertion, data, name, options);
  },
});
