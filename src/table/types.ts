// The types of a table's public API. K is the name of its key, C those of its other columns, and T its `keyType`.

import type { ArrowVector, Column, Ends, MatchOptions } from "../types.js";

export type TableKeyType = "number" | "bigint";

export type TableOptions<
  K extends string = string,
  C extends string = string,
  T extends TableKeyType = TableKeyType,
> = {
  /** The name of the column that orders the rows. */
  key: K;
  /** The names of up to 64 others. */
  columns: readonly C[];
  /** `"bigint"` is for signed 64-bit keys, such as nanoseconds. Default: `"number"`. */
  keyType?: T | undefined;
  /** Whether a row replaces the one that has its key. */
  unique?: boolean | undefined;
} & ("number" extends T ? unknown : { keyType: "bigint" });

/** The options of `SortedTable.from`. Without `columns`, it takes all the others that the data has. */
export type TableLoadOptions<
  K extends string = string,
  C extends string = string,
  T extends TableKeyType = TableKeyType,
> = Omit<TableOptions<K, C, T>, "columns"> & {
  key: K;
  columns?: readonly C[] | undefined;
  keyType?: T | undefined;
  /** Leaves out the rows whose key is a gap. */
  missing?: "skip" | undefined;
};

/** What a table takes as a cell. It stores a number. `null`, `undefined`, NaN and an invalid date are a gap, which it gives as NaN. */
export type TableCell = number | boolean | bigint | Date | null | undefined;

/** A key as a table gives it. */
export type TableKey<T extends TableKeyType> = T extends "bigint" ? bigint : number;

/** A key as a table takes it. */
export type TableKeyInput<T extends TableKeyType> = T extends "bigint" ? bigint | number : NonNullable<TableCell>;

export type TableRow<K extends string, C extends string, T extends TableKeyType = "number"> = {
  [N in K]: TableKey<T>;
} & { [N in C]: number };

/** A row as a table takes it. */
export type TableInput<K extends string, C extends string, Key = TableCell> = string extends C
  ? object
  : { readonly [N in K]: Key } & { readonly [N in C]?: TableCell };

/** Some columns as typed arrays, by their names. */
export type TableColumns<K extends string, N extends string, T extends TableKeyType = "number"> = {
  [M in N]: ReturnType<(M extends K ? (T extends "bigint" ? BigInt64Array : Float64Array) : Float64Array)["slice"]>;
};

/** As much of a table of apache-arrow or flechette as a `SortedTable` reads. */
export interface ArrowTable {
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
  getChild(name: never): unknown;
}

/** An object of columns, an array of row objects, or a table of apache-arrow or flechette. */
export type TableData<K extends string, C extends string> =
  | (string extends C
      ? object
      : { readonly [N in K | C]: Column<TableCell> | ArrowVector<unknown> } & ({} | Record<string, unknown>))
  | readonly TableInput<K, C>[]
  | ArrowTable;

/** A value to equal, or bounds. A gap meets neither. */
export type TableCondition = NonNullable<TableCell> | Ends<NonNullable<TableCell>>;

/** `gt`, `gte`, `lt` and `lte` are bounds for the key. All that is given must hold. */
export interface TableQuery<K extends string, C extends string, T extends TableKeyType = "number"> extends Ends<
  TableKeyInput<T>
> {
  where?: { readonly [N in K | C]?: TableCondition | undefined } | undefined;
}

export interface TableRangeQuery<
  K extends string,
  C extends string,
  T extends TableKeyType = "number",
> extends TableQuery<K, C, T> {
  /** From the last row to the first. */
  reverse?: boolean | undefined;
  /** Passes over this many of the rows that match. */
  offset?: number | undefined;
  /** At most this many rows. */
  limit?: number | undefined;
}

export type TableMatchOptions = Pick<MatchOptions, "match" | "within">;

/** One range a row. The columns have one length, and at least one is given. */
export type TableWindows<T extends TableKeyType = "number"> = Ends<Column<TableKeyInput<T>>>;

export interface DownsampleOptions<T extends TableKeyType = "number"> {
  /** Where the chart starts. Default: at the first row. */
  gte?: TableKeyInput<T> | undefined;
  /** Where it ends. Default: at the last row, which is then included. */
  lt?: TableKeyInput<T> | undefined;
  /** How many pixels wide it is. */
  width: number;
}

/** A percentile is written as `"p99"` or `"p99.9"`. */
export type Statistic =
  | "count"
  | "sum"
  | "mean"
  | "min"
  | "max"
  | "first"
  | "last"
  | "variance"
  | "argMin"
  | "argMax"
  | "median"
  | `p${number}`;

/** The statistics that are wanted of each column. S is what was given, in which no other name may stand. */
export type Statistics<K extends string, C extends string, S = unknown> = {
  readonly [N in K | C | keyof S]?: `${N & (string | number)}` extends C
    ? readonly Statistic[]
    : N extends K
      ? readonly "count"[]
      : never;
};

/** A V for each statistic that S asks for. */
export type StatisticsOf<S, V> = {
  -readonly [N in keyof S]: NonNullable<S[N]> extends readonly (infer Name extends string)[]
    ? { [M in Name]: V }
    : never;
};
