// Orders a module's functions so that gzip, which looks back only 32 kB, finds their likes nearby.

import binaryen from "binaryen";

const CODE_SECTION = 10;
/** The length of a run of bytes by which functions are compared. */
const RUN = 6;
/** A run that more functions have is never far away, whatever their order. */
const COMMON = 60;
/** A function's pull on its likes fades over this many bytes. */
const REACH = 25_000;
/** The functions that are called most come first, and a call to these is a byte shorter. */
const SHORT_CALLS = 128;

export const functionsOf = (module: binaryen.Module) =>
  Array.from({ length: module.getNumFunctions() }, (_, index) =>
    binaryen.getFunctionInfo(module.getFunctionByIndex(index)),
  );

export function putLikesTogether(module: binaryen.Module) {
  module.runPasses(["reorder-functions"]);
  const functions = functionsOf(module).filter(({ body }) => body);
  const code = bodies(Buffer.from(module.emitBinary()));
  const [first, rest] = [chain(code.slice(0, SHORT_CALLS)), chain(code.slice(SHORT_CALLS))];
  for (const index of [...first, ...rest.map((own) => own + SHORT_CALLS)]) {
    const own = functions[index];
    if (!own) throw new Error("the module has more bodies than functions");
    module.removeFunction(own.name);
    module.addFunction(own.name, own.params, own.results, own.vars, own.body);
  }
}

function bodies(bytes: Buffer): Buffer[] {
  let at = 8;
  const number = (): number => {
    const byte = bytes.readUInt8(at++);
    return byte < 128 ? byte : byte - 128 + 128 * number();
  };
  const sized = (length = number()) => bytes.subarray(at, (at += length));
  while (number() !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, () => sized());
}

/** Each next one shares the most rare runs with those just before it. */
function chain(code: Buffer[]): number[] {
  const items = code.map((body, index) => {
    const starts = { length: Math.max(0, body.length - RUN) };
    const runs = new Set(Array.from(starts, (_, at) => body.readUIntLE(at, RUN)));
    return { index, runs, length: body.length, pull: 0 };
  });
  const owners = new Map<number, typeof items>();
  for (const item of items) {
    for (const run of item.runs) {
      const known = owners.get(run);
      if (known) known.push(item);
      else owners.set(run, [item]);
    }
  }
  const [order, left] = [[] as number[], new Set(items)];
  for (let item = items[0]; item; ) {
    order.push(item.index);
    left.delete(item);
    const fade = Math.exp(-item.length / REACH);
    for (const other of left) other.pull *= fade;
    for (const run of item.runs) {
      const likes = owners.get(run) ?? [];
      if (likes.length < COMMON) for (const like of likes) like.pull += 1 / likes.length / like.runs.size;
    }
    item = undefined;
    for (const other of left) if (!item || other.pull > item.pull) item = other;
  }
  return order;
}
