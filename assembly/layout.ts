// Every number that the core and the facade must agree on. Both compilers read this file.

// Registers: fixed addresses that carry what a call cannot pass or return without boxing. Each has one meaning. The function
// that makes a call writes those that it takes, and reads those that it leaves.
/** 8 bytes: the staged key, which the next search or write is about. */
export const KEY = 64;
/** f64: the number to store. */
export const VALUE = 72;
/** i32: which neighbour has the key for which `put` found no room. */
export const TIE = 80;
/** i32: how many moves lie at MOVES. The facade makes them at once, and sets this to 0. */
export const MOVE_COUNT = 84;
/** i32: whether the last search ended on its key. */
export const FOUND = 88;
/** i32: the position at which a write to one leaf has ended. */
export const POSITION = 92;
/** f64 each: the result of `summarize`. */
export const SUM = 96;
export const MIN = 104;
export const MAX = 112;
/** u32: the bytes of all lists together, and the address up to which memory has ever been given out. */
export const USED = 120;
export const EXTENT = 124;
/** i32: takes sums of loads, so that no compiler drops them. It is never negative. */
export const SINK = 128;
/** i32: how many more bytes can be given out before memory should grow. */
export const ROOM = 132;
/** i32: the length of the longest text that the heap has held. */
export const LONGEST = 136;
/** i32: the bytes that `gatherTexts` has copied. */
export const GATHERED = 140;
/** i32: the index at which `groupRun` has stopped. */
export const NEXT_INDEX = 144;
/** i32: where the facade's search for a compared key has ended. It sets FOUND too. */
export const BOUND = 148;
/** u64: the greatest distance of a match for `findRun`, as `distanceTo` measures it. */
export const WITHIN = 152;
/** 64 bytes that a block uses while it rearranges its offsets. */
export const SPARE_OFFSETS = 192;
/** The leaves or positions, 4 bytes each, of the keys that are searched for together. */
export const ANSWERS = 3072;
export const MOST_ANSWERS = 256;
/** What an insert or a removal asks of the facade's item array: pairs of a handle, and its new handle or one of these. */
export const MOVES = 1024;
export const CLEAR_ENTRY = -1;
export const TAKE_SEGMENT = -2;
export const FREE_SEGMENT = -3;
/** The allocator's free lists: for odd multiples of 8, and for all other sizes. */
export const ODD_FREE_LISTS = 256;
export const FREE_LISTS = 4096;
/** Room for the text of a staged key. */
export const PROBE = 6144;
export const PROBE_BYTES = 2048;

// The records that describe a job, with the i32 fields that the facade uses. runs/write.ts and runs/merge.ts explain them.
export const WRITE_JOB = 320;
export const WRITE_LIST = 320;
export const WRITE_RUN = 324;
export const WRITE_MODE = 328;
export const WRITE_COLUMNS = 332;
export const WRITE_SEGMENT = 336;
export const WRITE_ROOM = 340;
export const WRITE_FAILED = 344;
export const WRITE_LATE = 348;
export const WRITE_LOGGED = 352;
export const MERGE_JOB = 384;
export const MERGE_KIND = 384;
export const MERGE_COLUMNS = 388;
export const MERGE_STEPS = 392;
export const MERGE_MODE = 396;
export const MERGE_FIRST = 400;
export const MERGE_FIRST_END = 404;
export const MERGE_SECOND = 408;
export const MERGE_SECOND_END = 412;

// A run is some rows as four columns. Whole columns enter and leave the core as runs, through the three places below, which
// are the stage. The columns' offsets differ by no power of two, so that they fall in different sets of the cache.
export const RUN_LENGTH = 4096;
/** Keys as JavaScript wrote them, or cells: 8 bytes each. */
export const RUN_KEYS = 0;
/** f64 each. */
export const RUN_NUMBERS = 33088;
export const RUN_STAMPS = 66176;
/** i32 each: where a row has come from, which is its handle, its row in a column or its row in another run. */
export const RUN_ORIGINS = 99264;
/** The first two places go on with room for the texts of their keys. */
export const RUN_TEXTS = 115968;
export const RUN_TEXT_BYTES = 32768;
export const FIRST_RUN = 8192;
export const SECOND_RUN = 157184;
/** What is made of the other two. */
export const THIRD_RUN = 306176;
/** i32 for each row of the run that was written or looked for: what `put` or `get` would have given. */
export const OUTCOMES = 422144;
/** `memoryBase` in asconfig.json. */
export const STAGE_END = 442368;
/** The records by which `writeRun` can be undone. A write that logs has only the first run in use. */
export const LOG = 157184;
/**
 * Two i32 and an f64. They are APPENDED and a count; or an entry and INSERTED; or an entry that a row has changed, that row, and
 * the number before. An entry is named by its index if its key is a text, and else by its row's origin.
 */
export const LOG_RECORD = 16;
export const APPENDED = -1;
export const INSERTED = -1;

// How the keys of a column become cells, a bit each.
/** The order descends. */
export const MIRRORED = 1;
/** They are unsigned, so one with the top bit set is too large. */
export const UNSIGNED = 2;
/** A row whose key, or whose number, is NaN is left out. */
export const SKIPS_KEYS = 4;
export const SKIPS_NUMBERS = 8;

// Which columns of a run are in use, a bit each. It has keys unless it is WITHOUT_KEYS.
export const WITH_NUMBERS = 1;
export const WITH_STAMPS = 2;
export const WITH_HANDLES = 4;
export const WITH_LOG = 8;
export const WITHOUT_KEYS = 16;

// The head of a list: its size, the bytes that it holds, its end leaves and its root.
export const SIZE = 0;
export const LIST_BYTES = 4;
export const FIRST = 8;
export const LAST = 12;
export const ROOT = 16;
export const HEAD_BYTES = 32;

// A block is a header and then its columns: keys; a leaf's offsets; and its numbers, or an express block's links.
// Blocks are 64-byte aligned, so a position is a block's address plus a slot. Position 0 is the end.
export const SLOT_MASK = 63;
export const COUNT = 0;
/** Where a leaf's segment of the facade's item array starts. An entry's handle is this plus its offset, which is one byte. */
export const SEGMENT = 4;
export const NEXT = 8;
export const PREVIOUS = 12;
export const PARENT = 16;
/** The address of a leaf's stamps, f64 each; 0 while they are all 0. */
export const STAMPS = 20;
/** One byte each: the lane, 0 for a leaf; the capacity; and an eighth of the offset of the numbers or links, or 0. */
export const LANE = 28;
export const CAPACITY = 29;
export const VALUES = 30;
export const KEYS = 32;

// A key cell is an i64. For the first two kinds it is the key. For the others its high word is the same in just those
// entries that share a key: the address of their text, or a serial number. A compared key's low word is its handle.
export const NUMBER_KEYS = 0;
export const BIGINT_KEYS = 1;
export const TEXT_KEYS = 2;
export const COMPARE_KEYS = 3;
/** A text is a u32 length and then that many bytes. */
export const TEXT_START = 4;

/** What `get` gives for an absent key. No handle or index is this large, and no engine need box it. */
export const NO_CELL = 1073741823;

// Which entry `seek` gives for a key. Among the first four, bit 0 passes the key's own entries and bit 1 then steps back.
export const AT_LEAST = 0;
export const ABOVE = 1;
export const BELOW = 2;
export const AT_MOST = 3;
export const EXACT = 4;
export const NEAREST = 8;
/** Added to one of those by a caller that will go back up the lanes, to write or to count. */
export const BY_LANES = 16;

// Which neighbour, if any, has the key of an entry that is inserted.
export const NO_TIE = 0;
export const TIE_WITH_NEXT = 1;
export const TIE_WITH_PREVIOUS = 2;

// What a write does when the key is there already. The last three combine numbers, and are for runs alone.
export const KEEP = 0;
export const REPLACE = 1;
export const REPEAT = 2;
export const BY_SUM = 3;
export const BY_MIN = 4;
export const BY_MAX = 5;
/** What `put` and `removeOne` give where only `putAt` and `removeAt` can do their work. */
export const NOT_SIMPLE = -1;

// A record of a sort: a key cell, and then its row.
export const RECORD = 12;
export const RECORD_INDEX = 8;
/** Room for the radix sort's counters: two digits of 11 bits, which is the most that MOST_COPIED records get. */
export const SORT_COUNTERS = 32768;
/** The most records that the radix sort copies aside. */
export const MOST_COPIED = 32768;

// A merge has a step for each outcome of comparing the next rows of two runs. A step is three bits.
export const PASSES_FIRST = 1;
export const PASSES_SECOND = 2;
/** The row that is passed goes to the result. If both are passed, the first does. */
export const KEEPS = 4;
/** Where the three steps lie in one number. That for a lower first row is at 0. */
export const IF_EQUAL = 3;
export const IF_HIGHER = 6;
