// Columns of questions, against a loop over the model.

import { areNumbers } from "../model.js";
import { asColumn, someKeys } from "./columns.js";
import { same } from "./same.js";

const MATCHES = {
  exact: (model, key) => model.find(key),
  floor: (model, key) => model.entries[model.upper(key) - 1],
  ceiling: (model, key) => model.entries[model.lower(key)],
  lower: (model, key) => model.entries[model.lower(key) - 1],
  higher: (model, key) => model.entries[model.upper(key)],
};

export const JOINS = {
  getMany: [
    3,
    (machine, { map, model }, a, b) => {
      const keys = someKeys(machine, model, a, b % 2 ? b % 8 : b % 110);
      const match = Object.keys(MATCHES)[(b >> 3) % 5];
      const missing = b % 7 ? undefined : "skip";
      for (let i = 2; missing && i < keys.length; i += 5) keys[i] = typeof keys[i] === "number" ? NaN : null;
      const fallback = [undefined, -99, "none"][(b >> 6) % 3];
      const found = keys.map((key) => (key === null || Number.isNaN(key) ? undefined : MATCHES[match](model, key)));
      const expected = found.map((entry) => (entry ? entry.value : fallback));
      const fits = (a >> 9) % 2 && expected.every((value) => typeof value === "number") && fallback === -99;
      const into = fits ? new Float64Array(keys.length) : undefined;
      same([...map.getMany(asColumn(keys, a >> 4), { match, missing, fallback, into })], expected);
    },
  ],
  aggregateMany: [
    1,
    (machine, { map, model }, a, b) => {
      if ((b >> 8) % machine.rarity || !areNumbers(model.entries)) return;
      const gt = someKeys(machine, model, a, b % 90);
      const lte = gt.map((_, i) => gt[Math.min(i + ((b >> 7) % 30), gt.length - 1)]);
      const { count, sum, min, max } = map.aggregateMany({ gt: asColumn(gt, a >> 4), lte: asColumn(lte, a >> 6) });
      gt.forEach((_, i) => {
        const values = model.entries.slice(...model.bounded({ gt: gt[i], lte: lte[i] })).map(({ value }) => value);
        const extremes = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [NaN, NaN];
        same([count[i], sum[i], min[i], max[i]], [values.length, values.reduce((x, y) => x + y, 0), ...extremes]);
      });
    },
  ],
};
