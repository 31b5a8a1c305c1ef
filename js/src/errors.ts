/** An option that is not known, is of the wrong type, or has a value that cannot be used. */
export class OptionError extends Error {
  override name = "OptionError";
}

/** A dump that is malformed in its form, or is something else altogether, such as a PDF. */
export class DumpError extends Error {
  override name = "DumpError";
}

/** @internal Jest's tests have an `Error` of their own, so `instanceof` would miss Node's. */
export function messageOf(cause: unknown): string {
  const hasMessage = typeof cause === "object" && cause !== null && "message" in cause;
  return String(hasMessage ? cause.message : cause);
}

/** @internal Runs `work`, and turns the library's refusal into an error of this `Kind`. */
export function refusedAs<T>(Kind: new (message: string) => Error, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw cause instanceof WebAssembly.RuntimeError ? cause : new Kind(messageOf(cause));
  }
}

/** @internal A value as a message shows it. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value);
  }
  if (Object(value) !== value) {
    return String(value);
  }
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return /^[AEIO]/.test(kind) ? `an ${kind}` : `a ${kind}`;
}

/** @internal */
export function stoppedError(cause: unknown): Error {
  return new Error(
    "tearoff's WebAssembly stopped, most likely because it ran out of its 4 GiB of memory; " +
      "lower maxPaper, maxPayload or the picture's scale. It is ready for the next job",
    { cause },
  );
}
