// Every number that a table's core and the facade must agree on, besides those of ../layout.ts. Both compilers read this file.

// Registers.
/** i32: the indexes between which lie just the rows that `selectRows` has counted. */
export const SELECTED_FROM = 416;
export const SELECTED_TO = 420;
/** i32: how many keys that `surveyKeys` has seen lie below one of an earlier run, and how many not above the table's last. */
export const LATE_IN_BATCH = 424;
export const LATE_IN_TABLE = 428;

// The stage. Keys that are looked for lie in the first run of ../layout.ts, and their outcomes where a map's do.
/** The most rows in a table's run. */
export const MOST_ROWS = 2048;
/** Room for the work of one call, which may overwrite the first run. */
export const WORK = 8192;
/** A byte for each row of a run, which is 1 if its key is a gap. */
export const GAP_MARKS = 229376;
/** The columns that a read wants, a byte each. Column 0 is the key. */
export const WANTED_COLUMNS = 231488;
/** The statistics that are wanted. Each is an i32 column, an i32 statistic and, for a percentile, an f64. */
export const REQUESTS = 233472;
export const REQUEST = 16;
export const MOST_REQUESTS = 128;
/** The positions at which the ranges of a run start and end, i32 each. */
export const RANGE_STARTS = 241664;
export const RANGE_ENDS = 249920;
/** The columns of a run that is written or read, one after the other. Each has room for SPARE_ROWS after its last. */
export const ROWS = 262144;
export const ROWS_BYTES = 131072;
export const SPARE_ROWS = 8;

// What a staged column holds.
export const FLOATS = 0;
export const SIGNED_INTEGERS = 1;
export const UNSIGNED_INTEGERS = 2;

// How `toKeyCells` treats a run, a bit each.
/** A key that is NaN is marked as a gap, and not refused. */
export const TAKES_GAPS = 1;
/** So is one that the table's kind of key cannot hold. */
export const TAKES_UNFIT = 2;
/** The facade has marked some gaps itself. */
export const HAS_MARKS = 4;

// The statistics.
export const COUNT_OF = 0;
export const SUM_OF = 1;
export const MEAN_OF = 2;
export const MIN_OF = 3;
export const MAX_OF = 4;
export const FIRST_OF = 5;
export const LAST_OF = 6;
export const VARIANCE_OF = 7;
export const ARG_MIN_OF = 8;
export const ARG_MAX_OF = 9;
export const PERCENTILE_OF = 10;
