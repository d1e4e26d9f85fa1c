import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

export function recordedLines(name, major) {
  return gunzipSync(readFileSync(new URL(`recordings/${name}-qt${major}.gz`, import.meta.url)))
    .toString()
    .split("\n");
}
