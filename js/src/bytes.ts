import { describe } from "./errors.js";

/** Bytes in any of JavaScript's containers. A `Buffer` is a `Uint8Array`. */
export type Bytes = Uint8Array | DataView | ArrayBuffer;

/**
 * The bytes in `value`, without copying them, or `undefined` if it is not `Bytes`.
 * It goes by tags because `instanceof` fails across the realms of Jest and of frames.
 */
export function asBytes(value: unknown): Uint8Array | undefined {
  switch (Object.prototype.toString.call(value)) {
    case "[object Uint8Array]":
    case "[object DataView]": {
      const view = value as ArrayBufferView;
      return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    }
    case "[object ArrayBuffer]":
      return new Uint8Array(value as ArrayBuffer);
    default:
      return undefined;
  }
}

/** A copy of the bytes, because the caller may reuse its buffer. Text is taken as UTF-8. */
export function copyOfJob(data: unknown): Uint8Array {
  if (typeof data === "string") {
    return new TextEncoder().encode(data);
  }
  const bytes = asBytes(data);
  if (!bytes) {
    throw new TypeError(
      `a job is a Uint8Array, Buffer, ArrayBuffer or string, not ${describe(data)}`,
    );
  }
  return bytes.slice();
}
