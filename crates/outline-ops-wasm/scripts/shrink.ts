// Makes a module smaller than the linker leaves it.

import binaryen from "binaryen";

/** The functions of Rust's library that start a panic and never return, by their symbols. */
const PANICS = [
  "4core9panicking",
  "(unwrap|expect)_failed",
  "(slice_index|slice_error|len_mismatch)_fail",
  "4cell.*panic_already",
  "5alloc.*(capacity_overflow|handle_error|handle_alloc_error)",
];

/** Every check stays, but one that fails traps at once, without the code for its message. */
export function shrink(bytes: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(bytes);
  const functions = Array.from({ length: module.getNumFunctions() }, (_, index) =>
    binaryen.getFunctionInfo(module.getFunctionByIndex(index)),
  );
  for (const { name, params, results } of functions.filter(({ name }) =>
    PANICS.some((panic) => name.match(panic)),
  )) {
    module.removeFunction(name);
    module.addFunction(name, params, results, [], module.unreachable());
  }
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  // The lowest addresses are the far end of the stack.
  binaryen.setLowMemoryUnused(true);
  module.optimize();
  module.runPasses(["strip-producers", "strip-target-features"]);
  return module.emitBinary();
}
