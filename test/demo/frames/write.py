# Writes one small table as pandas and polars do by default. Run it in this folder.

from datetime import datetime
from decimal import Decimal

import pandas
import polars

columns = {
    "when": [datetime(2026, 1, 13), datetime(2026, 2, 1, 12)],
    "kind": ["a", "b"],
    "count": [3, 4],
    "share": [0.7, None],
    "price": [Decimal("9.99"), Decimal("-1.50")],
    "tags": [[1], [2, 3]],
}
frame = pandas.DataFrame(columns).astype({"kind": "category", "share": "float32"})
frame.to_feather("pandas.feather")
frame.to_parquet("pandas.parquet")
frame = polars.DataFrame(columns).cast({"kind": polars.Categorical, "share": polars.Float32})
frame.write_ipc("polars.arrow")
frame.write_parquet("polars.parquet")
