// What differs between the builds of the core.

/** It is built for maps and again for tables, so that neither pays for the other in time or in size. */
// @ts-expect-error: scripts/build.mjs defines it
export const FOR_TABLES: bool = isDefined(TABLES);

/** The slots of a full-size block. */
// @ts-expect-error: asconfig.json defines it
export const FULL: i32 = BLOCK_CAPACITY;
