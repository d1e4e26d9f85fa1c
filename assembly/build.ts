// The core is built twice, for maps and for tables, so that neither pays for the other in time or in size.

// @ts-expect-error: scripts/build.mjs defines it
export const FOR_TABLES: bool = isDefined(TABLES);
