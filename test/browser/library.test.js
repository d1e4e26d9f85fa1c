// What only a browser can tell about the library: IndexedDB, its workers, and its limit on WebAssembly memories.

import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { serve } from "../../examples/demo/serve.js";
import { BROWSERS, launch } from "../support/browsers.js";
import { EXAMPLES } from "../support/examples.js";
import { seeded } from "../support/random.js";

describe.each(BROWSERS)("in %s", (name) => {
  let browser, server, url;
  beforeAll(async () => void ([{ server, url }, browser] = await Promise.all([serve(0), launch(name)])));
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  /** Runs a function of the package's exports in a new tab. */
  async function inTab(use, argument = "") {
    const tab = await browser.newPage();
    try {
      await tab.goto(`${url}missing`);
      return await tab.evaluate(`import("/qmap-wasm.js").then((library) => (${use})(library, ${argument}))`);
    } finally {
      await tab.close();
    }
  }

  test("dates, bytes, strings and tuples are ordered as indexedDB.cmp orders them", async () => {
    const outcome = await inTab(({ QMap }, seed) => {
      const random = seed(15);
      const pick = (items) => items[Math.floor(random() * items.length)];
      const some = (make) => Array.from({ length: Math.floor(random() * 6) }, make);
      const edges = [0, -0, 1, -1, 0.5, 255, 256, 2 ** 53, -(2 ** 31), 5e-324, -5e-324, Infinity, -Infinity];
      const number = () => (random() < 0.6 ? pick(edges) : (random() - 0.5) * 2 ** (random() * 80 - 20));
      const units = [0, 1, 0x61, 0x7e, 0x7f, 0x80, 0xff, 0x100, 0x3fff, 0x4080, 0xd800, 0xdc00, 0xffff];
      const string = () => String.fromCharCode(...some(() => pick(units)));
      const bytes = () => Uint8Array.from(some(() => pick([0, 0, 1, 2, 0x7f, 0x80, 0xfe, 0xff])));
      const date = () => new Date(pick([0, -1, 8.64e15, -8.64e15, (random() - 0.5) * 1e13]));
      const tuple = () => some(() => pick([number, string, bytes, date])());
      return [date, bytes, string, tuple].map((make) => {
        const keys = Array.from({ length: 6000 }, make);
        const sorted = keys.toSorted((a, b) => indexedDB.cmp(a, b));
        const distinct = sorted.filter((key, i) => i === 0 || indexedDB.cmp(sorted[i - 1], key) !== 0);
        const maps = [QMap.fromArrays(keys, keys), keys.reduce((map, key) => map.set(key, key), new QMap())];
        const agrees = (map) =>
          map.size === distinct.length && map.keys().every((key, i) => indexedDB.cmp(key, distinct[i]) === 0);
        return distinct.length > 1000 && maps.every(agrees);
      });
    }, seeded);
    expect(outcome).toEqual([true, true, true, true]);
  });

  test("a map comes back from IndexedDB, and from a worker", async () => {
    const outcome = await inTab(async ({ QMap, QMultiMap }) => {
      const map = new QMultiMap(null, { ties: "oldest" });
      for (const value of ["first", "second"]) map.insert(["a", new Date(5), 7n, Uint8Array.of(0)], value);
      const next = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve));
      const result = async (request) => (await next(request, "success")).target.result;
      const opening = indexedDB.open("maps");
      opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore("maps"));
      const database = await result(opening);
      await result(database.transaction("maps", "readwrite").objectStore("maps").put(map, "key"));
      const stored = await result(database.transaction("maps").objectStore("maps").get("key"));
      const worker = new Worker(URL.createObjectURL(new Blob(["onmessage = ({ data }) => postMessage(data)"])));
      worker.postMessage(map, []);
      return [stored, (await next(worker, "message")).data].map((data) => {
        const revived = QMap.revive(data);
        const same = revived instanceof QMultiMap && revived.equals(map);
        revived.insert(map.firstKey(), "third");
        return same && revived.values().join();
      });
    });
    expect(outcome).toEqual(["first,second,third", "first,second,third"]);
  });

  test.each(EXAMPLES.filter(({ needsBrowser }) => needsBrowser))(
    "the manual's $name",
    async ({ language, checked }) => {
      const component = /export default function (\w+)/.exec(checked)?.[1];
      const clicking = `
      import { flushSync } from "react-dom";
      import { createRoot } from "react-dom/client";
      flushSync(() => createRoot(document.body.appendChild(document.createElement("div"))).render(<${component} />));
      flushSync(() => document.querySelector("button").click());
      same(document.querySelector("button").textContent, "blue, red");`;
      const contents = `const seen = []; const same = (...pair) => seen.push(pair);\n${checked}${component ? clicking : ""}\nfinish(seen);`;
      const stdin = { contents, loader: language, resolveDir: import.meta.dirname };
      const { outputFiles } = await build({ stdin, bundle: true, format: "esm", jsx: "automatic", write: false });
      const seen = await inTab((_library, code) => {
        const src = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
        return new Promise((resolve) => {
          globalThis.finish = resolve;
          addEventListener("error", ({ message }) => resolve(message));
          document.head.append(Object.assign(document.createElement("script"), { type: "module", src }));
        });
      }, JSON.stringify(outputFiles[0].text));
      expect(seen).toHaveLength(1);
      expect(seen[0][0]).toEqual(seen[0][1]);
    },
  );

  test("tables agree with their model", async () => {
    const { outputFiles } = await build({
      entryPoints: ["test/support/table/machine.js"],
      alias: { "node:assert/strict": "./test/browser/assert.js" },
      bundle: true,
      globalName: "machine",
      write: false,
    });
    const exports = `(() => { ${outputFiles[0].text}; return machine; })()`;
    const largest = await inTab(({ SortedTable }, { TableMachine }) => {
      // The release has no checker, and fails no allocation on request.
      const library = { SortedTable, checkTable() {}, failInTable: () => () => {} };
      return ["number", "bigint"].map((keyType, unique) => {
        const machine = new TableMachine(library, { width: 6, keyType, unique: !!unique, scale: 5000, spread: 9 });
        let most = 0;
        for (let seed = 0; seed < 200; seed++) {
          machine.step(seed);
          most = Math.max(most, machine.table.size);
        }
        return most;
      });
    }, exports);
    expect(Math.min(...largest)).toBeGreaterThan(5000);
  });

  test("a table comes back from a worker", async () => {
    const rows = await inTab(async ({ SortedTable }) => {
      const worker = new Worker(URL.createObjectURL(new Blob(["onmessage = ({ data }) => postMessage(data)"])));
      worker.postMessage(SortedTable.from({ time: [2, 1], price: [null, Infinity] }, { key: "time" }), []);
      const { data } = await new Promise((resolve) => worker.addEventListener("message", resolve));
      return [...SortedTable.revive(data)].map(({ time, price }) => `${time} ${price}`);
    });
    expect(rows).toEqual(["1 Infinity", "2 NaN"]);
  });

  test("100,000 small tables, and 150 tables and 150 maps of 3 MB, leave 40 memories for others", async () => {
    const outcome = await inTab(({ QMap, SortedTable }) => {
      const key = new Float64Array(170_000).map((_, i) => i);
      const small = Array.from({ length: 1e5 }, (_, i) => SortedTable.from({ key: [i], x: [i] }, { key: "key" }));
      const large = Array.from({ length: 150 }, () => [
        SortedTable.from({ key, x: key }, { key: "key" }),
        QMap.fromArrays(key, key),
      ]);
      const others = Array.from({ length: 40 }, () => new WebAssembly.Memory({ initial: 1 }));
      const intact = large.filter(([table, map]) => table.at(-1).x === map.last());
      return [small.filter((table, i) => table.at(0).x === i).length, intact.length, others.length];
    });
    expect(outcome).toEqual([1e5, 150, 40]);
  });

  test("100,000 live maps work", async () => {
    const intact = await inTab(({ QMap }) => {
      const maps = Array.from({ length: 1e5 }, (_, i) => new QMap().set(i, i).set(-1, 0));
      return maps.filter((map, i) => map.get(i) === i).length;
    });
    expect(intact).toBe(1e5);
  });

  test.each(["loaded", "grown", "undo states"])("300 maps of 3 MB, %s, leave 40 memories for others", async (how) => {
    const outcome = await inTab(({ QMap }, way) => {
      const keys = new Float64Array(170_000).map((_, i) => i);
      const maps = [QMap.fromArrays(keys, keys)];
      while (maps.length < 300) {
        if (way === "loaded") maps.push(QMap.fromArrays(keys, keys));
        else if (way === "undo states") maps.push(maps.at(-1).clone().set(-maps.length, 0));
        else maps.push(keys.reduce((map, key) => map.set(key, key), new QMap(null, { values: "number" })));
      }
      const intact = maps.filter((map) => map.get(169_999) === 169_999).length;
      const others = Array.from({ length: 40 }, () => new WebAssembly.Memory({ initial: 1 }));
      return [intact, others.length, maps.length];
    }, JSON.stringify(how));
    expect(outcome).toEqual([300, 40, 300]);
  });
});
