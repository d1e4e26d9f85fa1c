import base64 from "core:base64";

type Decoder = (text: string, encoding?: string) => Uint8Array<ArrayBuffer>;

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** By hand, for realms that have no decoder. The build pads nothing with "=". */
function decode(text: string): Uint8Array<ArrayBuffer> {
  const digits = new Uint8Array(128);
  for (let digit = 0; digit < 64; digit++) digits[ALPHABET.charCodeAt(digit)] = digit;
  const bytes = new Uint8Array((text.length * 3) >> 2);
  for (let from = 0, to = 0; from < text.length; from += 4, to += 3) {
    const second = digits[text.charCodeAt(from + 1)];
    const third = digits[text.charCodeAt(from + 2)];
    bytes[to] = (digits[text.charCodeAt(from)] << 2) | (second >> 4);
    bytes[to + 1] = (second << 4) | (third >> 2);
    bytes[to + 2] = (third << 6) | digits[text.charCodeAt(from + 3)];
  }
  return bytes;
}

export function compile(): WebAssembly.Module {
  // A native decoder saves a good part of the start-up time, since `decode` runs once and so runs unoptimised.
  const { Buffer } = globalThis as { Buffer?: { from: Decoder } };
  const bytes = (Uint8Array as { fromBase64?: Decoder }).fromBase64?.(base64) ?? Buffer?.from?.(base64, "base64");
  return new WebAssembly.Module(bytes ?? decode(base64));
}
