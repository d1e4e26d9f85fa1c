// Every number that the core and the facade must agree on. Both compilers read this file.

// Registers: fixed addresses that carry what a call cannot pass or return without boxing.
/** 8 bytes: the key to look for; after a removal, the removed key's cell. */
export const KEY = 64;
/** f64: the number to store. After a removal, the removed number or handle. */
export const VALUE = 72;
/** f64: the stamp to store, or the stamp that a seek must get below. */
export const STAMP = 80;
/** bool: whether the search for a `compare` key found it. */
export const PRESENT = 88;
/** i32: where that search ended. After `put`, where the entry is. */
export const POSITION = 92;
/** f64 each: the result of `aggregate`. */
export const SUM = 96;
export const MIN = 104;
export const MAX = 112;
/** u32: the bytes that are allocated and not freed. */
export const USED = 120;
/** Written and never read: see touch.ts. */
export const TOUCHED = 124;
/** The keys of `getBatch`, 8 bytes each, and its answers, 4 bytes each. */
export const BATCH_KEYS = 1024;
export const BATCH_ANSWERS = 3072;
export const BATCH_SIZE = 256;
/** The allocator's free lists. They end below `memoryBase` in asconfig.json. */
export const FREE_LISTS = 4096;

// A block is a header and then its columns: keys, values and, if stamped, stamps.
// Blocks are 64-byte aligned, so a position is a block's address plus a slot. Position 0 is the end.
export const SLOT_MASK = 63;
export const COUNT = 0;
export const CAPACITY = 4;
export const NEXT = 8;
export const PREVIOUS = 12;
/** The offsets of the value and stamp columns within this block; 0 for no stamps. */
export const VALUES = 16;
export const STAMPS = 20;
export const KEYS = 64;

// A key cell is an i64. It is the key itself for the first two kinds; for the others its low word
// is a key handle, and its high word the address of a string's text or, in a merge, a `compare` key's rank.
export const NUMBER_KEYS = 0;
export const BIGINT_KEYS = 1;
export const STRING_KEYS = 2;
export const COMPARE_KEYS = 3;
/** Text is a u32 length and then UTF-16 code units. */
export const TEXT_UNITS = 4;
/** What `searchBelow` returns for a place between two equal keys. */
export const CONTRADICTION = 1;

// A value is an f64 in a list of numbers. Otherwise it is 32 bits other than -1 and -2, which the core never reads.
/**
 * What any read may return in place of its answer: call `rebuildDirectory` and ask again. So reads never grow
 * memory, and need no check of the views. No position is this high.
 */
export const DIRECTORY_DUE = -2;

// Which neighbour of a key `getBeside` gives. Bit 0 passes the key's own entries, and bit 1 then steps back.
export const AT_LEAST = 0;
export const ABOVE = 1;
export const BELOW = 2;
export const AT_MOST = 3;

// What `put` does when the key is there already.
export const KEEP = 0;
export const REPLACE = 1;
export const REPEAT = 2;

// What `put` did. The first two allocate nothing, and the first is for scalar keys only.
export const ADDED_IN_PLACE = 0;
export const FOUND = 1;
export const ADDED = 2;
export const REPEATED = 3;
export const NO_MEMORY = 4;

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
