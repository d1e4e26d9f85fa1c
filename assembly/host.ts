// What the core needs from JavaScript.

/** Memory has grown, so every typed-array view of it is dead. */
export declare function grown(): void;

// The next two run user code, which may throw or re-enter this instance for another list. A caller must
// hold nothing in globals or registers, and must not have written yet.

/** Orders two key handles: -1, 0 or 1. */
export declare function compareKeys(a: i32, b: i32): i32;

/**
 * How many of `count` cells are below the key being looked for, plus EQUAL if the next of them is that key.
 * One call bisects a whole block, because a call out costs more than most comparators do.
 */
export declare function searchKeys(cells: usize, count: i32): i32;
