// Makes a module smaller than the linker leaves it.

import binaryen from "binaryen";

import { functionsOf, putLikesTogether } from "./order.js";

/** The functions of Rust's library that only a panic needs, by their symbols. */
const PANICS = [
  "4core9panicking",
  "(unwrap|expect)_failed",
  "(slice_index|slice_error|len_mismatch)_fail",
  "4cell.*panic_already",
  "5alloc.*(capacity_overflow|handle_error|handle_alloc_error)",
  // Only the messages of panics print values with `Debug`.
  "(5Debug3fmt|core\\.\\.fmt\\.\\.Debug)",
];

/** Open corners are erased only in a font's sources, which the package does not read. */
const UNREACHED = ["12open_corners6erased"];

/** The functions that JavaScript's `Math` has too. Those are as fast, and need no download. */
const MATH = /^(sin|cos|tan|asin|acos|atan2|exp|log|log1p|cbrt)$/;

/** What binaryen's own types lack. */
interface Segments {
  getDataSegmentInfo(segment: number): { offset: number; data: ArrayBuffer };
}

/** Every check stays, but one that fails traps at once, without the code for its message. */
export function shrink(bytes: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(withoutLocations(bytes));
  for (const { name, params, results } of functionsOf(module).filter(({ name }) =>
    [...PANICS, ...UNREACHED].some((symbol) => name.match(symbol)),
  )) {
    module.removeFunction(name);
    module.addFunction(name, params, results, [], module.unreachable());
  }
  for (const { name, params, results } of functionsOf(module).filter(({ name }) => MATH.test(name))) {
    module.removeFunction(name);
    module.addFunctionImport(name, "Math", name, params, results);
  }
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  // A function that is called once compresses better beside its likes than inside its caller.
  binaryen.setOneCallerInlineMaxSize(12);
  // The lowest addresses are the far end of the stack.
  binaryen.setLowMemoryUnused(true);
  module.optimize();
  // Building the control flow anew shortens it.
  module.runPasses(["flatten", "rereloop"]);
  module.optimize();
  module.optimize();
  // Alignments are only hints, and compress better if they are all alike.
  module.runPasses(["dealign"]);
  putLikesTogether(module);
  module.runPasses(["strip-producers", "strip-target-features"]);
  return module.emitBinary();
}

/** Clears the files, lines and columns of panics, which only their messages would show. */
function withoutLocations(bytes: Uint8Array): Uint8Array {
  const copy = Buffer.from(bytes);
  const module = binaryen.readBinary(bytes);
  const { offset, data } = (module as unknown as Segments).getDataSegmentInfo(module.getDataSegment(".rodata"));
  module.dispose();
  const constants = Buffer.from(data);
  const start = copy.indexOf(constants);
  // A location is the address and the length of a file's name, a line and a column.
  for (let at = 0; at + 16 <= constants.length; at += 4) {
    const from = constants.readUInt32LE(at) - offset;
    const to = from + constants.readUInt32LE(at + 4);
    const isName = from >= 0 && to < constants.length && constants[to] === 0;
    if (isName && /^[\w/.-]+\.rs$/.test(constants.toString("latin1", from, to))) {
      copy.fill(0, start + from, start + to).fill(0, start + at, start + at + 16);
    }
  }
  return copy;
}
