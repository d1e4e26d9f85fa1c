// The README's chart: for each job and engine, a bar from "level" to our ratio, on a logarithmic scale.

/** @import { Report } from "./types.js" */

import { geometricMean, ratio, rounded } from "./summary.js";
import { PEERS } from "./timing.js";

const [LEFT, TOP, COLUMN, LINE] = [120, 62, 180, 20];
/** The pixels for a factor of two. */
const OCTAVE = 26;

/** @param {Report[]} reports */
export function chart(reports) {
  const names = Object.keys(reports[0].rows);
  const labels = [...names, "geometric mean"];
  const [width, height] = [LEFT + reports.length * COLUMN, TOP + labels.length * LINE + 8];
  const columns = reports.map(({ engine, rows }, c) => {
    const ratios = names.map((name) => ratio(rows[name], PEERS));
    const bars = [...ratios, geometricMean(ratios)].map((times, i) => {
      const [y, length] = [i * LINE, Math.round(Math.log2(times) * OCTAVE)];
      const fill = i === names.length ? "#17212b" : times < 1 ? "#e8a13a" : "#1f6feb";
      const bar = `<rect x="${Math.min(0, length)}" y="${y}" width="${Math.abs(length)}" height="14" fill="${fill}"/>`;
      return `${bar}<text x="${Math.max(0, length) + 5}" y="${y + 11}">${rounded(times)}×</text>`;
    });
    const title = `<text y="-12" text-anchor="middle" font-weight="600">${engine.split(".")[0]}</text>`;
    const axis = `<path d="M0 -4V${labels.length * LINE - 2}" stroke="#8894a2"/>`;
    return `<g transform="translate(${LEFT + c * COLUMN + 80} ${TOP})">${title}${bars.join("")}${axis}</g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="12" fill="#17212b">
<rect width="${width}" height="${height}" rx="8" fill="#fff"/>
<text x="20" y="24" fill="#5b6775">Whole programs: how many times as fast as the fastest of three sorted maps. Bars to the left are losses.</text>
${labels.map((label, i) => `<text x="20" y="${TOP + i * LINE + 11}">${label}</text>`).join("")}
${columns.join("\n")}
</svg>
`;
}
