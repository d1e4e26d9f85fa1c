export { QMapIterator, QMutableMapIterator } from "./iterators/java.js";
export type { ConstStlIterator, StlIterator } from "./iterators/stl.js";
export { QMap } from "./qmap.js";
export { QMultiMap } from "./qmultimap.js";
export type { Aggregate, Buckets } from "./queries/analytics.js";
export type { Difference } from "./queries/compare.js";
export type { Bounds, RangeOptions } from "./queries/ranges.js";
export type { QMapOptions } from "./state/config.js";
