// Every row, by table.

/** @import { Row } from "../types.js" */

import { CLONES } from "./clones.js";
import { COLUMNS } from "./columns.js";
import { CROSS_FILTER } from "./cross-filter.js";
import { JOBS } from "./jobs.js";
import { KINDS } from "./kinds.js";
import { NUMERIC_INDEX } from "./numeric-index.js";
import { OPERATIONS } from "./operations.js";
import { SIZES } from "./sizes.js";
import { SPECIAL } from "./special.js";
import { TABLES_IN_SQL } from "./tables-in-sql.js";
import { tableJobs } from "./tables.js";
import { TASKS } from "./tasks.js";

/** @type {Record<string, Record<string, Row>>} */
export const TABLES = {
  jobs: JOBS,
  numbers: NUMERIC_INDEX,
  tables: tableJobs(TABLES_IN_SQL),
  tasks: TASKS,
  kinds: KINDS,
  clones: CLONES,
  columns: COLUMNS,
  operations: OPERATIONS,
  special: SPECIAL,
  filter: CROSS_FILTER,
  sizes: SIZES,
};

/** @type {Record<string, Row>} */
export const ROWS = Object.assign({}, ...Object.values(TABLES));
