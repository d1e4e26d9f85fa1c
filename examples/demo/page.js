import { FlightIndex } from "./flight-index.js";
import { Histogram } from "./histogram.js";
import { duration, setUpRace } from "./race.js";

const SCALES = {
  time: { low: 0, high: 24, bin: 0.5, step: 0.25, unit: "h" },
  distance: { low: 0, high: 3000, bin: 60, step: 10, unit: "miles" },
  delay: { low: -60, high: 180, bin: 5, step: 1, unit: "min" },
};
const ROWS_A_TICK = 250;
const MOST_ROWS = 3_000_000;

const element = (id) => document.getElementById(id);
const show = (id, text) => void (element(id).textContent = text);
const format = (number, digits = 0) =>
  number?.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? "–";

/** One call is far below what a browser's clock can tell, so this repeats it for a millisecond. */
function millisecondsFor(call) {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < 1; calls += 20) for (let i = 0; i < 20; i++) call();
  return (performance.now() - start) / calls;
}

function explore(index) {
  let brush;
  const histograms = Object.entries(SCALES).map(([name, scale]) => {
    const onBrush = (bounds) => {
      brush = bounds && { name, bounds };
      draw();
    };
    return [name, new Histogram(element(name), scale, onBrush)];
  });

  function draw() {
    const { name, bounds } = brush ?? { name: "time" };
    const { count, mean, min, max } = index.by[name].aggregate(bounds);
    show("status", `${format(index.size)} flights in three QMultiMaps. Every bar and figure is an O(log n) query.`);
    show("selection", bounds ? `Flights, ${bounds.gte} to ${bounds.lt} ${SCALES[name].unit}` : "All flights");
    show("count", format(count));
    show("mean", format(mean, 2));
    show("min", format(min));
    show("max", format(max));
    show("took", duration(millisecondsFor(() => index.by[name].aggregate(bounds))));
    for (const [each, histogram] of histograms) {
      histogram.draw(index.by[each], each === name ? bounds : undefined, bounds && each !== name);
    }
  }

  const stream = element("stream");
  stream.disabled = false;
  setInterval(() => {
    if (!stream.checked) return;
    index.stream(ROWS_A_TICK);
    if (index.size >= MOST_ROWS) Object.assign(stream, { checked: false, disabled: true });
    draw();
  }, 50);
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(element("histograms"));
  draw();
}

setUpRace({
  button: element("start"),
  progress: element("progress"),
  status: element("race-status"),
  chart: element("race-chart"),
});
try {
  const response = await fetch("flights.json");
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  explore(new FlightIndex(await response.json()));
} catch (error) {
  show("status", `The flights could not be loaded: ${error.message}`);
}
