// Takes the place of compile.ts in the workerd bundle: Cloudflare Workers forbid compiling bytes.

import mapsModule from "module:core";
import tablesModule from "module:table";

export const compileForMaps = () => mapsModule;
export const compileForTables = () => tablesModule;
