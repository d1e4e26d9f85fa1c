// The README's chart: panels of bars, each from "level" to our ratio, on a logarithmic scale.

import { rounded } from "./summary.js";

const [TOP, PANEL, LINE] = [78, 290, 20];
/** The pixels for a factor of two, and where "level" lies in a panel. */
const [OCTAVE, LEVEL] = [26, 165];

/** @param {{ title: string, bars: [label: string, ratio: number][] }[]} panels */
export function chart(panels) {
  const [width, height] = [
    panels.length * PANEL + 20,
    TOP + Math.max(...panels.map(({ bars }) => bars.length)) * LINE + 10,
  ];
  const drawn = panels.map(({ title, bars }, p) => {
    const rows = bars.map(([label, times], i) => {
      const [y, length] = [i * LINE, Math.round(Math.log2(times) * OCTAVE)];
      const bar = `<rect x="${LEVEL + Math.min(0, length)}" y="${y}" width="${Math.abs(length)}" height="14" fill="${times < 1 ? "#e8a13a" : "#1f6feb"}"/>`;
      return `<text y="${y + 11}">${label}</text>${bar}<text x="${LEVEL + Math.max(0, length) + 5}" y="${y + 11}">${rounded(times)}×</text>`;
    });
    const axis = `<path d="M${LEVEL} -4V${bars.length * LINE - 2}" stroke="#8894a2"/>`;
    return `<g transform="translate(${20 + p * PANEL} ${TOP})"><text y="-18" font-weight="600">${title}</text>${rows.join("")}${axis}</g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="12" fill="#17212b">
<rect width="${width}" height="${height}" rx="8" fill="#fff"/>
<text x="20" y="26" fill="#5b6775">How many times as fast QMap is, on a million numbers in Node. Bars to the left are losses.</text>
${drawn.join("\n")}
</svg>
`;
}
