// What `console.log` prints in Node, Deno and Bun.

export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

export interface InspectOptions {
  maxArrayLength?: number | null;
  breakLength?: number;
}
export type Inspect = (value: unknown, options: object) => string;

type Printable = Iterable<[unknown, unknown]> & { size: number; [Symbol.toStringTag]: string };

const printing: Printable[] = [];

export function inspectEntries(
  map: Printable,
  depth: number | null,
  options: InspectOptions,
  inspect: Inspect,
): string {
  const name = map[Symbol.toStringTag];
  if (printing.includes(map)) return "[Circular]";
  if (depth !== null && depth < 0) return `[${name}]`;
  const inner = { ...options, depth: depth === null ? null : depth - 1 };
  const most = options.maxArrayLength === undefined ? 100 : (options.maxArrayLength ?? Infinity);
  const parts: string[] = [];
  printing.push(map);
  try {
    for (const [key, value] of map) {
      if (parts.length >= most) break;
      parts.push(`${inspect(key, inner)} => ${inspect(value, inner)}`);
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
