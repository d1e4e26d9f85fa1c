// URLs and UUIDs, as strings.

import { misfit, outOfRange } from "./error.js";
import { NULL_COUNT, quint16, quint32, quint8 } from "./numbers.js";
import type { QtType } from "./stream.js";
import { readLatin1, writeLatin1 } from "./text.js";

export const QUrl: QtType<string> = {
  read: readLatin1,
  write(stream, url) {
    if (typeof url !== "string") throw misfit(url, "QUrl", "a string");
    if (/\p{Surrogate}/u.test(url)) throw outOfRange("A lone surrogate", "QUrl");
    if (url === "") quint32.write(stream, NULL_COUNT);
    else writeLatin1(stream, url.replace(/[^!-~]+/g, encodeURIComponent));
  },
};

/** The fields of a UUID, each with its number of hex digits. The first three follow the stream's byte order. */
const FIELDS: [QtType<number>, number][] = [
  [quint32, 8],
  [quint16, 4],
  [quint16, 4],
  ...Array.from({ length: 8 }, (): [QtType<number>, number] => [quint8, 2]),
];

export const QUuid: QtType<string> = {
  read: (stream) =>
    FIELDS.map(([type, digits]) => type.read(stream).toString(16).padStart(digits, "0"))
      .join("")
      .replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"),
  write(stream, uuid) {
    if (typeof uuid !== "string") throw misfit(uuid, "QUuid", "a string");
    const bare = uuid.replace(/^\{(.*)\}$/, "$1");
    if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(bare))
      throw outOfRange(JSON.stringify(uuid), "QUuid, which takes 32 hex digits in groups of 8-4-4-4-12");
    const hex = bare.replaceAll("-", "");
    let at = 0;
    for (const [type, digits] of FIELDS) type.write(stream, parseInt(hex.slice(at, (at += digits)), 16));
  },
};
