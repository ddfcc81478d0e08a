// The playground in a headless browser, for the tests and the benchmark.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { chromium, firefox } from "playwright-core";

import { serve } from "./server.js";

const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"];
/** Firefox cannot be told of other preferences than its own. */
const AS_IT_IS = { colorScheme: null, reducedMotion: null, forcedColors: null, contrast: null };

function find(...names: string[]): string {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`none of ${names.join(", ")} is on PATH`);
  return found;
}

const BROWSERS = {
  chromium: () =>
    chromium.launch({
      executablePath: find("chromium", "chromium-browser", "google-chrome"),
      args: QUIET,
      // Chromium refuses to start as root with its sandbox.
      chromiumSandbox: process.getuid?.() !== 0,
    }),
  // This channel drives Firefox as it is released, and not Playwright's own build.
  firefox: () => firefox.launch({ channel: "moz-firefox", executablePath: find("firefox", "firefox-esr") }),
};

export async function launch(name: keyof typeof BROWSERS = "chromium") {
  const browser = await BROWSERS[name]();
  const site = await serve(0);
  return {
    version: browser.version(),
    /** A fresh playground, and the list that its uncaught errors go to. */
    async open() {
      const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...AS_IT_IS });
      context.setDefaultTimeout(15_000);
      const page = await context.newPage();
      const errors: Error[] = [];
      page.on("pageerror", (error) => errors.push(error));
      await page.goto(site.address);
      await page.locator("#drawing, #message:not(:empty)").first().waitFor({ state: "attached" });
      const message = await page.locator("#message").innerText();
      if (message) throw new Error(message);
      return { page, errors };
    },
    async close() {
      await browser.close();
      site.close();
    },
  };
}
