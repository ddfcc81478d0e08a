// The files and folders that the user picks or drops. Nothing leaves the browser.

import { byId, onClick } from "./dom.js";
import type { Source } from "./font-file.js";

/** A project's history is often larger than its fonts, and no part of them. */
const HISTORY = /(^|\/)\.git(\/|$)/;

const sourceOf = async (path: string, file: Blob) => ({ path, bytes: new Uint8Array(await file.arrayBuffer()) });

/** The family that `scripts/build.ts` puts beside the page. */
export async function sample(): Promise<Source[]> {
  const response = await fetch(new URL("./sample.json", import.meta.url));
  const texts = (await response.json()) as [string, string][];
  return texts.map(([path, text]) => ({ path, bytes: new TextEncoder().encode(text) }));
}

function picked(files: File[]): Promise<Source[]> {
  const pathOf = (file: File) => file.webkitRelativePath || file.name;
  const wanted = files.filter((file) => !HISTORY.test(pathOf(file)));
  return Promise.all(wanted.map((file) => sourceOf(pathOf(file), file)));
}

async function dropped(entry: FileSystemEntry): Promise<Source[]> {
  if (HISTORY.test(entry.fullPath)) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [await sourceOf(entry.fullPath.slice(1), file)];
  }
  const [reader, sources] = [(entry as FileSystemDirectoryEntry).createReader(), [] as Source[][]];
  const next = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  // A folder is listed in batches.
  for (let batch = await next(); batch.length > 0; batch = await next()) {
    sources.push(...(await Promise.all(batch.map(dropped))));
  }
  return sources.flat();
}

/** A drop can be read only while its event lasts. */
async function transferred({ items }: DataTransfer): Promise<Source[]> {
  const each = [...items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? dropped(entry) : picked(file ? [file] : []);
  });
  return (await Promise.all(each)).flat();
}

export function acceptFiles(open: (sources: Promise<Source[]>) => Promise<void>): void {
  for (const [button, id] of [["open", "picker"], ["open-folder", "folder-picker"]] as const) {
    const picker = byId(id, HTMLInputElement);
    onClick(button, () => picker.click());
    picker.addEventListener("change", () => {
      void open(picked([...(picker.files ?? [])])).then(() => (picker.value = ""));
    });
  }
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop" && event.dataTransfer) void open(transferred(event.dataTransfer));
    });
  }
}
