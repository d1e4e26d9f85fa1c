import { show } from "./charts.js";
import { exploreFlights } from "./flights.js";
import { setUpRace } from "./race.js";
import { generateReadings } from "./readings.js";
import { exploreReadings } from "./time-series.js";

setUpRace();
exploreReadings(generateReadings());
try {
  const response = await fetch("flights.json");
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  exploreFlights(await response.json());
} catch (error) {
  show("status", `The flights could not be loaded: ${/** @type {Error} */ (error).message}`);
}
