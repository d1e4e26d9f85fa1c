export { QMapIterator, QMutableMapIterator } from "./iterators/java.js";
export { ConstStlIterator, StlIterator } from "./iterators/stl.js";
export { QMap, type ReadonlyQMap } from "./qmap.js";
export { QMultiMap } from "./qmultimap.js";
export { SortedSet } from "./sorted-set.js";
export type { Aggregate, Bound, Bounds, Buckets, Column, Difference, QMapOptions, RangeOptions } from "./types.js";
