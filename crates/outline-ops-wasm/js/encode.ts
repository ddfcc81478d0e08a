// A request as the bytes that `src/bin/geometry/request.rs` reads, which describes the format.

import { OutlineOpsError } from "./error.js";

/** Deeper than any request. It ends a cycle. */
const MAX_DEPTH = 32;

const utf8 = new TextEncoder();
/** Kept from call to call, as making it takes longer than filling it. */
let bytes = new Uint8Array(1 << 10);
let view = new DataView(bytes.buffer);

/** The result holds until the next call. */
export function encode(request: object | string): Uint8Array {
  let length = 0;

  /** Writes the letter that starts a token, with room for so many bytes after it. */
  function start(letter: string, room = 0) {
    if (length + 1 + room > bytes.length) {
      const larger = new Uint8Array(2 * (length + 1 + room));
      larger.set(bytes);
      [bytes, view] = [larger, new DataView(larger.buffer)];
    }
    bytes[length++] = letter.charCodeAt(0);
  }

  function text(value: string) {
    start("s", 4 + 3 * value.length);
    // Nearly all texts are short keys, for which the encoder is slow.
    let size = 0;
    for (; size < value.length && value.charCodeAt(size) < 128; size++) {
      bytes[length + 4 + size] = value.charCodeAt(size);
    }
    if (size < value.length) size = utf8.encodeInto(value, bytes.subarray(length + 4)).written;
    view.setUint32(length, size, true);
    length += 4 + size;
  }

  function write(value: unknown, key: string, depth: number) {
    const refuse = (cause: string) => new OutlineOpsError("invalid-option", `${key} ${cause}`);
    if (typeof value === "number") {
      if (!Number.isFinite(value)) throw refuse(`must be a finite number, not ${value}`);
      start("d", 8);
      view.setFloat64(length, value, true);
      length += 8;
    } else if (typeof value === "string") text(value);
    else if (typeof value === "boolean") start(value ? "t" : "f");
    else if (value === null || value === undefined) start("n");
    else if (typeof value !== "object") throw refuse(`cannot be a ${typeof value}`);
    else if (depth > MAX_DEPTH) throw refuse("is nested too deeply");
    else if (Symbol.iterator in value) {
      start("[");
      for (const item of value as Iterable<unknown>) write(item, key, depth + 1);
      start(".");
    } else {
      start("{");
      for (const name of Object.keys(value)) {
        text(name);
        write((value as Record<string, unknown>)[name], name, depth + 1);
      }
      start(".");
    }
  }

  write(request, "", 0);
  return bytes.subarray(0, length);
}
