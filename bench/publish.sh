#!/usr/bin/env bash
# Times all that docs/performance.md shows, and rewrites it. Run nothing else meanwhile.
set -euo pipefail
cd "$(dirname "$0")/.."

bench() { node bench/run.js "$@"; }
bench numbers-{get,set,delete,forEach}-{10k,1M} --rounds 3 --save numbers
for engine in node chromium firefox; do
  bench tables --in $engine --only QMap --only loop --only flatbush --rounds 7 --save tables-$engine
done
bench bars backfill chart spans band noise --only DuckDB-Wasm --rounds 3 --save tables-duckdb
for engine in node chromium firefox; do bench tasks --in $engine --rounds 3 --save tasks-$engine; done
bench kinds columns --rounds 3 --save columns
for engine in node chromium firefox; do bench jobs --in $engine --rounds 1 --save jobs-$engine; done
bench numbers-{get,set,delete,forEach}-10M --rounds 1 --save numbers-10M
bench clones --rounds 1 --save clones
bench filter bytes-{number,fraction,packed,set,set-loaded,string,tiny,table} bundle bundle-table startup --rounds 3 --save others
bench $(bench --help | grep -oE '[A-Za-z]+-(100|1M)\b' | grep -vE '^(snapshot|fork|eight|versions)-' | sort -u) special --rounds 1 --save operations
node bench/report.js
