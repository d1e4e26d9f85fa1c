// One measurement in a browser's worker. These are the rows that need nothing of Node.

import { CLONES } from "../rows/clones.js";
import { JOBS } from "../rows/jobs.js";
import { NUMERIC_INDEX } from "../rows/numeric-index.js";
import { OPERATIONS } from "../rows/operations.js";
import { tableJobs } from "../rows/tables.js";
import { TASKS } from "../rows/tasks.js";

addEventListener("message", ({ data: [row, contender] }) => {
  const measuring = async () =>
    ({ ...JOBS, ...CLONES, ...OPERATIONS, ...NUMERIC_INDEX, ...TASKS, ...tableJobs() })[row].measure(contender);
  measuring().then(postMessage, (error) => postMessage({ error: String(error) }));
});
