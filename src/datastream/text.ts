// Strings and byte arrays. A null one reads as an empty one, to which Qt holds it equal; an exact variant notes which.

import { misfit, QDataStreamError } from "./error.js";
import { NULL_COUNT, quint32, readCount, writeCount } from "./numbers.js";
import { deviceOf, type QDataStream, type QtType, toBytes, trailOf } from "./stream.js";

const UNITS_AT_ONCE = 4096;

function readSize(stream: QDataStream, what: string): number {
  const start = stream.position;
  const size = readCount(stream, what, true);
  if (size === 0) trailOf(stream).nulls?.push(deviceOf(stream).view.getUint32(start) === NULL_COUNT);
  return size;
}

function writeSize(stream: QDataStream, size: number): void {
  if (size === 0 && trailOf(stream).nulls?.pop()) quint32.write(stream, NULL_COUNT);
  else writeCount(stream, size);
}

/** A byte array, as one character for each byte. */
export function readLatin1(stream: QDataStream): string {
  const bytes = stream.readRawData(readCount(stream, "a QByteArray", true));
  let text = "";
  for (let at = 0; at < bytes.length; at += UNITS_AT_ONCE)
    text += String.fromCharCode(...bytes.subarray(at, at + UNITS_AT_ONCE));
  return text;
}

export function writeLatin1(stream: QDataStream, text: string): void {
  writeCount(stream, text.length);
  stream.writeRawData(Uint8Array.from(text, (character) => character.charCodeAt(0)));
}

export const QString: QtType<string> = {
  // Unit by unit, since a TextDecoder would replace lone surrogates, and some realms have none.
  read(stream) {
    const start = stream.position;
    const size = readSize(stream, "a QString");
    if (size % 2) {
      throw new QDataStreamError(
        `a QString has the odd size ${size}. The version or the type is probably wrong`,
        start,
      );
    }
    const device = deviceOf(stream);
    const little = stream.byteOrder === "little";
    let text = "";
    for (let at = device.consume(size, "a QString"); at < device.position;) {
      const units: number[] = [];
      for (; at < device.position && units.length < UNITS_AT_ONCE; at += 2)
        units.push(device.view.getUint16(at, little));
      text += String.fromCharCode(...units);
    }
    return text;
  },
  write(stream, text) {
    if (typeof text !== "string") throw misfit(text, "QString", "a string");
    writeSize(stream, text.length * 2);
    const device = deviceOf(stream);
    const offset = device.produce(text.length * 2);
    const little = stream.byteOrder === "little";
    for (let i = 0; i < text.length; i++) device.view.setUint16(offset + i * 2, text.charCodeAt(i), little);
  },
};

export const QByteArray: QtType<Uint8Array> = {
  read: (stream) => stream.readRawData(readSize(stream, "a QByteArray")),
  write(stream, value) {
    const bytes = toBytes(value);
    if (!bytes) throw misfit(value, "QByteArray", "a Uint8Array");
    writeSize(stream, bytes.length);
    stream.writeRawData(bytes);
  },
  compare(a, b) {
    for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
    return a.length - b.length;
  },
};
