// A folder outside the checkout with the packed tarball installed, and the means to run things in it.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "../..");
export const EXPECTED = "900000 1234 true 2,3,1 early 2 8";

const TOOLS = join(import.meta.dirname, "tools");
const env = { ...process.env, EXPECTED, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };

export const tool = (name) => join(TOOLS, "node_modules/.bin", name);

export function currentNode() {
  if (process.env.CURRENT_NODE) return process.env.CURRENT_NODE;
  throw new Error("Set CURRENT_NODE to the path of a current release of Node");
}

export function runIn(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe", timeout: 900_000 }).trim();
}

export function newProject(folder, dependency) {
  cpSync(join(import.meta.dirname, "fixtures"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "name": "user", "private": true, "type": "module" }');
  runIn(folder, "npm", "install", dependency);
}

export function prepare() {
  runIn(TOOLS, "npm", "ci");
  const base = mkdtempSync(join(tmpdir(), "qmap-wasm-"));
  const tarball = join(base, runIn(ROOT, "npm", "pack", "--silent", "--pack-destination", base).split("\n").at(-1));
  const folder = join(base, "user");
  mkdirSync(folder);
  newProject(folder, tarball);
  return { base, folder, tarball };
}
