// What a caller learns of a panic.

import assert from "node:assert/strict";
import { test } from "node:test";

import binaryen from "binaryen";

import { Instance } from "../js/module.js";

/** It panics as the playground's module does: it hands over a message, and traps. */
const PANICKING = `(module
  (import "page" "panicked" (func $panicked (param i32 i32)))
  (memory (export "memory") 1)
  (data (i32.const 8) "index out of bounds")
  (func (export "reserve") (param i32 i32))
  (func (export "address") (param i32) (result i32) (i32.const 0))
  (func (export "length") (param i32) (result i32) (i32.const 0))
  (func (export "call") (result i32) (call $panicked (i32.const 8) (i32.const 19)) (unreachable)))`;

test("a panic keeps its message, and the next call starts afresh", () => {
  const bytes = new Uint8Array(binaryen.parseText(PANICKING).emitBinary());
  const instance = new Instance(new WebAssembly.Module(bytes));
  const expected = { kind: "internal", message: "an internal error: index out of bounds" };
  assert.throws(() => instance.call(new Uint8Array()), expected);
  assert.ok(instance.isFresh);
});
