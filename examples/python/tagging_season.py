"""An invented tagging season, from data frames to a report: `python tagging_season.py`.

It writes alder.duckdb and the folder reports where it is run. Editors that know `# %%` open it as
a notebook.
"""

# %% The crew's records. Each row of carcasses is a tally of like fish.
from datetime import date

import polars as pl

import kype

marks = pl.DataFrame(
    {
        "date": [date(2023, 9, day) for day in (4, 11, 18, 25, 29)],
        "count": [12, 70, 110, 60, 10],
    }
)
carcasses = pl.DataFrame(
    {
        "date": [date(2023, 10, day) for day in (2, 9, 9, 16, 16, 23, 23, 30)],
        "marked": ["no", "yes", "no", "yes", "no", "yse", "no", "no"],
        "count": [15, 5, 80, 10, 150, 4, 66, 10],
    }
)

# %% One cell is mistyped, so nothing is loaded, and the error says where.
river = kype.Warehouse("alder.duckdb")
try:
    river.run({"marks": marks, "recoveries": carcasses}, population="Alder")
except kype.KypeError as refusal:
    print(refusal.findings.select("file", "source_row", "value").rows())

# %% Mend it, and run again.
carcasses = carcasses.with_columns(pl.col("marked").replace("yse", "yes"))
print(river.run({"marks": marks, "recoveries": carcasses}, population="Alder"))

# %% The estimate, and what is left for you to settle.
year = river.table("escapement").row(0, named=True)
print(f"Alder 2023: {year['estimate']:,.0f} ({year['ci_lower']:,.0f} to {year['ci_upper']:,.0f})")
for sentence in river.questions()["sentence"]:
    print(sentence)

# %% The same estimator, on the totals alone.
print(kype.chapman(marked=262, inspected=340, recaptured=19))

# %% Pages to read and sign.
print(river.report("reports"))
river.close()
