// The README's chart: for each row, bars of time an operation, scaled to the row's slowest.

import { ROWS } from "./rows.js";
import { rounded } from "./summary.js";

const SHOWN = [
  "get-1M",
  "set-1M",
  "delete-1M",
  "floor-1M",
  "forEach-1M",
  "getMany-1M",
  "fromArrays-1M",
  "aggregate-1M",
];
const COLORS = { QMap: "#1f6feb", "sorted-btree": "#8894a2", Map: "#e8a13a" };
const [WIDTH, COLUMN, BAR, GROUP] = [840, 410, 210, 84];

export function chart({ engine, rows }) {
  const groups = SHOWN.map((name, i) => {
    const contenders = Object.keys(COLORS).filter((contender) => rows[name][contender]);
    const slowest = Math.max(...contenders.map((contender) => rows[name][contender].median));
    const bars = contenders.map((contender, j) => {
      const { median } = rows[name][contender];
      const [y, width] = [8 + j * 18, Math.max(1, Math.round((median / slowest) * BAR))];
      return `<text y="${y + 11}">${contender}</text><rect x="85" y="${y}" width="${width}" height="14" rx="2" fill="${COLORS[contender]}"/><text x="${width + 91}" y="${y + 11}">${rounded(median)} ns</text>`;
    });
    const place = `translate(${20 + (i % 2) * COLUMN} ${58 + (i >> 1) * GROUP})`;
    return `<g transform="${place}"><text font-weight="600" font-size="13">${ROWS[name].title}</text>${bars.join("")}</g>`;
  });
  const height = 46 + Math.ceil(SHOWN.length / 2) * GROUP;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="system-ui, sans-serif" font-size="12" fill="#17212b">
<rect width="${WIDTH}" height="${height}" rx="8" fill="#fff"/>
<text x="20" y="26" fill="#5b6775">Time an operation or entry, random number keys, ${engine}. Shorter is better.</text>
${groups.join("\n")}
</svg>
`;
}
