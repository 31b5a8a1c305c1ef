/** `import "tearoff/jest"` adds `toMatchReceipt` to Jest's `expect`. */

import { expect } from "@jest/globals";

import { matchReceipt, type SnapshotState } from "./matcher/match.js";
import type { MatchOptions, ReceiptMatchers } from "./matcher/options.js";

export type { MatchOptions };

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-namespace,
   @typescript-eslint/no-unused-vars -- These must have the form of Jest's own declarations. */
declare global {
  namespace jest {
    interface Matchers<R> extends ReceiptMatchers {}
  }
}
declare module "expect" {
  interface Matchers<R> extends ReceiptMatchers {}
}
/* eslint-enable */

interface Context {
  isNot?: boolean;
  testPath?: string;
  currentTestName?: string;
  currentConcurrentTestName?: () => string | undefined;
  currentTestIdentity?: () => { invocations?: number } | undefined;
  snapshotState?: SnapshotState & { _counters: unknown };
}

expect.extend({
  // eslint-disable-next-line @typescript-eslint/require-await -- A throw must become a rejection.
  async toMatchReceipt(data: unknown, name?: string | MatchOptions, options?: MatchOptions) {
    const context = this as Context;
    const test = context.currentTestIdentity?.();
    const assertion = {
      runner: "jest" as const,
      isNot: context.isNot,
      file: context.testPath,
      title: context.currentConcurrentTestName?.() ?? context.currentTestName,
      state: context.snapshotState,
      test,
      // Older versions do not say which test is running, but replace their counters for a retry.
      attempt: test?.invocations ?? context.snapshotState?._counters,
    };
    return matchReceipt(assertion, data, name, options);
  },
});
