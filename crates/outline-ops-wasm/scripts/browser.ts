// The playground in a headless Chromium, for the tests and the benchmark.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { chromium } from "playwright-core";

import { serve } from "./server.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"];

function findChromium(): string {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const found = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(
    existsSync,
  );
  if (!found) throw new Error(`none of ${NAMES.join(", ")} is on PATH`);
  return found;
}

export async function launch() {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: QUIET,
    // Chromium refuses to start as root with its sandbox.
    chromiumSandbox: process.getuid?.() !== 0,
  });
  const site = await serve(0);
  return {
    version: browser.version(),
    /** A fresh playground, and the list that its uncaught errors go to. */
    async open() {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
      const errors: Error[] = [];
      page.on("pageerror", (error) => errors.push(error));
      await page.goto(site.address);
      await page.locator("#drawing").waitFor({ state: "attached" });
      return { page, errors };
    },
    async close() {
      await browser.close();
      site.close();
    },
  };
}
