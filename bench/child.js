// One measurement in a process of its own: node --expose-gc bench/child.js ROW CONTENDER

const [row, contender] = process.argv.slice(2);
const { SIZES } = await import("./sizes.js");

const outcome = SIZES[row]
  ? { samples: [await SIZES[row].measure(contender)] }
  : await (await import("./measure.js")).measure(row, contender);
console.log(JSON.stringify(outcome));
