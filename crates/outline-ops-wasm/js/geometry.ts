// The one instance of the geometry module.

import { encode } from "./encode.js";
import { OutlineOpsError } from "./error.js";
import { Instance, compile, readLocal } from "./module.js";
import { Answer, type Outlines } from "./wire.js";

let instance: Instance | undefined;

// In this very form, by which bundlers find the file.
const ownAddress = () => new URL("./geometry.wasm", import.meta.url);

/**
 * Loads the WebAssembly module. A browser must wait for this once; Node loads it when it is needed.
 *
 * @param source The address or the bytes of `geometry.wasm`, if it is not beside this script.
 */
export async function init(
  source?: string | { href: string } | ArrayBuffer | Uint8Array,
): Promise<void> {
  if (source === undefined && instance) return;
  const from = source ?? ownAddress();
  if (typeof from === "string") instance = new Instance(await compile(from));
  else if ("href" in from) instance = new Instance(await compile(from.href));
  else instance = new Instance(await WebAssembly.compile(new Uint8Array(from)));
}

/** @internal */
export function ask(request: object | string, outlines?: Outlines): [unknown, Answer] {
  if (!instance) {
    const bytes = readLocal(ownAddress());
    if (!bytes) throw new OutlineOpsError("not-loaded", "call `await init()` first");
    instance = new Instance(new WebAssembly.Module(bytes));
  }
  try {
    const numbers = new Float64Array(outlines?.numbers ?? []);
    const answer = instance.call(encode(request), new Uint8Array(numbers.buffer));
    return [answer, new Answer(new Float64Array(instance.data().buffer))];
  } catch (error) {
    if (!(error instanceof OutlineOpsError) || error.kind !== "invalid-option") throw error;
    // Rust names options in snake case.
    const message = error.message.replace(/(?<=[a-z])_([a-z])/g, (_, c: string) => c.toUpperCase());
    throw new OutlineOpsError(error.kind, message);
  }
}
