// Arrow vectors, made from arrays and read back with Arrow's own `get`.

import * as arrow from "apache-arrow";
import { upTo } from "./random.js";

export const vectorOf = (items, type = new arrow.Float64()) => arrow.vectorFromArray(items, type);
export const itemsOf = (column) => upTo(column.length).map((row) => column.get(row));
