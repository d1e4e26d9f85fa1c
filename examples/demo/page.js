import { QMap } from "qmap-wasm";
import { byId, show } from "./charts.js";
import { exploreFlights } from "./flights.js";
import { setUpOwnData } from "./own-data.js";
import { setUpRace } from "./race.js";
import { generateReadings } from "./readings.js";
import { exploreSeries } from "./time-series.js";

setUpRace();
setUpOwnData();
const { times, values } = generateReadings();
exploreSeries(QMap.fromArrays(times, values), "A million generated readings", "date", "number");
try {
  const response = await fetch("flights.json");
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const flights = await response.json();
  // A visitor's file may have come first.
  if (!byId("streaming").hidden) exploreFlights(flights);
} catch (error) {
  show("status", `The flights could not be loaded: ${/** @type {Error} */ (error).message}`);
}
