/** A million made-up readings, about ten seconds apart: a daily wave, a drift, noise and a few spikes. */
export function generateReadings() {
  let seed = 7;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const [times, values] = [new Float64Array(1e6), new Float64Array(1e6)];
  for (let i = 0, time = Date.UTC(2026, 0, 1), drift = 0; i < times.length; i++) {
    times[i] = time += 1000 * (1 + Math.floor(random() * 19));
    drift = drift * 0.99999 + (random() - 0.5) * 0.1;
    const spike = random() < 2e-5 ? (random() - 0.5) * 60 : 0;
    values[i] = 50 + 4 * Math.sin((time / 86_400_000) * 2 * Math.PI) + drift + random() * 2 + spike;
  }
  return { times, values };
}
