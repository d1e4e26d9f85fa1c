// Serves the demo on loopback: `npm run demo`, or `npm run demo -- PORT`.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { loadFlights } from "../flight-data.js";

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
};
const PAGE_FILES = [
  "index.html",
  "style.css",
  "page.js",
  "flight-index.js",
  "histogram.js",
  "race.js",
  "race-worker.js",
];

export async function serve(port) {
  const file = (url) => () => readFileSync(new URL(url, import.meta.url));
  const columns = JSON.stringify(loadFlights(), (_name, value) =>
    ArrayBuffer.isView(value) ? Array.from(value) : value,
  );
  const routes = new Map([
    ...PAGE_FILES.map((name) => [`/${name}`, file(name)]),
    ["/qmap-wasm.js", file(import.meta.resolve("qmap-wasm"))],
    ["/uplot.js", file(import.meta.resolve("uplot/dist/uPlot.esm.js"))],
    ["/uplot.css", file(import.meta.resolve("uplot/dist/uPlot.min.css"))],
    ["/flights.json", () => columns],
  ]);
  const server = createServer((request, response) => {
    const path = request.url.split("?")[0].replace(/^\/$/, "/index.html");
    const body = routes.get(path)?.();
    response
      .writeHead(body ? 200 : 404, { "content-type": body ? TYPES[extname(path)] : "text/plain" })
      .end(body ?? "Not found");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}

if (process.argv[1] === import.meta.filename) {
  try {
    console.log(`The demo is at ${(await serve(Number(process.argv[2] ?? 8080))).url}`);
  } catch (error) {
    console.error(`${error.message}\nTo use another port: npm run demo -- 8081`);
    process.exitCode = 1;
  }
}
