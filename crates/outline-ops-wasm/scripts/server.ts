// Serves the built site to this machine. Any static host does as well.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";

import { DIST } from "./places.js";

const TYPES: Record<string, string> = {
  css: "text/css",
  html: "text/html",
  js: "text/javascript",
  json: "application/json",
  wasm: "application/wasm",
};

/** Port 0 is any free one. */
export async function serve(port: number): Promise<{ address: string; close: () => void }> {
  const server = createServer(({ url = "" }, response) => {
    const path = url.replace(/\?.*/, "").replace(/\/$/, "/index.html");
    const type = TYPES[/^\/(?:js|playground)\/[\w-]+\.(\w+)$/.exec(path)?.[1] ?? ""];
    const refuse = () => response.writeHead(404).end();
    if (path === "/index.html") response.writeHead(302, { location: "/playground/" }).end();
    else if (!type) refuse();
    else {
      const headers = { "content-type": type, "cache-control": "no-cache" };
      readFile(join(DIST, path)).then((file) => response.writeHead(200, headers).end(file), refuse);
    }
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/playground/`;
  return { address, close: () => server.close() };
}
