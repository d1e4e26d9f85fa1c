// What a table should do, on a sorted array of plain rows. It calls nothing of the library.

const meets = (cell, { gt, gte, lt, lte }) =>
  cell === cell &&
  (gt === undefined || cell > gt) &&
  (gte === undefined || cell >= gte) &&
  (lt === undefined || cell < lt) &&
  (lte === undefined || cell <= lte);

function percentile(cells, percent) {
  const sorted = cells.toSorted((a, b) => (a < b ? -1 : a > b ? 1 : 0));
  const place = ((sorted.length - 1) * percent) / 100;
  const [low, high] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  const share = place - Math.floor(place);
  return low === high ? low : low * (1 - share) + high * share;
}

const sumOf = (cells) => cells.reduce((sum, cell) => sum + cell, 0);

function variance(cells) {
  const shifted = cells.map((cell) => cell - cells[0]);
  const mean = sumOf(shifted) / cells.length;
  return sumOf(shifted.map((cell) => (cell - mean) ** 2)) / (cells.length - 1);
}

export const STATISTICS = "count sum mean min max first last variance argMin argMax median p0 p10 p99.9 p100".split(
  " ",
);

export class TableModel {
  rows = [];

  constructor({ key, columns, unique }) {
    Object.assign(this, { key, columns, unique });
  }

  insertMany(rows) {
    const { key } = this;
    const all = [...this.rows, ...rows].sort((a, b) => (a[key] < b[key] ? -1 : a[key] > b[key] ? 1 : 0));
    this.rows = all.filter((row, i) => !this.unique || all[i + 1]?.[key] !== row[key]);
  }

  matching({ where = {}, reverse, offset = 0, limit = Infinity, ...ends } = {}) {
    const conditions = Object.entries(where).map(([name, is]) => [
      name,
      typeof is === "object" ? is : { gte: is, lte: is },
    ]);
    const rows = this.rows.filter(
      (row) => meets(row[this.key], ends) && conditions.every(([name, is]) => meets(row[name], is)),
    );
    return (reverse ? rows.reverse() : rows).slice(offset, offset + limit);
  }

  remove(query) {
    const removed = new Set(this.matching(query));
    this.rows = this.rows.filter((row) => !removed.has(row));
    return removed.size;
  }

  statistic(rows, column, name) {
    const present = rows.filter((row) => row[column] === row[column]);
    if (name === "count") return present.length;
    const cells = present.map((row) => row[column]);
    if (name === "sum") return sumOf(cells);
    if (cells.length === 0) return name.startsWith("arg") ? -1 : NaN;
    const [min, max] = [Math.min, Math.max].map((pick) => cells.reduce((a, b) => pick(a, b)));
    if (name.startsWith("arg")) return this.rows.indexOf(present[cells.indexOf(name === "argMin" ? min : max)]);
    if (name === "variance") return variance(cells);
    const simple = { min, max, mean: sumOf(cells) / cells.length, first: cells[0], last: cells.at(-1) };
    return simple[name] ?? percentile(cells, name === "median" ? 50 : Number(name.slice(1)));
  }

  find(asked, { match = "exact", within = Infinity }) {
    const { rows, key } = this;
    const distance = (row) => (row[key] === asked ? 0 : row[key] > asked ? row[key] - asked : asked - row[key]);
    const [floor, higher] = [rows.findLast((row) => row[key] <= asked), rows.find((row) => row[key] > asked)];
    const row = {
      exact: rows.find((each) => each[key] === asked),
      floor,
      higher,
      lower: rows.findLast((each) => each[key] < asked),
      ceiling: rows.find((each) => each[key] >= asked),
      nearest: floor && (!higher || distance(floor) <= distance(higher)) ? floor : higher,
    }[match];
    return row && distance(row) <= within ? row : undefined;
  }

  /** For keys and ends that are whole numbers, so that no cut is rounded. */
  downsample(column, { gte, lt, width }) {
    const rows = this.matching({ gte, lt });
    if (rows.length === 0) return [];
    const [low, high] = [gte ?? rows[0][this.key], lt ?? rows.at(-1)[this.key]].map(BigInt);
    const partOf = (row) =>
      high === low ? 0 : Math.min(width - 1, Number(((BigInt(row[this.key]) - low) * BigInt(width)) / (high - low)));
    const parts = Array.from({ length: width }, () => []);
    for (const row of rows) parts[partOf(row)].push(row);
    return parts.flatMap((part) => {
      const present = part.filter((row) => row[column] === row[column]);
      if (present.length === 0) return part.slice(0, 1);
      const least = present.reduce((best, row) => (row[column] < best[column] ? row : best));
      const greatest = present.reduce((best, row) => (row[column] > best[column] ? row : best));
      return present.filter((row) => [present[0], least, greatest, present.at(-1)].includes(row));
    });
  }
}
