// The demo page, as a user drives it. With SCREENSHOT=docs/demo.png it also takes the README's picture.

import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { max, mean, min, quantile } from "d3-array";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { generateReadings } from "../../examples/demo/readings.js";
import { serve } from "../../examples/demo/serve.js";
import { datasetUrl, loadFlights } from "../../examples/flight-data.js";
import { BROWSERS, launch } from "../support/browsers.js";
import { upTo } from "../support/random.js";

const flights = Object.fromEntries(Object.entries(loadFlights()).map(([name, vector]) => [name, [...vector]]));
const COLUMNS = ["time", "distance", "delay"];
const idOf = (part, column) => `${part}-${COLUMNS.indexOf(column)}`;
/** Reads 13:45 as hours. */
const numberIn = (text) => text.split(":").reduceRight((rest, part) => Number(part) + rest / 60, 0);
const TOTAL = 200_000;

describe.each(BROWSERS)("in %s", (name) => {
  const problems = [];
  let browser, server, url, page;

  /** The text of every element with an id, read in one instant, without the commas in numbers. */
  const texts = () =>
    page.$$eval("[id]", (all) =>
      Object.fromEntries(all.map(({ id, textContent }) => [id, textContent.replaceAll(/(?<=\d),(?=\d)/g, "")])),
    );
  const until = (id, pattern, timeout = 30_000) =>
    expect.poll(async () => (await texts())[id], { timeout }).toMatch(pattern);

  beforeAll(async () => {
    [{ server, url }, browser] = await Promise.all([serve(0), launch(name)]);
    page = await browser.newPage();
    await page.setViewport({ width: 1200, height: 1400 });
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    await page.goto(url);
    await page.waitForSelector("#chart-2 .u-over");
  });

  afterAll(async () => {
    await browser?.close();
    server?.close();
    expect(problems).toEqual([]);
  });

  /** Checks the flights' figures against a scan. */
  async function checkFlights() {
    const shown = await texts();
    const streamed = Number(/So far (\d+)/.exec(shown.status)?.[1] ?? 0);
    let rows = upTo(TOTAL).map((i) => ((i += streamed) < TOTAL ? i * 7919 : (i - TOTAL) * 104_729) % TOTAL);
    const brushed = COLUMNS.filter((column) => shown[idOf("brush", column)]);
    for (const column of brushed) {
      const [low, high] = shown[idOf("brush", column)].split(" to ").map(numberIn);
      rows = rows.filter((row) => flights[column][row] >= low && flights[column][row] < high);
    }
    const values = (column) => rows.map((row) => flights[column][row]);
    const delays = values("delay");
    const expected = { count: rows.length, mean: mean(delays), min: min(delays), max: max(delays) };
    for (const column of COLUMNS) {
      expected[idOf("median", column)] = quantile(values(column), 0.5);
      expected[idOf("p95", column)] = quantile(values(column), 0.95);
    }
    for (const [id, value] of Object.entries(expected)) expect(numberIn(shown[id]), id).toBeCloseTo(value, 1.7);
    return { count: rows.length, streamed, brushes: brushed.length };
  }

  async function moveTo(section, share) {
    const { x, y, width, height } = await (
      await page.$(`#${section === "series" ? section : idOf("chart", section)} .u-over`)
    ).boundingBox();
    await page.mouse.move(Math.round(x + width * share), Math.round(y + height / 2), { steps: 3 });
  }

  async function drag(section, from, to) {
    await moveTo(section, from);
    await page.mouse.down();
    await moveTo(section, to);
    const held = section !== "series" && (await checkFlights());
    await page.mouse.up();
    return held;
  }

  test("brushes update the figures while they are dragged, combine, move, and clear with a click", async () => {
    const steps = [await drag("time", 0.3, 0.7), await drag("distance", 0.5, 0.1), await drag("delay", 0.2, 0.6)];
    expect(steps.map(({ brushes }) => brushes)).toEqual([1, 2, 3]);
    expect(steps[2].count < steps[1].count && steps[1].count < steps[0].count).toBe(true);
    expect(await page.$eval("#chart-0 .u-select", (frame) => frame.offsetWidth)).toBeGreaterThan(100);
    expect((await drag("time", 0.5, 0.7)).count).not.toBe(steps[2].count);
    for (const column of COLUMNS) await drag(column, 0.5, 0.5);
    expect(await checkFlights()).toEqual({ count: TOTAL, streamed: 0, brushes: 0 });
  });

  test("the keyboard makes, moves, widens and clears a brush", async () => {
    await page.focus("#chart-0 .u-over");
    const brushes = [];
    for (const key of ["ArrowRight", "ArrowRight", "ArrowUp", "Escape"]) {
      await page.keyboard.press(key);
      await checkFlights();
      brushes.push((await texts())["brush-0"]);
    }
    expect(brushes).toEqual(["06:30 to 12:30", "07:00 to 13:00", "07:00 to 13:30", ""]);
  });

  test("rows stream in and out while brushes are held", async () => {
    await drag("time", 0.6, 0.9);
    await page.click("#stream");
    await drag("distance", 0.15, 0.42);
    await until("status", /So far \d{4,}/);
    await page.click("#stream");
    expect((await checkFlights()).brushes).toBe(2);
  });

  test("the readings zoom and pan, and their extremes are those in view", async () => {
    const { times, values } = generateReadings();
    const timesIn = (text) => text.match(/\d+-\d+-\d+ [\d:]+/g).map((time) => Date.parse(`${time}Z`));
    async function checkView() {
      const shown = await texts();
      const [start, end] = timesIn(shown.view);
      const inView = values.filter((_value, i) => times[i] >= start && times[i] < end);
      expect(parseInt(shown.view)).toBe(inView.length);
      expect([shown.least, shown.greatest].flatMap(timesIn)).toEqual(
        [min(inView), max(inView)].map((value) => times[values.indexOf(value)]),
      );
      return { start, width: end - start };
    }
    const all = await checkView();
    await moveTo("series", 0.7);
    await page.mouse.wheel({ deltaY: -400 });
    await until("view", /^\d{1,6} /);
    const zoomed = await checkView();
    await drag("series", 0.2, 0.6);
    const panned = await checkView();
    expect([zoomed.width < all.width, panned.width, panned.start < zoomed.start]).toEqual([true, zoomed.width, true]);
    await page.click("#zoom-all");
    expect(await checkView()).toEqual(all);
    await page.click("#zoom-in");
    expect((await checkView()).width).toBeCloseTo(all.width / 3, -4);
  });

  test("the readings run live, and keep ten million at most", async () => {
    await page.click("#zoom-all");
    await page.click("#live");
    await until("rate", /^\d+ rows a second in \d+ frames; 10000000 kept/, 100_000);
    await until("view", /^10000000 from/);
  });

  test("the race shows progress and then its times", async () => {
    await page.click("#live");
    await page.click("#start");
    await until("race-status", /Running .*, round \d/);
    await until("race-status", /All four gave the same answers/, 200_000);
    expect((await texts())["race-chart"]).toMatch(
      /as-of joinQMap[\d.]+ .ssorted-btree[\d.]+ .sMap[\d.]+ .sSorted array[\d.]+/,
    );
    if (!process.env.SCREENSHOT || name !== "Chromium") return;
    await page.click("#live");
    await until("rate", /kept/);
    await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
  });

  describe("a visitor's file", () => {
    const folder = mkdtempSync(join(tmpdir(), "demo-"));
    afterAll(() => rmSync(folder, { recursive: true }));
    const pick = async (path) => (await page.$("#file")).uploadFile(path);
    const save = (file, text) => (writeFileSync(join(folder, file), text), join(folder, file));

    test("of Arrow is shown", async () => {
      await pick(fileURLToPath(datasetUrl("flights-200k.arrow")));
      await until("status", /200000 rows shown and 0 skipped/);
    });

    test("of a million rows is shown, and its columns can be changed", async () => {
      const rows = upTo(1e6).map(
        (i) => `${new Date(1.7e12 + i * 9000).toISOString()},${(i * 7919) % 1000},${(i % 977) / 4}`,
      );
      await pick(save("large.csv", `when,load,level\n${rows.join("\n")}`));
      await until("status", /large.csv: 1000000 rows shown/, 120_000);
      await page.select("#choices label:nth-child(3) select", "load");
      await until("mean", /^499.5$/);
    });

    test("over the limit is refused at once", async () => {
      truncateSync(save("huge.csv", ""), 101e6);
      await pick(join(folder, "huge.csv"));
      await until("file-message", /101 MB, and the limit is 100 MB/);
    });

    test("that fails leaves no chart standing", async () => {
      expect(await page.$eval("#histograms", (charts) => charts.offsetHeight)).toBe(0);
    });

    test("of decimals is brushed at the edges that are shown", async () => {
      await pick(save("tenths.csv", "x\n0.1\n0.3\n0.3\n0.5\n0.6\n0.6\n0.7\n"));
      await until("status", /tenths.csv: 7 rows shown/);
      const { x, y, width } = await (await page.$("#chart-0 .u-over")).boundingBox();
      await page.mouse.move(Math.round(x + (width * 20) / 61), Math.round(y + 50));
      await page.mouse.down();
      await page.mouse.move(Math.round(x + (width * 50) / 61), Math.round(y + 50));
      await page.mouse.up();
      await until("brush-0", /^0.3 to 0.6$/);
      expect((await texts()).count).toBe("3");
    });

    test("whose rows fill one of two columns is shown", async () => {
      await pick(save("ledger.csv", "day,in,out\n2026-01-13,5,\n2026-01-14,,7\n2026-01-15,,9\n"));
      await until("status", /ledger.csv: 3 rows shown and 0 skipped/);
      expect(await texts()).toMatchObject({
        mean: "8",
        "left-out": expect.stringMatching(/row 2, only from the charts of "out"/),
      });
    });

    test("of Parquet is shown", async () => {
      await pick("test/demo/frames/polars.parquet");
      await until("status", /polars.parquet: 2 rows shown/);
    });

    test("whose dates are in doubt can be corrected", async () => {
      await pick(save("doubt.csv", "day\n01/02/2026\n02/02/2026\n"));
      await until("file-message", /may be written with the day first/);
      await page.select("#preview select", "the day first");
      await until("min", /^2026-02-01$/);
    });

    test("with no numbers says so", async () => {
      await pick(save("words.csv", "a,b\nc,d\n"));
      await until("file-message", /words.csv could not be read: it has no column of numbers or dates/);
    });

    test("that is dropped keeps its names as text, and counts the rows that it skips", async () => {
      await page.evaluate((text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "sales.csv"));
        document.body.dispatchEvent(
          Object.defineProperty(new Event("drop", { bubbles: true }), "dataTransfer", { value: dataTransfer }),
        );
      }, "\ufeffSales\r\n\r\nday;<img src=x onerror=alert(1)>\r\n13.01.2026;1,5\r\n14.01.2026;\r\n15.01.2026;2,5\r\n");
      await until("status", /sales.csv: 2 rows shown and 1 skipped/);
      const shown = await texts();
      expect([shown["mean-label"], shown.mean, await page.$("img")]).toEqual([
        "Mean: <img src=x onerror=alert(1)>",
        "2",
        null,
      ]);
    });
  });

  test.each([375, 790])("at %i px no text is cut off or lies over other text", async (width) => {
    await page.setViewport({ width, height: 700 });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
    const faults = await page.$$eval("h1, h2, h3, dt, dd, p, button, .task span:not(.bar)", (elements) => {
      const overlap = (a, b) =>
        Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
      const boxes = elements.map((element) => element.getBoundingClientRect());
      return elements
        .filter(
          (element, i) =>
            element.scrollWidth > element.clientWidth + 1 || boxes.some((box, j) => j > i && overlap(box, boxes[i])),
        )
        .map((element) => element.textContent);
    });
    expect(faults).toEqual([]);
  });
});
