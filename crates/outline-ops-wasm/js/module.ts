// Loading a WebAssembly module and calling it. `src/lib.rs` is the other side.

import { encode } from "./encode.js";
import { OutlineOpsError } from "./error.js";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(buffer: number, length: number): void;
  address(buffer: number): number;
  length(buffer: number): number;
  call(): number;
}

const MESSAGE = 0;
const FILE = 1;

/** The bytes of a local file, where there is a file system. No import, so bundlers have none to find. */
export function readLocal(url: URL): Uint8Array<ArrayBuffer> | undefined {
  const host: { process?: Partial<NodeJS.Process> } = globalThis;
  if (url.protocol !== "file:") return undefined;
  return host.process?.getBuiltinModule?.("node:fs").readFileSync(url);
}

export async function compile(address: URL | string): Promise<WebAssembly.Module> {
  const local = String(address).startsWith("file:") ? readLocal(new URL(address)) : undefined;
  if (local) return WebAssembly.compile(local);
  const response = await fetch(address);
  if (!response.ok) {
    throw new OutlineOpsError("not-loaded", `${String(address)}: HTTP status ${response.status}`);
  }
  return WebAssembly.compile(await response.arrayBuffer());
}

export class Instance {
  #exports: Exports | undefined;

  constructor(private readonly module: WebAssembly.Module) {}

  /** Whether the next call starts afresh, as the first does and the one after a panic. */
  get isFresh(): boolean {
    return !this.#exports;
  }

  /** The answer to a request, which a file may go with. */
  call(request: object, file?: Uint8Array): unknown {
    this.#write(MESSAGE, encode(request));
    if (file) this.#write(FILE, file);
    let succeeded;
    try {
      succeeded = this.#running().call();
    } catch (trap) {
      // A panic is a trap, which may leave the memory in any state.
      this.#exports = undefined;
      throw new OutlineOpsError("internal", `an internal error: ${String(trap)}`);
    }
    const answer: unknown = JSON.parse(new TextDecoder().decode(this.#buffer(MESSAGE)));
    if (succeeded) return answer;
    const { kind, message, master } = answer as OutlineOpsError;
    throw new OutlineOpsError(kind, message, master);
  }

  /** The file that came with the last answer. */
  file(): Uint8Array<ArrayBuffer> {
    return this.#buffer(FILE).slice();
  }

  #running(): Exports {
    return (this.#exports ??= new WebAssembly.Instance(this.module).exports as unknown as Exports);
  }

  #buffer(buffer: number): Uint8Array {
    const exports = this.#running();
    // An address beyond 2 GB arrives as a negative number.
    const [address, length] = [exports.address(buffer) >>> 0, exports.length(buffer)];
    return new Uint8Array(exports.memory.buffer, address, length);
  }

  #write(buffer: number, bytes: Uint8Array): void {
    this.#running().reserve(buffer, bytes.length);
    this.#buffer(buffer).set(bytes);
  }
}
