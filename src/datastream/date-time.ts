// QDateTime: a Julian day, the milliseconds since its midnight, and a time spec that says on whose clock.

import {
  DAY,
  FIRST_DAY,
  JULIAN_DAY_OF_1970,
  LAST_DAY,
  NULL,
  outOfRangeAt,
  readDay,
  readTime,
  spellDay,
  writeDay,
  writeTime,
} from "./calendar.js";
import { misfit, QDataStreamError } from "./error.js";
import { qint32, qint8 } from "./numbers.js";
import { isExact, QDataStream, type QtType } from "./stream.js";
import { QString } from "./text.js";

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

/** Qt_5_0 has the new codes, but stores every time as UTC. */
type Specs = "old" | "5.0" | "new";

function specsOf({ version }: QDataStream): Specs {
  return version === QDataStream.Qt_5_0 ? "5.0" : version < QDataStream.Qt_5_2 ? "old" : "new";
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

/** A time spec, the fields that follow it, and what they mean. */
interface Clock {
  spec: number;
  fields: (string | number)[];
  offsetAt: OffsetAt;
}

const NO_OFFSET: OffsetAt = () => 0;

function readZone(stream: QDataStream): Clock {
  const start = stream.position;
  const id = QString.read(stream);
  if (id === "-No Time Zone Specified!") return { spec: ZONE, fields: [id], offsetAt: () => NaN };
  if (id === "OffsetFromUtc") {
    // Its id, its offset, and then a name, an abbreviation, a country and a comment.
    const rest = [QString, qint32, QString, QString, qint32, QString].map((type) => type.read(stream));
    return { spec: ZONE, fields: [id, ...rest], offsetAt: () => (rest[1] as number) * 1000 };
  }
  try {
    return { spec: ZONE, fields: [id], offsetAt: zoneOffset(id) };
  } catch (cause) {
    throw new QDataStreamError(`the time zone ${JSON.stringify(id.slice(0, 80))} is unknown here`, start, { cause });
  }
}

/** The clock that a date and time were read from. */
function readClock(stream: QDataStream): Clock {
  const start = stream.position;
  const spec = qint8.read(stream);
  const clock = (offsetAt: OffsetAt, ...fields: number[]): Clock => ({ spec, fields, offsetAt });
  if (specsOf(stream) === "old") {
    // These versions store no offset and no zone. Like Qt, read the one as UTC and the other as local time.
    if (spec >= OLD_LOCAL && spec <= OLD_ZONE)
      return clock(spec === OLD_UTC || spec === OLD_OFFSET ? NO_OFFSET : localOffset);
  } else if (spec >= LOCAL && spec <= ZONE) {
    if (spec === UTC || specsOf(stream) === "5.0") return clock(NO_OFFSET);
    if (spec !== OFFSET) return spec === LOCAL ? clock(localOffset) : readZone(stream);
    const seconds = qint32.read(stream);
    return clock(() => seconds * 1000, seconds);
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

/** A date and time as it is stored. */
interface Stored {
  instant: number;
  day: number;
  time: number;
  clock: Clock;
  specs: Specs;
}

/** How the dates that exact streams gave were stored. */
const origins = new WeakMap<Date, Stored>();

/** On the clock that the date was read from, if the stream's version can name it; else in UTC. */
function toStored(date: Date, specs: Specs): Stored {
  const instant = date.getTime();
  const origin = origins.get(date);
  if (origin?.specs === specs && Object.is(origin.instant, instant)) return origin;
  const local = { spec: specs === "old" ? OLD_LOCAL : LOCAL, fields: [], offsetAt: localOffset };
  if (Number.isNaN(instant)) return { instant, day: NULL, time: NULL, clock: local, specs };
  const utc = { spec: specs === "old" ? OLD_UTC : UTC, fields: [], offsetAt: NO_OFFSET };
  let clock: Clock = utc;
  if (origin?.specs === specs) clock = origin.clock;
  else if (origin?.clock.offsetAt === localOffset && specs !== "5.0") clock = local;
  // A reading that a change of the clocks repeats could not tell its two instants apart.
  if (toInstant(instant + clock.offsetAt(instant), clock.offsetAt) !== instant) clock = utc;
  const reading = instant + clock.offsetAt(instant);
  const days = Math.floor(reading / DAY);
  return { instant, day: days + JULIAN_DAY_OF_1970, time: reading - days * DAY, clock, specs };
}

export const QDateTime: QtType<Date> = {
  read(stream) {
    const start = stream.position;
    const day = readDay(stream);
    const time = readTime(stream);
    const clock = readClock(stream);
    // As in Qt, a date with a null time is its midnight.
    const reading = (day - JULIAN_DAY_OF_1970) * DAY + Math.max(time, 0);
    if (day !== NULL && (time >= DAY || day < FIRST_DAY || day > LAST_DAY)) throw outOfRangeAt("QDateTime", start);
    const instant = day === NULL ? NaN : toInstant(reading, clock.offsetAt);
    if (Math.abs(instant) > FURTHEST) {
      const problem = `a QDateTime on ${spellDay(day)} lies beyond the range of Date, which has the years -271821 to 275760`;
      throw new QDataStreamError(problem, start);
    }
    const date = new Date(instant);
    if (isExact(stream)) origins.set(date, { instant, day, time, clock, specs: specsOf(stream) });
    return date;
  },
  write(stream, date) {
    if (!isDate(date)) throw misfit(date, "QDateTime", "a Date");
    const { day, time, clock } = toStored(date, specsOf(stream));
    writeDay(stream, day);
    writeTime(stream, time);
    qint8.write(stream, clock.spec);
    for (const field of clock.fields)
      if (typeof field === "string") QString.write(stream, field);
      else qint32.write(stream, field);
  },
  /** As in Qt, an invalid one comes first. */
  compare: (a, b) => +!Number.isNaN(+a) - +!Number.isNaN(+b) || +a - +b || 0,
};
