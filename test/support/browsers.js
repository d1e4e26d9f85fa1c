import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";

const COMMANDS = { Chromium: ["chromium", "chromium-browser", "google-chrome"], Firefox: ["firefox", "firefox-esr"] };

/** @typedef {keyof typeof COMMANDS} BrowserName */

export const BROWSERS = /** @type {BrowserName[]} */ (Object.keys(COMMANDS));

/**
 * The executable that $CHROMIUM or $FIREFOX names, or the one on the PATH.
 * @param {BrowserName} name
 */
export function findBrowser(name) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = folders.flatMap((folder) => COMMANDS[name].map((command) => join(folder, command)));
  return process.env[name.toUpperCase()] ?? candidates.find((path) => existsSync(path));
}

/**
 * Starts a headless browser that resolves no host name, so that it reaches loopback only.
 * @param {BrowserName} name
 */
export function launch(name) {
  const executablePath = findBrowser(name);
  if (!executablePath) throw new Error(`No ${name} on the PATH: install it, or set ${name.toUpperCase()} to it`);
  if (name === "Firefox") {
    return puppeteer.launch({
      browser: "firefox",
      executablePath,
      extraPrefsFirefox: { "network.dns.disabled": true },
    });
  }
  const args = ["--disable-quic", "--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return puppeteer.launch({ executablePath, args: process.getuid?.() === 0 ? [...args, "--no-sandbox"] : args });
}
