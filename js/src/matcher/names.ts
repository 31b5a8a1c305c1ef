/** The names of snapshots that the test did not name. */

import { createHash } from "node:crypto";
import { basename } from "node:path";

const LONGEST_NAME = 100;

/** One try at one test. The tokens are only compared. */
export interface TestRun {
  file: string;
  /** With the titles of the suites around it. */
  title: string;
  /** It tells apart tests that have the same title. */
  test: unknown;
  /** It changes when the test is retried or repeated. */
  attempt: unknown;
}

interface Numbers {
  /** Those that the test has been given, which it gets again on another attempt. */
  given: number[];
  attempt: unknown;
  usedInAttempt: number;
}

/** Numbers the snapshots of one test file. Tests that share a title go on counting. */
export class SnapshotNames {
  readonly #byTitle = new Map<string, { count: number; tests: Map<unknown, Numbers> }>();

  next({ file, title, test, attempt }: TestRun): string {
    const titled = this.#byTitle.get(title) ?? { count: 0, tests: new Map<unknown, Numbers>() };
    this.#byTitle.set(title, titled);
    const numbers = titled.tests.get(test) ?? { given: [], attempt, usedInAttempt: 0 };
    titled.tests.set(test, numbers);

    if (numbers.attempt !== attempt) {
      numbers.attempt = attempt;
      numbers.usedInAttempt = 0;
    }
    if (numbers.usedInAttempt === numbers.given.length) {
      titled.count += 1;
      numbers.given.push(titled.count);
    }
    const number = numbers.given[numbers.usedInAttempt];
    numbers.usedInAttempt += 1;

    const name = fileName(basename(file), title);
    return number === 1 ? name : `${name}.${number}`;
  }
}

/**
 * A name that is safe on any file system, and that two tests never share. If more than spaces had
 * to be changed, or the case, which some systems ignore, a hash of the title tells them apart.
 */
function fileName(testFile: string, title: string): string {
  const stem = testFile.replace(/\.[^.]*$/, "");
  const words = title.toLowerCase().match(/[a-z0-9_]+/g) ?? [];
  const readable = `${stem.replace(/[^\w.-]+/g, "-")}.${words.join("-")}`.slice(0, LONGEST_NAME);
  // These two endings are those of the files that a failure leaves.
  const isReserved = title === "new" || title === "diff";
  if (words.join(" ") === title && readable === `${stem}.${words.join("-")}` && !isReserved) {
    return readable;
  }
  const hash = createHash("sha256").update(`${stem}\n${title}`).digest("hex");
  return `${readable}-${hash.slice(0, 8)}`;
}
