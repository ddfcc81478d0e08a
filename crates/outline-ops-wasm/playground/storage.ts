// Keeps an edited font in the browser, so that the work comes back at the next visit.

import type { Change, FontFile, Source } from "./font-file.js";

/** The store "files" holds the sources under one key, and "edits" each revision under its glyph. */
const [DATABASE, VERSION, STORES] = ["outline-ops", 1, ["files", "edits"]];
/** In milliseconds, how long a page that is reloaded may take to let go of the lock. */
const PATIENCE = 700;

function resultOf<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("the browser's storage failed"));
  });
}

/** One tab has the storage until it closes, so that the edits of two never mix. */
function lock(): Promise<void> {
  return new Promise((resolve, reject) => {
    const hold = () => new Promise(() => resolve());
    navigator.locks.request(DATABASE, { signal: AbortSignal.timeout(PATIENCE) }, hold).catch(reject);
  });
}

export class Storage {
  /** The file whose sources and edits are stored, or on their way. */
  #file: FontFile | undefined;
  #pending = 0;

  /** Without a database, as in a second tab, it keeps nothing. */
  static async open(): Promise<Storage> {
    try {
      await lock();
      const request = indexedDB.open(DATABASE, VERSION);
      request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
      return new Storage(await resultOf(request));
    } catch {
      return new Storage(undefined);
    }
  }

  private constructor(private readonly database: IDBDatabase | undefined) {}

  /** Whether all edits of this file would come back. */
  holds(file: FontFile): boolean {
    return this.#file === file && this.#pending === 0;
  }

  /** What the last visit left. */
  async load(): Promise<[Source[], Change[]] | undefined> {
    const stores = this.database?.transaction(STORES);
    if (!stores) return undefined;
    const [files, edits] = [stores.objectStore("files"), stores.objectStore("edits")];
    const [sources, changes] = await Promise.all([resultOf<unknown>(files.get(0)), resultOf(edits.getAll())]);
    return sources ? [sources as Source[], changes as Change[]] : undefined;
  }

  /** Says that this file was made from what `load` gave. */
  adopt(file: FontFile): void {
    this.#file = file;
  }

  /** Stores the changes that a file has just had. One without edits is not kept at all. */
  keep(file: FontFile, changes: Change[]): void {
    const stores = this.database?.transaction(STORES, "readwrite");
    if (!stores) return;
    const [files, edits] = [stores.objectStore("files"), stores.objectStore("edits")];
    const isNew = file !== this.#file;
    this.#file = file.edits.size > 0 ? file : undefined;
    if (isNew || !this.#file) [files, edits].forEach((store) => store.clear());
    if (isNew && this.#file) files.put(file.sources, 0);
    for (const [glyph, revision] of isNew ? file.edits : changes) {
      if (revision === null) edits.delete(glyph);
      else edits.put([glyph, revision], glyph);
    }
    this.#pending++;
    stores.oncomplete = () => this.#pending--;
    stores.onabort = () => {
      // The next change stores everything again.
      this.#file = undefined;
      this.#pending--;
    };
  }
}
