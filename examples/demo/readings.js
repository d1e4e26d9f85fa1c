/** Made-up readings, about ten seconds apart: a daily wave, a drift, noise and a few spikes. Each call gives the next ones. */
export function newSensor() {
  const state = { seed: 7, time: Date.UTC(2026, 0, 1), drift: 0 };
  return (/** @type {number} */ count) => {
    const [times, values] = [new Float64Array(count), new Float64Array(count)];
    const random = () => (state.seed = (Math.imul(state.seed, 1664525) + 1013904223) | 0) / 2 ** 32 + 0.5;
    for (let i = 0; i < count; i++) {
      times[i] = state.time += 1000 * (1 + Math.floor(random() * 19));
      state.drift = state.drift * 0.99999 + (random() - 0.5) * 0.1;
      const spike = random() < 2e-5 ? (random() - 0.5) * 60 : 0;
      values[i] = 50 + 4 * Math.sin((state.time / 86_400_000) * 2 * Math.PI) + state.drift + random() * 2 + spike;
    }
    return { times, values };
  };
}

/** The million that the page opens with. */
export const generateReadings = (sensor = newSensor()) => sensor(1e6);
