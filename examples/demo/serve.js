// Serves the demo on loopback: `npm run demo`, or `npm run demo -- PORT`.

import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { buildSync } from "esbuild";
import { loadFlights } from "../flight-data.js";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
};

/** A worker has no import map, so its packages are bundled into it. */
const bundled = (/** @type {string} */ name) => () =>
  buildSync({ entryPoints: [join(import.meta.dirname, name)], bundle: true, format: "esm", write: false })
    .outputFiles[0].text;

/** @param {number} port */
export async function serve(port) {
  const file = (/** @type {string} */ url) => () => readFileSync(new URL(url, import.meta.url), "utf8");
  const columns = Object.entries(loadFlights()).map(([name, vector]) => [name, [...vector]]);
  const flights = JSON.stringify(Object.fromEntries(columns));
  const names = readdirSync(import.meta.dirname).filter((name) => extname(name));
  const routes = new Map(names.map((name) => [`/${name}`, name.endsWith("-worker.js") ? bundled(name) : file(name)]))
    .set("/qmap-wasm.js", file("../../dist/index.js"))
    .set("/uplot.js", file(import.meta.resolve("uplot/dist/uPlot.esm.js")))
    .set("/uplot.css", file(import.meta.resolve("uplot/dist/uPlot.min.css")))
    .set("/flights.json", () => flights);
  const server = createServer((request, response) => {
    const path = (request.url ?? "/").split("?")[0].replace(/^\/$/, "/index.html");
    const body = routes.get(path)?.();
    response
      .writeHead(body ? 200 : 404, { "content-type": body ? TYPES[extname(path)] : "text/plain" })
      .end(body ?? "Not found");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { server, url: `http://127.0.0.1:${address.port}/` };
}

if (process.argv[1] === import.meta.filename) {
  try {
    console.log(`The demo is at ${(await serve(Number(process.argv[2] ?? 8080))).url}`);
  } catch (error) {
    console.error(`${/** @type {Error} */ (error).message}\nTo use another port: npm run demo -- 8081`);
    process.exitCode = 1;
  }
}
