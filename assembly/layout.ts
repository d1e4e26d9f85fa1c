// Every number that the core and the facade must agree on. Both compilers read this file.

// Registers: fixed addresses that carry what a call cannot pass or return without boxing.
/** 8 bytes: the staged key, which the next search or write is about; or the cell of the key that a call found. */
export const KEY = 64;
/** 8 bytes: the number to store; or the number or value cell that a call found. */
export const VALUE = 72;
/** f64: the stamp to store or to seek. */
export const STAMP = 80;
/** i32: whether the last search ended on its key. */
export const FOUND = 88;
/** i32: where a call that returns something else has ended. */
export const POSITION = 92;
/** f64 each: the result of `summarize`. */
export const SUM = 96;
export const MIN = 104;
export const MAX = 112;
/** u32: the bytes of all lists together, and the address up to which memory has ever been given out. */
export const USED = 120;
export const EXTENT = 124;
/** Written and never read, so that no compiler drops the loads that were summed into it. */
export const SINK = 128;
/** The keys of a batch, 8 bytes each, and its answers, 4 bytes each. */
export const BATCH_KEYS = 1024;
export const BATCH_ANSWERS = 3072;
export const BATCH_SIZE = 256;
/** The allocator's free lists. */
export const FREE_LISTS = 4096;
/** Room for the text of a staged key. It ends at `memoryBase` in asconfig.json. */
export const PROBE = 6144;
export const PROBE_BYTES = 2048;

// The head of a list: its size, the bytes that it holds, its end leaves and its root.
export const SIZE = 0;
export const BYTES = 4;
export const FIRST = 8;
export const LAST = 12;
export const ROOT = 16;
export const HEAD_BYTES = 32;

// A block is a header and then its columns: keys, and values or links.
// Blocks are 64-byte aligned, so a position is a block's address plus a slot. Position 0 is the end.
export const SLOT_MASK = 63;
export const COUNT = 0;
/** The offset of the value column within this block. A link there is 8 bytes, and starts with its child's address. */
export const VALUES = 4;
export const NEXT = 8;
export const PREVIOUS = 12;
export const PARENT = 16;
/** The address of a leaf's stamps, f64 each; 0 while they are all 0. */
export const STAMPS = 20;
/** One byte: 0 for a leaf. */
export const LANE = 28;
export const KEYS = 32;

// A key cell is an i64. For the first two kinds it is the key. For the others its low word is a handle, and its high
// word is the same in just those entries that share a key: the address of their text, or a number that the facade picks.
export const NUMBER_KEYS = 0;
export const BIGINT_KEYS = 1;
export const TEXT_KEYS = 2;
export const COMPARE_KEYS = 3;
/** A text is a u32 length and then that many bytes. */
export const TEXT_START = 4;

/** What `getNumber` gives for an absent key. No handle or index is this large, and no engine need box it. */
export const NO_CELL = 1073741823;

// Which neighbour of a key `getBeside` gives. Bit 0 passes the key's own entries, and bit 1 then steps back.
export const AT_LEAST = 0;
export const ABOVE = 1;
export const BELOW = 2;
export const AT_MOST = 3;

// Which neighbour, if any, has the key of an entry that is inserted.
export const ALONE = 0;
export const LIKE_NEXT = 1;
export const LIKE_PREVIOUS = 2;

// What `putInPlace` did. It leaves the entry, or the place for it, in POSITION.
export const ADDED = 0;
export const PRESENT = 1;
export const NEEDS_ROOM = 2;

// What a removal did. After the last, the list holds other memory than before.
export const NOT_FOUND = 0;
export const REMOVED = 1;
export const RESIZED = 2;

// A record of a bulk job: a key cell, then the index of the input that gives its value.
// The index has its sign bit set where a value of the batch replaces that of the list's next entry.
export const RECORD = 12;
export const RECORD_INDEX = 8;
/** Room for the radix sort's counters: two digits of 11 bits, which is the most that MOST_COPIED records get. */
export const SORT_COUNTERS = 32768;
/** The most records that the radix sort copies aside. */
export const MOST_COPIED = 32768;

// How `merge` combines a list with a batch.
export const INSERT = 0;
export const UNION = 1;
export const INTERSECTION = 2;
export const DIFFERENCE = 3;

// What `merge` does with the batch's equal keys: the last value wins, or all stay in one of two orders.
export const LAST_WINS = 0;
export const NEWEST_FIRST = 1;
export const OLDEST_FIRST = 2;
