// Small tables that tests start from.

import { SortedTable } from "../library.js";

export const emptyTable = (options) => new SortedTable({ key: "time", columns: ["price"], ...options });

/** Times 10, 20 and 30, with a gap in the middle. */
export const threeRows = (options) => emptyTable(options).insertMany({ time: [10, 20, 30], price: [1, null, 3] });

/** A column `x`, whose keys are the rows' indexes. */
export const tableOfCells = (x) => SortedTable.from({ row: Array.from(x, (_, row) => row), x }, { key: "row" });

export const columnOf = (table, name) => [...table.select({ columns: [name] })[name]];
