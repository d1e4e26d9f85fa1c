// Plain code over typed arrays, each function written for one task. A table is two arrays, sorted by key.

/** @typedef {{ keys: Float64Array, values: Float64Array }} Table */

/** @type {(table: Table) => Table} */
export const copied = ({ keys, values }) => ({ keys: keys.slice(), values: values.slice() });

/** @type {(table: Table) => Table} */
export function checked(table) {
  const { keys } = table;
  for (let i = 1; i < keys.length; i++) if (!(keys[i - 1] < keys[i])) throw new Error("The keys are out of order");
  return copied(table);
}

/** @type {(table: Table) => Table} */
export function sorted({ keys, values }) {
  const rows = new Uint32Array(keys.length);
  for (let i = 0; i < rows.length; i++) rows[i] = i;
  rows.sort((a, b) => keys[a] - keys[b]);
  const table = { keys: new Float64Array(rows.length), values: new Float64Array(rows.length) };
  for (let i = 0; i < rows.length; i++) {
    table.keys[i] = keys[rows[i]];
    table.values[i] = values[rows[i]];
  }
  return table;
}

/**
 * The array itself if it has this length, and else a copy that has at least doubled.
 * @type {(array: any, length: number) => any}
 */
export function withRoom(array, length) {
  if (length <= array.length) return array;
  const larger = new array.constructor(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/**
 * Checks that each batch goes on in order.
 * @type {(batches: Table[]) => Table}
 */
export function appended(batches) {
  let [keys, values, size, last] = [new Float64Array(1024), new Float64Array(1024), 0, -Infinity];
  for (const batch of batches) {
    const added = batch.keys;
    for (let i = 0; i < added.length; last = added[i++])
      if (!(last < added[i])) throw new Error("The keys are out of order");
    (keys = withRoom(keys, size + added.length)).set(added, size);
    (values = withRoom(values, size + added.length)).set(batch.values, size);
    size += added.length;
  }
  return { keys: keys.subarray(0, size), values: values.subarray(0, size) };
}

/**
 * Writes the union to `out`, and returns its size. Under an equal key the first table's value stays.
 * @type {(first: Table, second: Table, out: Table) => number}
 */
function unite({ keys: a, values: aValues }, { keys: b, values: bValues }, { keys, values }) {
  let [i, j, size] = [0, 0, 0];
  for (; i < a.length && j < b.length; size++) {
    if (a[i] <= b[j]) {
      if (a[i] === b[j]) j++;
      keys[size] = a[i];
      values[size] = aValues[i++];
    } else {
      keys[size] = b[j];
      values[size] = bValues[j++];
    }
  }
  keys.set(i < a.length ? a.subarray(i) : b.subarray(j), size);
  values.set(i < a.length ? aValues.subarray(i) : bValues.subarray(j), size);
  return size + a.length - i + b.length - j;
}

/** @type {(size: number) => Table} */
const blank = (size) => ({ keys: new Float64Array(size), values: new Float64Array(size) });
/** @type {(table: Table, size: number) => Table} */
const first = ({ keys, values }, size) => ({ keys: keys.subarray(0, size), values: values.subarray(0, size) });

/** @type {(a: Table, b: Table) => Table} */
export function union(a, b) {
  const out = blank(a.keys.length + b.keys.length);
  return first(out, unite(a, b, out));
}

/**
 * Sorts each batch and merges it in, between two tables that take turns. No key repeats within a batch.
 * @type {(table: Table, batches: Table[]) => Table}
 */
export function upserted(table, batches) {
  const most = batches.reduce((size, { keys }) => size + keys.length, table.keys.length);
  const spares = [blank(most), blank(most)];
  return batches.reduce((all, batch, i) => first(spares[i % 2], unite(sorted(batch), all, spares[i % 2])), table);
}

/** @type {(a: Table, b: Table) => Table} */
export function intersection({ keys: a, values }, { keys: b }) {
  const out = blank(Math.min(a.length, b.length));
  let size = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] < b[j]) i++;
    else if (a[i] > b[j]) j++;
    else {
      out.keys[size] = a[i];
      out.values[size++] = values[i++];
      j++;
    }
  }
  return first(out, size);
}

/**
 * The floor's value for each of some keys in order.
 * @type {(table: { keys: ArrayLike<any>, values: ArrayLike<number> }, asked: ArrayLike<any>) => Float64Array}
 */
export function joined({ keys, values }, asked) {
  const out = new Float64Array(asked.length);
  for (let row = 0, at = 0; row < asked.length; row++) {
    while (at < keys.length && keys[at] <= asked[row]) at++;
    out[row] = at > 0 ? values[at - 1] : NaN;
  }
  return out;
}

/**
 * The same for keys in no order.
 * @type {(table: Table, asked: Float64Array) => Float64Array}
 */
export function probed({ keys, values }, asked) {
  const out = new Float64Array(asked.length);
  for (let row = 0; row < asked.length; row++) {
    let low = 0;
    for (let high = keys.length; low < high;) {
      const middle = (low + high) >> 1;
      if (keys[middle] <= asked[row]) low = middle + 1;
      else high = middle;
    }
    out[row] = low > 0 ? values[low - 1] : NaN;
  }
  return out;
}

/**
 * For windows (gt, lte] that move forward and are not empty: a running sum, and two queues of the rows that may yet be the
 * least and the greatest. The queues are rings, which stay in the cache.
 * @type {(table: Table, gt: Float64Array, lte: Float64Array, widest: number) => import("qmap-wasm").Buckets}
 */
export function rolled({ keys, values }, gt, lte, widest) {
  const [sum, min, max] = [0, 1, 2].map(() => new Float64Array(gt.length));
  const count = new Uint32Array(gt.length);
  const mask = 2 ** Math.ceil(Math.log2(widest + 2)) - 1;
  const [lows, highs] = [new Int32Array(mask + 1), new Int32Array(mask + 1)];
  for (let row = 0, from = 0, to = 0, total = 0, low = 0, lowEnd = 0, high = 0, highEnd = 0; row < gt.length; row++) {
    for (; to < keys.length && keys[to] <= lte[row]; to++) {
      const value = values[to];
      total += value;
      while (lowEnd > low && values[lows[(lowEnd - 1) & mask]] >= value) lowEnd--;
      while (highEnd > high && values[highs[(highEnd - 1) & mask]] <= value) highEnd--;
      lows[lowEnd++ & mask] = highs[highEnd++ & mask] = to;
    }
    while (keys[from] <= gt[row]) total -= values[from++];
    while (lows[low & mask] < from) low++;
    while (highs[high & mask] < from) high++;
    count[row] = to - from;
    sum[row] = total;
    min[row] = values[lows[low & mask]];
    max[row] = values[highs[high & mask]];
  }
  return { count, sum, min, max };
}
