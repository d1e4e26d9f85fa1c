// From samples to the figures that are printed and published.

const PEERS = ["sorted-btree", "js-sdsl"];

/** The median, and the interquartile range as a share of it. */
export function summarize(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (share) => {
    const index = (sorted.length - 1) * share;
    return (sorted[Math.floor(index)] + sorted[Math.ceil(index)]) / 2;
  };
  return { median: Number(at(0.5).toPrecision(4)), spread: Number(((at(0.75) - at(0.25)) / at(0.5)).toFixed(3)) };
}

/** The rival's time divided by ours. */
export function ratio(figures, rival) {
  const names = (rival === "peer" ? PEERS : [rival]).filter((name) => figures[name]);
  return names.length > 0 ? Math.min(...names.map((name) => figures[name].median)) / figures.QMap.median : undefined;
}

export function rounded(number) {
  return number >= 100 ? Math.round(number).toLocaleString("en-US") : number.toPrecision(number < 10 ? 2 : 3);
}

export function verdict(value, reach, aim) {
  const sign = Math.sign(aim - reach);
  return sign * value >= sign * aim ? "aim" : sign * value >= sign * reach ? "reach" : "short";
}
