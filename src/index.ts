export { QMapIterator, QMutableMapIterator } from "./iterators/java.js";
export type { ConstStlIterator, StlIterator } from "./iterators/stl.js";
export { QMap } from "./qmap.js";
export { QMultiMap } from "./qmultimap.js";
export type { QMapOptions } from "./storage/config.js";
export type { Aggregate } from "./storage/scan.js";
export type { Bounds, RangeOptions } from "./storage/spans.js";
