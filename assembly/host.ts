// What the core needs from JavaScript.

/** Memory has grown, so every typed-array view of it is dead. */
export declare function grown(): void;

/**
 * Orders two key handles: -1, 0 or 1. It runs user code, which may throw or re-enter this instance
 * for another list. A caller must hold nothing in globals or registers, and must not have written yet.
 */
export declare function compareKeys(a: i32, b: i32): i32;
