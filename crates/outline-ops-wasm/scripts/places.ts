// Where things are. This runs from dist/scripts.

import { join } from "node:path";

export const DIST = join(import.meta.dirname, "..");
export const PACKAGE = join(DIST, "..");
export const REPOSITORY = join(PACKAGE, "../..");
export const TESTDATA = join(REPOSITORY, "testdata");
