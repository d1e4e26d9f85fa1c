// QDate, a Julian day, and QTime, the milliseconds since midnight. Here a null one of either is -Infinity.

import { misfit, outOfRange, QDataStreamError } from "./error.js";
import { qint64, quint32 } from "./numbers.js";
import { QDataStream, type QtType } from "./stream.js";

export const DAY = 86_400_000;
export const JULIAN_DAY_OF_1970 = 2_440_588;
export const NULL = -Infinity;
const NULL_DAY = -(2n ** 63n);
const NULL_TIME = 0xffffffff;
/** Qt's years are 32-bit. */
export const FIRST_DAY = -784_350_574_879;
export const LAST_DAY = 784_354_017_364;
/** The calendar repeats after 400 years, which lets `Date` spell days that it cannot reach. */
const CYCLE_DAYS = 146_097;

export function outOfRangeAt(type: string, offset: number): QDataStreamError {
  return new QDataStreamError(`a ${type} is out of range. The version or byte order is probably wrong`, offset);
}

export function readDay(stream: QDataStream): number {
  if (stream.version < QDataStream.Qt_5_0) return quint32.read(stream) || NULL;
  const day = qint64.read(stream);
  return day === NULL_DAY ? NULL : Number(day);
}

export function writeDay(stream: QDataStream, day: number): void {
  if (stream.version >= QDataStream.Qt_5_0) qint64.write(stream, day === NULL ? NULL_DAY : BigInt(day));
  else if (day === NULL || (day > 0 && day < 2 ** 32)) quint32.write(stream, Math.max(day, 0));
  else throw outOfRange(spellDay(day), "a date of Qt 4");
}

export function readTime(stream: QDataStream): number {
  const time = quint32.read(stream);
  return time === NULL_TIME ? NULL : time;
}

export function writeTime(stream: QDataStream, time: number): void {
  quint32.write(stream, time === NULL ? NULL_TIME : time);
}

/** As `toISOString` does: with a year 0, and with a sign and six digits or more outside the years 0 to 9999. */
export function spellDay(day: number): string {
  const cycles = Math.floor((day - JULIAN_DAY_OF_1970) / CYCLE_DAYS);
  const date = new Date((day - JULIAN_DAY_OF_1970 - cycles * CYCLE_DAYS) * DAY);
  const year = date.getUTCFullYear() + cycles * 400;
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return sign + String(Math.abs(year)).padStart(sign ? 6 : 4, "0") + date.toISOString().slice(4, 10);
}

function parseDay(text: string | null): number {
  if (text === null) return NULL;
  if (typeof text !== "string") throw misfit(text, "QDate", 'a string such as "2021-07-14", or null');
  const [, year, month, date] = /^([+-]?\d+)-(\d\d)-(\d\d)$/.exec(text)?.map(Number) ?? [];
  const cycles = Math.floor((year - 2000) / 400);
  const day = Date.UTC(year - cycles * 400, month - 1, date) / DAY + JULIAN_DAY_OF_1970 + cycles * CYCLE_DAYS;
  if (day >= FIRST_DAY && day <= LAST_DAY && spellDay(day) === text) return day;
  throw outOfRange(JSON.stringify(text), 'QDate, which takes a real date such as "2021-07-14"');
}

function parseTime(text: string | null): number {
  if (text === null) return NULL;
  if (typeof text !== "string") throw misfit(text, "QTime", 'a string such as "09:30:15.250", or null');
  const match = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d{1,3})?))?$/.exec(text);
  if (match) return (+match[1] * 60 + +match[2]) * 60_000 + Math.round(+(match[3] ?? 0) * 1000);
  throw outOfRange(JSON.stringify(text), 'QTime, which takes a time of day such as "09:30:15.250"');
}

export const QDate: QtType<string | null> = {
  read(stream) {
    const start = stream.position;
    const day = readDay(stream);
    if (day === NULL) return null;
    if (day < FIRST_DAY || day > LAST_DAY) throw outOfRangeAt("QDate", start);
    return spellDay(day);
  },
  write: (stream, text) => writeDay(stream, parseDay(text)),
  /** Within the years 0 to 9999 the text's order is the right one. */
  compare: (a, b) => (a?.length === 10 && b?.length === 10 ? (a < b ? -1 : +(a > b)) : parseDay(a) - parseDay(b) || 0),
};

export const QTime: QtType<string | null> = {
  read(stream) {
    const start = stream.position;
    const time = readTime(stream);
    if (time >= DAY) throw outOfRangeAt("QTime", start);
    return time === NULL ? null : new Date(time).toISOString().slice(11, 23);
  },
  write: (stream, text) => writeTime(stream, parseTime(text)),
  compare: (a, b) => parseTime(a) - parseTime(b) || 0,
};
