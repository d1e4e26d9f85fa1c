// The packed package, as users get it, in each runtime and bundler that the docs list.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buildSync } from "esbuild";
import { bundleSize } from "../../bench/rows/sizes.js";
import { BROWSERS, launch } from "../support/browsers.js";
import { currentNode, EXPECTED, newProject, prepare, ROOT, runIn, tool } from "./scratch.js";

let base, folder, tarball;
const run = (command, ...args) => runIn(folder, command, ...args);

beforeAll(() => void ({ base, folder, tarball } = prepare()));
afterAll(() => base && rmSync(base, { recursive: true }));

describe.each([
  ["this Node", () => process.execPath],
  ["the current Node", currentNode],
])("%s", (_name, node) => {
  test.each([
    ["an ES module", "esm.js"],
    ["CommonJS", "commonjs.cjs"],
    ["a worker thread", "thread.js"],
    ["a bare realm, whose globals stay as they were", "realm.cjs"],
  ])("%s", (_how, file) => expect(run(node(), file)).toBe(EXPECTED));

  test("import and require give the same classes", () => expect(run(node(), "both.js")).toBe("top,new,old"));

  test("an uncaught error shows a short line of readable code", () => {
    const script = 'new (require("qmap-wasm").QMap)().set(NaN, 1)';
    const { stderr } = spawnSync(node(), ["-e", script], { cwd: folder, encoding: "utf8" });
    expect(stderr).toMatch(/throw refusalOf\(order, key, owner\)[^]*NaN cannot be a key[^]*QMap\.set/);
    expect(stderr.length).toBeLessThan(3000);
  });
});

test("the current Node's comparer and serializer know a map, and an infinite key loads from any JSON writer", () => {
  const writers = ["json5", "safe-stable-stringify"].map((name) => join(ROOT, "node_modules", name));
  expect(run(currentNode(), "tools.cjs", ...writers)).toBe("-Infinity,0,Infinity");
});

test("under a limit on virtual memory, the error names the cause and a remedy that works", () => {
  const limited = (flag) => run("bash", "-c", `ulimit -v 8000000; node ${flag} esm.js 2>&1 || true`);
  expect(limited("")).toMatch(/RangeError: QMap is out of memory.*ulimit -v.*--disable-wasm-trap-handler/);
  expect(limited("--disable-wasm-trap-handler")).toBe(EXPECTED);
});

test.each([
  ["Bun", tool("bun"), "--no-install", "esm.js"],
  ["Deno", tool("deno"), "run", "--allow-read", "--cached-only", "esm.js"],
])("%s", (_name, ...command) => {
  expect(run(...command)).toBe(EXPECTED);
});

test("Jest with jsdom", () => {
  const environment = join(tool("."), "../jest-environment-jsdom");
  const report = JSON.parse(
    run(tool("jest"), "--json", `--env=${environment}`, "--transform={}", "--testRegex=spec\\.cjs$"),
  );
  expect([report.numPassedTests, report.success]).toEqual([2, true]);
});

test("without WebAssembly the import succeeds and the first use explains", () => {
  expect(run("node", "realm.cjs", "missing")).toMatch(/^first use threw: qmap-wasm needs WebAssembly/);
  expect(run("node", "realm.cjs", "forbidden")).toMatch(/^first use threw: .*'wasm-unsafe-eval'/);
});

test("workerd", async () => {
  // As Wrangler does: resolve the workerd export, and pass the .wasm file on as a module.
  const flags = [
    "--bundle",
    "--format=esm",
    "--conditions=workerd",
    "--loader:.wasm=copy",
    "--asset-names=[name]",
    "--outdir=out",
  ];
  run(tool("esbuild"), "worker.js", ...flags);
  const server = spawn(tool("workerd"), ["serve", "workerd.capnp", "--control-fd=3"], {
    cwd: folder,
    stdio: ["ignore", "inherit", "inherit", "pipe"],
  });
  try {
    const [message] = await Promise.race([once(server.stdio[3], "data"), once(server, "exit")]);
    expect(await (await fetch(`http://127.0.0.1:${JSON.parse(message).port}/`)).text()).toBe(EXPECTED);
  } finally {
    server.kill();
  }
});

describe.each(BROWSERS)("in %s", (name) => {
  let browser;
  beforeAll(async () => void (browser = await launch(name)));
  afterAll(() => browser?.close());

  /** Serves `files` and what lies in a subfolder, and returns the title that the page gives itself. */
  async function titleOf(subfolder, files = {}, headers = {}) {
    const server = createServer(({ url }, response) => {
      const path = join(folder, subfolder, url === "/" ? "index.html" : url);
      const body = files[url] ?? (existsSync(path) ? readFileSync(path) : "");
      response
        .writeHead(200, { "content-type": url === "/" ? "text/html; charset=utf-8" : "text/javascript", ...headers })
        .end(body);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const page = await browser.newPage();
    try {
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      await expect.poll(() => page.title(), { timeout: 30_000 }).not.toBe("");
      return await page.title();
    } finally {
      await page.close();
      server.close();
    }
  }

  const loading = (script) => ({ "/": `<!doctype html><script type="module" src="${script}"></script>` });

  /** A page whose module uses the installed files directly, with no import map. */
  function unbundled(script) {
    const module = `
      import * as main from "/index.js";
      import * as datastream from "/datastream.js";
      const module = {};
      ${readFileSync(join(folder, "use.cjs"), "utf8")}
      let text;
      try { text = module.exports(main, datastream); } catch (error) { text = "first use threw: " + error.message; }
      if (globalThis.document) document.title = text; else postMessage(text);`;
    const starter = 'new Worker("/use.js", { type: "module" }).onmessage = ({ data }) => (document.title = data);';
    return ["node_modules/qmap-wasm/dist", { ...loading(script), "/use.js": module, "/starter.js": starter }];
  }

  test("a plain module script", async () => {
    expect(await titleOf(...unbundled("/use.js"))).toBe(EXPECTED);
  });

  test("a module worker", async () => {
    expect(await titleOf(...unbundled("/starter.js"))).toBe(EXPECTED);
  });

  test("a content security policy, with and without the remedy", async () => {
    const under = (sources) => titleOf(...unbundled("/use.js"), { "content-security-policy": `script-src ${sources}` });
    expect(await under("'self'")).toMatch(/^first use threw: .*add 'wasm-unsafe-eval'/);
    expect(await under("'self' 'wasm-unsafe-eval'")).toBe(EXPECTED);
  });

  test("bundled by Vite", async () => {
    run(tool("vite"), "build");
    expect(await titleOf("dist")).toBe(EXPECTED);
  });

  test("bundled by webpack", async () => {
    // The page imports every class, which is more than the size at which webpack prints a hint.
    expect(run(tool("webpack"), "--mode=production", "--no-performance")).toContain("compiled successfully");
    expect(await titleOf("dist", loading("/main.js"))).toBe(EXPECTED);
  });

  test("bundled by esbuild", async () => {
    run(tool("esbuild"), "src/index.js", "--bundle", "--outfile=out/page.js");
    expect(await titleOf("out", loading("/page.js"))).toBe(EXPECTED);
  });
});

test("TypeScript accepts the declarations with an ES2022 lib", () => {
  const flags = ["--noEmit", "--strict", "--module", "node16", "--target", "es2022", "--lib", "es2022"];
  expect(run(join(ROOT, "node_modules/.bin/tsc"), ...flags, "typed.cts")).toBe("");
});

test("publint and are-the-types-wrong find nothing", () => {
  expect(run(tool("publint"), "run", tarball, "--strict")).toContain("All good");
  expect(run(tool("attw"), tarball, "--no-definitely-typed")).toContain("No problems found");
});

test("it has no dependencies", () => {
  expect(readdirSync(join(folder, "node_modules")).filter((entry) => !entry.startsWith("."))).toEqual(["qmap-wasm"]);
});

test("the main entry is free of the data stream", () => {
  expect(readFileSync(join(folder, "node_modules/qmap-wasm/dist/index.js"), "utf8")).not.toContain("QDataStream");
});

test.each([
  ["QMap", 62],
  ["SortedTable", 35],
])("a bundle that uses %s is within %i kB", async (name, kilobytes) => {
  expect(await bundleSize(name, folder)).toBeLessThan(1000 * kilobytes);
});

test("the workerd build imports just the two files that the manual names", () => {
  const text = readFileSync(join(folder, "node_modules/qmap-wasm/dist/workerd/index.js"), "utf8");
  expect(text.match(/(?<=from ").*(?=";$)/gm).sort()).toEqual(["./core.wasm", "./table.wasm"]);
});

// Our build makes this form of an early return. With it, webpack 5.114 would tell no Date from another object.
test("no negated test for an object, which webpack's minifier gets wrong, is in the main entry", () => {
  const text = readFileSync(join(folder, "node_modules/qmap-wasm/dist/index.js"), "utf8");
  expect(text.match(/!\(.*typeof (\w+) [!=]= "object" (&&|\|\|) \1 [!=]== null\).*/g)).toBe(null);
});

// Each class alone, in a bundle that has dropped what it does not use.
test.each([
  ["QMap", "QMap.revive(structuredClone(new QMap([[[1], 2]]).clone())).begin().value()"],
  ["SortedSet", "[...new SortedSet(['b', 'a'])].length"],
  ["SortedTable", "SortedTable.revive(structuredClone(SortedTable.from([{ a: 2 }], { key: 'a' }))).at(0).a"],
])("a bundle that uses only %s works", (name, use) => {
  const stdin = { contents: `import { ${name} } from "qmap-wasm"; console.log(${use})`, resolveDir: folder };
  buildSync({ stdin, bundle: true, minify: true, outfile: join(folder, "alone.js") });
  expect(run("node", "alone.js")).toBe("2");
});

test("installed from a git URL, as last committed", () => {
  const other = join(base, "from-git");
  newProject(other, `git+${pathToFileURL(ROOT)}`);
  expect(runIn(other, "node", "esm.js")).toBe(EXPECTED);
});

test.each([
  ["QMap", false],
  ["SortedSet", true],
])("a bundle that uses %s has the set's code: %s", (name, expected) => {
  const stdin = { contents: `export { ${name} } from "qmap-wasm"`, resolveDir: folder };
  const [{ text }] = buildSync({ stdin, bundle: true, format: "esm", write: false }).outputFiles;
  expect(text.includes("symmetricDifference")).toBe(expected);
});

test("the README's pictures are in the tarball", () => {
  const installed = join(folder, "node_modules/qmap-wasm");
  const pictures = [...readFileSync(join(installed, "README.md"), "utf8").matchAll(/!\[.*\]\((.*)\)/g)];
  expect(pictures.map(([, path]) => existsSync(join(installed, path)))).toEqual([true, true]);
});
