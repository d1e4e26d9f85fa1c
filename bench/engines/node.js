/** @import { Engine } from "../types.js" */

import { execFileSync } from "node:child_process";
import { join } from "node:path";

/**
 * Each measurement gets a fresh process.
 * @returns {Engine}
 */
export function nodeEngine(executable = process.execPath) {
  const run = (/** @type {string[]} */ ...args) => execFileSync(executable, args, { encoding: "utf8" }).trim();
  const child = ["--expose-gc", "--max-old-space-size=8192", join(import.meta.dirname, "child.js")];
  return {
    name: `Node ${run("--version").slice(1)}`,
    lacks: [],
    measure: async (row, contender) => JSON.parse(run(...child, row, contender)),
    async close() {},
  };
}
