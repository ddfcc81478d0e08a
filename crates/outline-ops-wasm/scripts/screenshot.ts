// Makes the manual's picture of the playground.

import { join } from "node:path";

import { launch } from "./browser.js";
import { REPOSITORY } from "./places.js";

const browser = await launch();
const { page } = await browser.open();
await page.getByRole("button", { name: "Embolden" }).click();
await page.mouse.move(0, 0);
await page.locator("text.ruler").waitFor();
await page.screenshot({ path: join(REPOSITORY, "docs/pictures/playground.png") });
await browser.close();
