/** @import { Engine, Outcome } from "../types.js" */

import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { build } from "esbuild";
import { launch } from "../../test/support/browsers.js";

/** Isolation gives the page a fine clock. */
const HEADERS = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

/**
 * Runs in the page.
 * @type {(request: string[]) => Promise<Outcome & { error?: string }>}
 */
const inNewWorker = (request) =>
  new Promise((resolve) => {
    const worker = new Worker("worker.js");
    worker.addEventListener("error", ({ message }) => resolve({ figure: NaN, error: message }));
    worker.addEventListener("message", ({ data }) => {
      worker.terminate();
      // The pause lets the browser finish freeing this worker before the next one is timed.
      setTimeout(resolve, 150, data);
    });
    worker.postMessage(request);
  });

/**
 * Each measurement gets a fresh worker.
 * @param {"Chromium" | "Firefox"} name
 * @returns {Promise<Engine>}
 */
export async function browserEngine(name) {
  const entryPoints = [join(import.meta.dirname, "worker.js")];
  const [script] = (await build({ entryPoints, bundle: true, write: false })).outputFiles;
  const browser = await launch(name);
  let served = 0;
  const server = createServer(({ url }, response) => {
    const type = url === "/" ? "text/html" : "text/javascript";
    response.writeHead(200, { ...HEADERS, "content-type": type, "cache-control": "no-store" });
    response.end(url === "/" ? "<!doctype html>" : `${script.text}// ${served++}`);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/`);
  return {
    name: `${name} ${parseInt((await browser.version()).replace(/^\D*/, ""))}`,
    lacks: ["DuckDB-Wasm"],
    async measure(row, contender) {
      const outcome = await page.evaluate(inNewWorker, [row, contender]);
      if (outcome.error) throw new Error(`${row} failed for ${contender} in ${name}: ${outcome.error}`);
      return outcome;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
