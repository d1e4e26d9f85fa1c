import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** Starts the browser that $CHROMIUM names, or the one on the PATH. */
export function launchChromium(args = []) {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("No Chromium on the PATH: install it, or set CHROMIUM to its executable");
  return chromium.launch({ executablePath, args: ["--disable-quic", "--disable-background-networking", ...args] });
}
