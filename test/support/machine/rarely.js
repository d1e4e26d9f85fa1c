/** An operation that costs O(n), and so is thinned out among large maps. */
export function rarely(weight, run) {
  return [weight, (machine, subject, a, b, other) => (a + b) % machine.rarity || run(machine, subject, a, b, other)];
}
