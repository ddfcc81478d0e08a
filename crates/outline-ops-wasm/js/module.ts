// Loading a WebAssembly module and calling it. `src/lib.rs` is the other side.

import { OutlineOpsError } from "./error.js";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(buffer: number, length: number): void;
  address(buffer: number): number;
  length(buffer: number): number;
  call(): number;
}

const MESSAGE = 0;
const DATA = 1;

const utf8 = new TextDecoder();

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

  /** What the module said of its panic, if it can speak. */
  #panic: string | undefined;

  /** `onProgress` hears from a module that reports how far a long call is. */
  constructor(
    private readonly module: WebAssembly.Module,
    private readonly onProgress: (done: number, total: number) => void = () => undefined,
  ) {}

  /** Whether the next call starts afresh, as the first does and the one after a panic. */
  get isFresh(): boolean {
    return !this.#exports;
  }

  /** The answer to a request, which data may go with. */
  call(request: Uint8Array, data: Uint8Array = new Uint8Array()): unknown {
    this.#write(MESSAGE, request);
    this.#write(DATA, data);
    let succeeded;
    try {
      succeeded = this.#running().call();
    } catch (trap) {
      // A panic is a trap, which may leave the memory in any state.
      this.#exports = undefined;
      throw new OutlineOpsError("internal", `an internal error: ${this.#panic ?? String(trap)}`);
    }
    const answer: unknown = JSON.parse(utf8.decode(this.#buffer(MESSAGE)));
    if (succeeded) return answer;
    const { kind, message, master } = answer as OutlineOpsError;
    throw new OutlineOpsError(kind, message, master);
  }

  /** The data that came with the last answer. */
  data(): Uint8Array<ArrayBuffer> {
    return this.#buffer(DATA).slice();
  }

  #running(): Exports {
    if (this.#exports) return this.#exports;
    const panicked = (address: number, length: number) =>
      (this.#panic = utf8.decode(this.#bytes(address, length)));
    const page = { progress: this.onProgress, panicked };
    const { exports } = new WebAssembly.Instance(this.module, { page, Math: Math as never });
    this.#panic = undefined;
    return (this.#exports = exports as unknown as Exports);
  }

  #buffer(buffer: number): Uint8Array {
    const exports = this.#running();
    return this.#bytes(exports.address(buffer), exports.length(buffer));
  }

  #bytes(address: number, length: number): Uint8Array {
    // An address beyond 2 GB arrives as a negative number.
    return new Uint8Array(this.#running().memory.buffer, address >>> 0, length);
  }

  #write(buffer: number, bytes: Uint8Array): void {
    this.#running().reserve(buffer, bytes.length);
    this.#buffer(buffer).set(bytes);
  }
}
