// A file or a folder on disk, as the playground opens it.

import { readFileSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";

import type { Source } from "../playground/font-file.js";

export function sourcesOf(file: string, path = basename(file)): Source[] {
  if (!statSync(file).isDirectory()) return [{ path, bytes: readFileSync(file) }];
  return readdirSync(file).flatMap((name) => sourcesOf(join(file, name), `${path}/${name}`));
}
