// Every number that the core and the facade must agree on. Both compilers read this file.

// Registers: fixed addresses that carry what a call cannot pass or return without boxing.
/** 8 bytes: the staged key, which the next search or write is about. */
export const KEY = 64;
/** 8 bytes: the number to store, or the greatest distance of a batch's matches. */
export const VALUE = 72;
/** i32: which neighbour has the key for which `put` found no room. */
export const LIKE = 80;
/** i32: how many moves the last insert or removal has left at MOVES. */
export const MOVE_COUNT = 84;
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
/** i32: takes sums of loads, so that no compiler drops them. It is never negative. */
export const SINK = 128;
/** i32: how many more bytes can be given out before memory should grow. */
export const ROOM = 132;
/** i32: the length of the longest text that the heap has held. */
export const LONGEST = 136;
/** 64 bytes that a block uses while it rearranges its places. */
export const SPARE_PLACES = 192;
/** The keys of a batch, 8 bytes each, and its answers, 4 bytes each. */
export const BATCH_KEYS = 1024;
export const BATCH_ANSWERS = 3072;
export const BATCH_SIZE = 256;
/** What an insert or a removal asks of the facade's table: pairs of a handle, and its new handle or one of these. */
export const MOVES = 1024;
export const CLEAR_ENTRY = -1;
export const TAKE_STRETCH = -2;
export const FREE_STRETCH = -3;
/** The allocator's free lists: for odd multiples of 8, and for all other sizes. */
export const ODD_FREE_LISTS = 256;
export const FREE_LISTS = 4096;
/** Room for the text of a staged key. It ends at `memoryBase` in asconfig.json. */
export const PROBE = 6144;
export const PROBE_BYTES = 2048;
/** The results of `summarizeBatch`: for each span, three f64 in the order of the registers. */
export const SUMMARIES = 6144;
export const SUMMARY_BATCH = 85;

// The head of a list: its size, the bytes that it holds, its end leaves and its root.
export const SIZE = 0;
export const BYTES = 4;
export const FIRST = 8;
export const LAST = 12;
export const ROOT = 16;
export const HEAD_BYTES = 32;

// A block is a header and then its columns: keys; a leaf's places; and its numbers, or an express block's links.
// Blocks are 64-byte aligned, so a position is a block's address plus a slot. Position 0 is the end.
export const SLOT_MASK = 63;
export const COUNT = 0;
/** Where a leaf's stretch of the facade's table starts. An entry's handle is this plus its place, which is one byte. */
export const STRETCH = 4;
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
export const ALONE = 0;
export const LIKE_NEXT = 1;
export const LIKE_PREVIOUS = 2;

// What `put` does when the key is there already.
export const KEEP = 0;
export const REPLACE = 1;
export const REPEAT = 2;
/** What `put` and `removeOne` give where only `insertAt` and `removeAt` can do their work. */
export const NOT_SIMPLE = -1;

// A record of a bulk job: a key cell, then the index of its input. Where a merge gives an entry the value of another
// input, the index has its sign bit set, and one more record follows with the index of that input.
export const RECORD = 12;
export const RECORD_INDEX = 8;
/** Room for the radix sort's counters: two digits of 11 bits, which is the most that MOST_COPIED records get. */
export const SORT_COUNTERS = 32768;
/** The most records that the radix sort copies aside. */
export const MOST_COPIED = 32768;

// What `merge` does with a batch's entries under a key that the list has: it takes them, or it leaves them out.
export const INSERT = 0;
export const UNION = 1;

// What `merge` does with the batch's equal keys: the last value wins, or all stay in one of two orders.
export const LAST_WINS = 0;
export const NEWEST_FIRST = 1;
export const OLDEST_FIRST = 2;
