// Takes the place of compile.ts in the workerd bundle: Cloudflare Workers forbid compiling bytes.

import mapsModule from "module:core";

export const compileForMaps = () => mapsModule;
