import mapsHex from "hex:core";
import tablesHex from "hex:table";

type Decoder = (text: string, encoding?: string) => Uint8Array<ArrayBuffer>;

/** By hand, for realms that have no decoder. Modulo 39, the codes of 0 to 9 and a to f run from 9 to 24. */
function decode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length >> 1);
  for (let at = 0; at < bytes.length; at++) {
    const high = text.charCodeAt(2 * at);
    const low = text.charCodeAt(2 * at + 1);
    bytes[at] = ((high % 39) - 9) * 16 + (low % 39) - 9;
  }
  return bytes;
}

function compile(hex: string): WebAssembly.Module {
  // A native decoder saves a good part of the start-up time, since `decode` runs once and so runs unoptimised.
  const { Buffer } = globalThis as { Buffer?: { from: Decoder } };
  const bytes = (Uint8Array as { fromHex?: Decoder }).fromHex?.(hex) ?? Buffer?.from?.(hex, "hex");
  return new WebAssembly.Module(bytes ?? decode(hex));
}

export const compileForMaps = () => compile(mapsHex);
export const compileForTables = () => compile(tablesHex);
