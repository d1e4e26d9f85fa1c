// Plain code over sorted typed arrays, for the jobs of a table. It keeps no summaries, and is spared the gaps that a table looks for.

/** @typedef {{ time: Float64Array, price: Float64Array, size: Float64Array, turnover: Float64Array }} Ticks */

/** @type {(length: number) => Ticks} */
export const blankTicks = (length) => ({
  time: new Float64Array(length),
  price: new Float64Array(length),
  size: new Float64Array(length),
  turnover: new Float64Array(length),
});

/** @type {(ticks: Ticks, change: (column: Float64Array) => Float64Array) => Ticks} */
export const mapColumns = ({ time, price, size, turnover }, change) => ({
  time: change(time),
  price: change(price),
  size: change(size),
  turnover: change(turnover),
});

/** @type {(ticks: Ticks) => Ticks} */
export function loaded(ticks) {
  const { time } = ticks;
  for (let i = 1; i < time.length; i++) if (!(time[i - 1] <= time[i])) throw new Error("The keys are out of order");
  return mapColumns(ticks, (column) => column.slice());
}

/**
 * The first row in [low, high) whose key is not below this one.
 * @type {(keys: Float64Array, key: number, low: number, high: number) => number}
 */
function lowerBound(keys, key, low, high) {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The same for a row that is likely near `low`.
 * @type {(keys: Float64Array, key: number, low: number, end: number) => number}
 */
function gallop(keys, key, low, end) {
  let step = 64;
  for (; low + step < end && keys[low + step] < key; step *= 2) low += step;
  return lowerBound(keys, key, low, Math.min(low + step, end));
}

/** Sorted rows in arrays with room to spare, of which those in [start, end) are in use. */
export class Series {
  start = 0;
  end = 0;

  /**
   * @param {number} capacity
   * @param {number} mostAtOnce
   */
  constructor(capacity, mostAtOnce) {
    this.rows = blankTicks(capacity);
    this.order = new Int32Array(mostAtOnce);
    this.counts = new Int32Array(2 * mostAtOnce + 2);
  }

  /**
   * The rows of a batch by key, stably: one radix pass on a digit that spans the keys' range, and then an insertion sort.
   * @param {Float64Array} keys
   */
  sort(keys) {
    const { order, counts } = this;
    let [least, greatest] = [Infinity, -Infinity];
    for (let i = 0; i < keys.length; i++) {
      if (keys[i] < least) least = keys[i];
      if (keys[i] > greatest) greatest = keys[i];
    }
    const scale = (counts.length - 2) / (greatest - least || 1);
    counts.fill(0);
    for (let i = 0; i < keys.length; i++) counts[(((keys[i] - least) * scale) | 0) + 1]++;
    for (let i = 1, sum = 0; i < counts.length; i++) counts[i] = sum += counts[i];
    for (let i = 0; i < keys.length; i++) order[counts[((keys[i] - least) * scale) | 0]++] = i;
    for (let i = 1; i < keys.length; i++) {
      const row = order[i];
      let at = i;
      for (; at > 0 && keys[order[at - 1]] > keys[row]; at--) order[at] = order[at - 1];
      order[at] = row;
    }
    return order;
  }

  /**
   * Merges backward, in place. A long stretch of old rows moves in one copy.
   * @param {Ticks} batch
   */
  insert(batch) {
    const count = batch.time.length;
    if (this.end + count > this.rows.time.length) {
      mapColumns(this.rows, (column) => column.copyWithin(0, this.start, this.end));
      [this.start, this.end] = [0, this.end - this.start];
    }
    const order = this.sort(batch.time);
    const { start } = this;
    const { time, price, size, turnover } = this.rows;
    const { time: newTime, price: newPrice, size: newSize, turnover: newTurnover } = batch;
    for (let left = count, old = this.end; left > 0; left--) {
      const row = order[left - 1];
      const key = newTime[row];
      if (old - 32 > start && time[old - 32] > key) {
        let from = lowerBound(time, key, start, old);
        while (time[from] === key) from++;
        for (const column of [time, price, size, turnover]) column.copyWithin(from + left, from, old);
        old = from;
      }
      for (; old > start && time[old - 1] > key; old--) {
        time[old - 1 + left] = time[old - 1];
        price[old - 1 + left] = price[old - 1];
        size[old - 1 + left] = size[old - 1];
        turnover[old - 1 + left] = turnover[old - 1];
      }
      time[old + left - 1] = key;
      price[old + left - 1] = newPrice[row];
      size[old + left - 1] = newSize[row];
      turnover[old + left - 1] = newTurnover[row];
    }
    this.end += count;
  }

  /** @param {number} key */
  removeBelow(key) {
    this.start = gallop(this.rows.time, key, this.start, this.end);
  }

  get ticks() {
    return mapColumns(this.rows, (column) => column.subarray(this.start, this.end));
  }
}

/**
 * One pass gives all. The variance is taken about the first price, so that it does not cancel. No bar is empty.
 * @type {(ticks: Ticks, edges: Float64Array) => Float64Array[]}
 */
export function bars({ time, price, size, turnover }, edges) {
  const results = Array.from({ length: 7 }, () => new Float64Array(edges.length - 1));
  const [opens, highs, lows, closes, variances, sizes, turnovers] = results;
  for (let bar = 0, row = lowerBound(time, edges[0], 0, time.length); bar < opens.length; bar++) {
    const end = gallop(time, edges[bar + 1], row, time.length);
    const count = end - row;
    const open = price[row];
    let high = open;
    let low = open;
    let sum = 0;
    let squares = 0;
    let sizeSum = 0;
    let turnoverSum = 0;
    for (; row < end; row++) {
      const cell = price[row];
      if (cell > high) high = cell;
      if (cell < low) low = cell;
      sum += cell - open;
      squares += (cell - open) * (cell - open);
      sizeSum += size[row];
      turnoverSum += turnover[row];
    }
    opens[bar] = open;
    highs[bar] = high;
    lows[bar] = low;
    closes[bar] = price[end - 1];
    variances[bar] = (squares - (sum * sum) / count) / (count - 1);
    sizes[bar] = sizeSum;
    turnovers[bar] = turnoverSum;
  }
  return results;
}

/**
 * The first, least, greatest and last row under each pixel.
 * @type {(ticks: Ticks, view: { gte: number, lt: number, width: number }) => Float64Array[]}
 */
export function chart({ time, price }, { gte, lt, width }) {
  const [times, prices] = [new Float64Array(4 * width), new Float64Array(4 * width)];
  let points = 0;
  const add = (/** @type {number} */ row) => {
    times[points] = time[row];
    prices[points++] = price[row];
  };
  for (let pixel = 1, first = lowerBound(time, gte, 0, time.length), end; pixel <= width; pixel++, first = end) {
    end = gallop(time, gte + ((lt - gte) * pixel) / width, first, time.length);
    if (end === first) continue;
    let least = first;
    let greatest = first;
    for (let row = first + 1, low = price[first], high = low; row < end; row++) {
      const cell = price[row];
      if (cell < low) low = price[(least = row)];
      else if (cell > high) high = price[(greatest = row)];
    }
    const second = Math.min(least, greatest);
    const third = Math.max(least, greatest);
    add(first);
    if (second > first) add(second);
    if (third > second) add(third);
    if (end - 1 > third) add(end - 1);
  }
  return [times.subarray(0, points), prices.subarray(0, points)];
}

/**
 * The sum of the sizes whose price lies in a band. One comparison of the distance from its middle leaves no branch that noise upsets.
 * @type {(ticks: Ticks, gte: number, lt: number, low: number, high: number) => number}
 */
export function sumInBand({ time, price, size }, gte, lt, low, high) {
  const [middle, reach] = [(low + high) / 2, (high - low) / 2];
  let sum = 0;
  for (
    let row = lowerBound(time, gte, 0, time.length), end = lowerBound(time, lt, row, time.length);
    row < end;
    row++
  ) {
    if (Math.abs(price[row] - middle) <= reach) sum += size[row];
  }
  return sum;
}
