// The demo page in Chromium. With SCREENSHOT=docs/demo.png it also takes the README's picture.

import { afterAll, beforeAll, expect, test } from "vitest";
import { serve } from "../../examples/demo/serve.js";
import { loadFlights } from "../../examples/flight-data.js";
import { launchChromium } from "../support/chromium.js";
import { upTo } from "../support/random.js";

const flights = loadFlights();
const problems = [];
let browser, server, url, page;

beforeAll(async () => {
  ({ server, url } = await serve(0));
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 1200, height: 860 } });
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  await page.goto(url);
  await page.getByText("200,000 flights in").waitFor();
});

afterAll(async () => {
  await browser?.close();
  server?.close();
  expect(problems).toEqual([]);
});

/** Checks the page's figures, all read in one instant, against a scan. Returns the rows and the count shown. */
async function checkFigures(column) {
  const ids = ["status", "selection", "count", "mean", "min", "max"];
  const [status, selection, ...shown] = await page.evaluate(
    (all) => all.map((id) => document.getElementById(id).textContent.replaceAll(/(?<=\d),/g, "")),
    ids,
  );
  const total = parseInt(status);
  const [low, high] = column ? /(\S+) to (\S+)/.exec(selection).slice(1).map(Number) : [];
  const rows = upTo(total).map((i) => (i < 200_000 ? i : ((i - 200_000) * 7919) % 200_000));
  const delays = rows
    .filter((row) => !column || (flights[column][row] >= low && flights[column][row] < high))
    .map((row) => flights.delay[row]);
  const [count, mean, min, max] = shown.map(Number);
  expect([count, min, max]).toEqual([
    delays.length,
    delays.reduce((a, b) => Math.min(a, b)),
    delays.reduce((a, b) => Math.max(a, b)),
  ]);
  expect(mean).toBeCloseTo(delays.reduce((a, b) => a + b) / delays.length, 1.9);
  return { total, count };
}

async function moveTo(column, share) {
  const { x, y, width, height } = await page.locator(`#${column} .u-over`).boundingBox();
  await page.mouse.move(x + width * share, y + height / 2, { steps: 3 });
}

test.each(["time", "delay", "distance"])(
  "brushing %s updates the figures during the drag, and a click clears it",
  async (column) => {
    await moveTo(column, 0.3);
    await page.mouse.down();
    const counts = [];
    for (const share of [0.5, 0.7, 0.1]) {
      await moveTo(column, share);
      counts.push((await checkFigures(column)).count);
    }
    await page.mouse.up();
    expect(new Set(counts).size).toBe(3);
    await page.mouse.down();
    await page.mouse.up();
    expect((await checkFigures()).count).toBe(200_000);
  },
);

test("rows stream in while the brush is held", async () => {
  await page.getByRole("switch").check();
  await moveTo("distance", 0.15);
  await page.mouse.down();
  await moveTo("distance", 0.42);
  const before = await checkFigures("distance");
  await expect
    .poll(async () => (await checkFigures("distance")).count, { timeout: 30_000 })
    .toBeGreaterThan(before.count);
  await page.mouse.up();
  await page.getByRole("switch").uncheck();
  expect((await checkFigures("distance")).total).toBeGreaterThan(before.total);
});

test("the race shows progress and then a chart", async () => {
  await page.getByRole("button").click();
  await page.getByText(/Running .*, round \d/).waitFor();
  await page.getByText("All three gave the same answers").waitFor({ timeout: 200_000 });
  expect(await page.getByRole("img").getAttribute("aria-label")).toMatch(
    /Sum a tenth: QMap [\d.]+ \S+, Map [\d.]+ \S+, Sorted array [\d.]+/,
  );
  expect(await page.locator("#race-chart canvas").count()).toBe(1);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
});

test("the page fits a phone", async () => {
  await page.setViewportSize({ width: 375, height: 700 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});

/** Runs a function of `QMap` in a new tab. */
async function inTab(use) {
  const tab = await browser.newPage();
  await tab.goto(`${url}style.css`);
  const result = await tab.evaluate(`import("/qmap-wasm.js").then(({ QMap }) => (${use})(QMap))`);
  await tab.close();
  return result;
}

test("100,000 live maps work", async () => {
  const intact = await inTab(
    (QMap) =>
      Array.from(
        { length: 1e5 },
        (_, i) =>
          new QMap([
            [i, i],
            [-1, 0],
          ]),
      ).filter((map, i) => map.get(i) === i).length,
  );
  expect(intact).toBe(1e5);
});

test("more large maps can live than the browser has WebAssembly memories", async () => {
  const intact = await inTab((QMap) => {
    const keys = new Float64Array(125_000).map((_, i) => i);
    return Array.from({ length: 160 }, () => QMap.fromArrays(keys, keys)).filter((map) => map.get(124_999) === 124_999)
      .length;
  });
  expect(intact).toBe(160);
});
