// What `console.log` prints in Node, Deno and Bun.

export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

export interface InspectOptions {
  maxArrayLength?: number | null;
  breakLength?: number;
}
export type Inspect = (value: unknown, options: object) => string;

export type InspectArguments = [depth: number | null, options: InspectOptions, inspect: Inspect];

type Printable = Iterable<unknown> & { size: number; [Symbol.toStringTag]: string };

const printing: Printable[] = [];

/** Prints a map, a view or a set. */
export function inspectEntries(
  map: Printable,
  [depth, options, inspect]: InspectArguments,
  items: "entries" | "keys",
): string {
  const name = map[Symbol.toStringTag];
  if (printing.includes(map)) return "[Circular]";
  if (depth !== null && depth < 0) return `[${name}]`;
  const inner = { ...options, depth: depth === null ? null : depth - 1 };
  const most = options.maxArrayLength === undefined ? 100 : (options.maxArrayLength ?? Infinity);
  const parts: string[] = [];
  printing.push(map);
  try {
    for (const entry of map) {
      if (parts.length >= most) break;
      parts.push(
        (items === "entries" ? (entry as unknown[]) : [entry]).map((item) => inspect(item, inner)).join(" => "),
      );
    }
  } finally {
    printing.pop();
  }
  if (map.size > parts.length) parts.push(`... ${map.size - parts.length} more`);
  const line = parts.join(", ");
  const head = `${name}(${map.size})`;
  if (line.length <= (options.breakLength ?? 72) && !line.includes("\n")) return `${head} {${line && ` ${line} `}}`;
  return `${head} {\n  ${parts.join(",\n").replaceAll("\n", "\n  ")}\n}`;
}
