// Every row, by table.

/** @import { Row } from "../types.js" */

import { CLONES } from "./clones.js";
import { COLUMNS } from "./columns.js";
import { CROSS_FILTER } from "./cross-filter.js";
import { JOBS } from "./jobs.js";
import { OPERATIONS } from "./operations.js";
import { SIZES } from "./sizes.js";
import { SPECIAL } from "./special.js";

/** @type {Record<string, Record<string, Row>>} */
export const TABLES = {
  jobs: JOBS,
  clones: CLONES,
  columns: COLUMNS,
  operations: OPERATIONS,
  special: SPECIAL,
  filter: CROSS_FILTER,
  sizes: SIZES,
};

/** @type {Record<string, Row>} */
export const ROWS = Object.assign({}, ...Object.values(TABLES));
