// QDateTime: a Julian day, the milliseconds since its midnight, and a time spec that says on whose clock.

import { misfit, outOfRange, QDataStreamError } from "./error.js";
import { qint32, qint64, qint8, quint32 } from "./numbers.js";
import { QDataStream, type QtType } from "./stream.js";
import { QString } from "./text.js";

const DAY = 86_400_000;
const JULIAN_DAY_OF_1970 = 2_440_588;
const NULL_DAY = -(2n ** 63n);
const NULL_TIME = 0xffffffff;
/** The furthest from 1970 that a `Date` reaches. */
const FURTHEST = 8.64e15;

// Qt::TimeSpec. Versions before 5.0, and 5.1, have codes of their own.
const LOCAL = 0;
const UTC = 1;
const OFFSET = 2;
const ZONE = 3;
const OLD_LOCAL = -1;
const OLD_UTC = 2;
const OLD_OFFSET = 3;
const OLD_ZONE = 4;

function hasOldSpecs({ version }: QDataStream): boolean {
  return version < QDataStream.Qt_5_2 && version !== QDataStream.Qt_5_0;
}

export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === "[object Date]";
}

/** How far a clock is ahead of UTC at an instant, in milliseconds. */
type OffsetAt = (instant: number) => number;

const localOffset: OffsetAt = (instant) => {
  // From the time of day, since getTimezoneOffset drops the seconds of old offsets.
  const date = new Date(instant);
  const minutes = -date.getTimezoneOffset();
  const seconds = ((date.getSeconds() - date.getUTCSeconds() + 60) % 60) - (minutes < 0 ? 60 : 0);
  return Math.trunc(minutes) * 60_000 + (seconds % 60) * 1000;
};

const zones = new Map<string, OffsetAt>();

function zoneOffset(timeZone: string): OffsetAt {
  let offsetAt = zones.get(timeZone);
  if (offsetAt) return offsetAt;
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  offsetAt = (instant) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:(.)(\d+):(\d+)(?::(\d+))?)?$/.exec(
      format.format(instant),
    )!;
    return (sign === "+" ? 1000 : -1000) * (+hours * 3600 + +minutes * 60 + +seconds);
  };
  if (zones.size < 100) zones.set(timeZone, offsetAt);
  return offsetAt;
}

function readZone(stream: QDataStream): OffsetAt {
  const start = stream.position;
  const id = QString.read(stream);
  if (id === "-No Time Zone Specified!") return () => NaN;
  if (id === "OffsetFromUtc") {
    // Its id, its offset, and then a name, an abbreviation, a country and a comment.
    const [, seconds] = [QString, qint32, QString, QString, qint32, QString].map((type) => type.read(stream));
    return () => (seconds as number) * 1000;
  }
  try {
    return zoneOffset(id);
  } catch (cause) {
    throw new QDataStreamError(`the time zone ${JSON.stringify(id.slice(0, 80))} is unknown here`, start, { cause });
  }
}

/** The clock that a date and time were read from. */
function readClock(stream: QDataStream): OffsetAt {
  const start = stream.position;
  const spec = qint8.read(stream);
  if (hasOldSpecs(stream)) {
    // These versions store no offset and no zone. Like Qt, read the one as UTC and the other as local time.
    if (spec >= OLD_LOCAL && spec <= OLD_ZONE) return spec === OLD_UTC || spec === OLD_OFFSET ? () => 0 : localOffset;
  } else if (spec >= LOCAL && spec <= ZONE) {
    if (spec === UTC || stream.version === QDataStream.Qt_5_0) return () => 0;
    if (spec !== OFFSET) return spec === LOCAL ? localOffset : readZone(stream);
    const seconds = qint32.read(stream);
    return () => seconds * 1000;
  }
  throw new QDataStreamError(`a QDateTime has the unknown time spec ${spec}. The version is probably wrong`, start);
}

/** A reading that a change of the clocks repeats or skips is taken on the clock before the change, as `Date` does. */
function toInstant(reading: number, offsetAt: OffsetAt): number {
  const at = (instant: number): number => offsetAt(Math.max(-FURTHEST, Math.min(instant, FURTHEST)));
  const [before, after] = [at(reading - DAY), at(reading + DAY)];
  const changed = before !== after && at(reading - before) !== before && at(reading - after) === after;
  return reading - (changed ? after : before);
}

export const QDateTime: QtType<Date> = {
  read(stream) {
    const start = stream.position;
    const day = stream.version < QDataStream.Qt_5_0 ? BigInt(quint32.read(stream)) || NULL_DAY : qint64.read(stream);
    const time = quint32.read(stream);
    const clock = readClock(stream);
    if (day === NULL_DAY || time === NULL_TIME) return new Date(NaN);
    const instant = toInstant((Number(day) - JULIAN_DAY_OF_1970) * DAY + time, clock);
    if (time >= DAY || Math.abs(instant) > FURTHEST) {
      throw new QDataStreamError("a QDateTime is out of range. The version or byte order is probably wrong", start);
    }
    return new Date(instant);
  },
  write(stream, date) {
    if (!isDate(date)) throw misfit(date, "QDateTime", "a Date");
    const instant = date.getTime();
    const valid = !Number.isNaN(instant);
    const day = Math.floor(instant / DAY) + JULIAN_DAY_OF_1970;
    if (stream.version >= QDataStream.Qt_5_0) qint64.write(stream, valid ? BigInt(day) : NULL_DAY);
    else if (day <= 0) throw outOfRange(date.toISOString(), "a QDateTime of Qt 4");
    else quint32.write(stream, valid ? day : 0);
    quint32.write(stream, valid ? ((instant % DAY) + DAY) % DAY : NULL_TIME);
    if (hasOldSpecs(stream)) qint8.write(stream, valid ? OLD_UTC : OLD_LOCAL);
    else qint8.write(stream, valid ? UTC : LOCAL);
  },
  /** As in Qt, an invalid one comes first. */
  compare: (a, b) => +!Number.isNaN(+a) - +!Number.isNaN(+b) || +a - +b || 0,
};
