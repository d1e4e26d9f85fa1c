// Where a measurement runs. Each one gets a fresh process.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { launchChromium } from "../test/support/chromium.js";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

export function nodeEngine(executable = process.execPath) {
  const run = (...args) => execFileSync(executable, args, { encoding: "utf8" }).trim();
  return {
    name: `Node ${run("--version").slice(1)}`,
    measure: (row, contender) =>
      JSON.parse(
        row === "startup"
          ? run(here("startup.js"), contender)
          : run("--expose-gc", "--max-old-space-size=8192", here("child.js"), row, contender),
      ),
  };
}

export async function chromiumEngine() {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    entryPoints: [here("measure.js")],
    bundle: true,
    globalName: "bench",
    write: false,
    external: ["node:*", "word-list", "*/flight-data.js"],
  });
  const inBrowser = async (use) => {
    const browser = await launchChromium();
    try {
      return await use(browser);
    } finally {
      await browser.close();
    }
  };
  return {
    name: `Chromium ${await inBrowser((browser) => browser.version())}`,
    measure: (row, contender) =>
      inBrowser(async (browser) => {
        const page = await browser.newPage();
        await page.addScriptTag({ content: outputFiles[0].text });
        return page.evaluate((args) => globalThis.bench.measure(...args), [row, contender]);
      }),
  };
}
