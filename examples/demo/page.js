import { byId, show } from "./charts.js";
import { exploreFlights } from "./flights.js";
import { setUpLive } from "./live.js";
import { setUpOwnData } from "./own-data.js";
import { setUpRace } from "./race.js";

setUpRace();
setUpOwnData();
setUpLive();
try {
  const response = await fetch("flights.json");
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const flights = await response.json();
  // A visitor's file may have come first.
  if (!byId("streaming").hidden) exploreFlights(flights);
} catch (error) {
  show("status", `The flights could not be loaded: ${/** @type {Error} */ (error).message}`);
}
