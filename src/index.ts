export { ConstStlIterator, StlIterator } from "./iterators/stl.js";
export { QMapIterator, QMutableMapIterator } from "./java-iterators.js";
export { QMap, QMultiMap, type ReadonlyQMap } from "./qmap.js";
export { SortedSet } from "./sorted-set.js";
export type {
  Aggregate,
  ArrayOf,
  ArrowVector,
  BatchOptions,
  Bound,
  BoundColumns,
  Bounds,
  Buckets,
  Column,
  Combine,
  CombineOptions,
  Descending,
  Difference,
  Ends,
  Field,
  KeyType,
  LiveIterator,
  MatchOptions,
  NumberArray,
  OrderOptions,
  OwnTypedArrayOf,
  QMapOptions,
  RangeOptions,
  SetLike,
  SortKey,
  TypedArrayOf,
} from "./types.js";
