/**
 * A seeded source of numbers in [0, 1), with 53 random bits each.
 * @param {number} seed
 */
export function seeded(seed) {
  let state = seed >>> 0;
  const word = () => {
    let bits = (state = (state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  };
  return () => (word() * 2 ** 21 + (word() >>> 11)) / 2 ** 53;
}

/** @type {<T>(items: T[], random: () => number) => T[]} */
export function shuffled(items, random) {
  const result = items.slice();
  for (let i = result.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

/** @param {number} count */
export function upTo(count) {
  return Array.from({ length: count }, (_, i) => i);
}
