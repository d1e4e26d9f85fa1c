// DuckDB-Wasm in Node, with one thread.

import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** Starts a database. `query` gives an Arrow table, and `load` makes a table of some columns, or adds to one. */
export async function startDuckDB() {
  const require = createRequire(import.meta.url);
  const entry = require.resolve("@duckdb/duckdb-wasm/blocking");
  const { createDuckDB, NODE_RUNTIME, VoidLogger } = require(entry);
  const { tableFromArrays, tableToIPC } = await import("@uwdata/flechette");
  const bundle = (/** @type {string} */ name) => ({ mainModule: join(dirname(entry), `duckdb-${name}.wasm`) });
  const database = await createDuckDB({ mvp: bundle("mvp"), eh: bundle("eh") }, new VoidLogger(), NODE_RUNTIME);
  await database.instantiate();
  const connection = database.connect();
  return {
    /** @type {(sql: string) => import("apache-arrow").Table} */
    query: (sql) => connection.query(sql),
    /** @type {(name: string, columns: Record<string, Float64Array>, create?: boolean) => void} */
    load(name, columns, create = true) {
      connection.insertArrowFromIPCStream(tableToIPC(tableFromArrays(columns), { format: "stream" }), { name, create });
    },
  };
}
