"""One warehouse for every test here. Each population is a scenario, small enough for paper."""

from datetime import date

import polars as pl
import pytest

from kype.warehouse.project import PROJECT

# Every tagged year has M = 199, C = 299 and R = 29, which give 200 x 300 / 30 - 1 = 1,999.
TAGGED = (
    *("both_sides", "no_records", "none_taken", "unknown_inside", "unknown_outside"),
    *("overdrawn", "other_stock", "creel_above", "creel_split", "creel_unsplit", "cards"),
    *("taken_twice", "past_weir", "all_taken", "old_survey"),
    *("sport_taken_twice", "sport_above_sampled_nets", "unlisted_broodstock", "fewer_than_seen"),
    *("part_creel_and_few_tickets", "ratio_and_broodstock", "ratio_and_sport"),
    *("whole_creel", "part_creel", "part_creel_and_tickets", "part_creel_above"),
)
SUBJECTS = ("account", "broods", "in_season")
# The example survey; "part" also has an open September that nobody sampled.
CREELS = [name for name in TAGGED if "creel" in name]
# Of 10,000 fish, half male, 4,000 are caught, 80% male; that leaves 30% male.
RATIOS = [name for name in TAGGED if "ratio" in name]
MALE_PERCENTS = {"tagging": 50, "fishery": 80, "weir": 30}

POPULATIONS = """
    population,basin,species,stock_aggregate,escapement_goal,projection_lag_days
    both_sides,Alder,Chum,North,1500,
    weir,Alder,chum,North,1000,
    no_records,Birch,chum,North,2500,
    unsurveyed,Birch,chum,,,
    none_taken,Alder,coho,,1999,
    tagging,,,,,2
"""
REMOVALS = """
    population,run_year,kind,count,se,cv,in_estimate,age
    both_sides,2002,commercial,300,30,,yes,
    both_sides,2002,Commercial,100,,,no,
    both_sides,2002,recreational,400,,0.1,,
    both_sides,2002,ocean,5000,,,,
    none_taken,2002,commercial,0,,,,
    unknown_inside,2002,illegal,,,,yes,
    unknown_inside,2002,commercial,500,,,no,
    unknown_outside,2002,illegal,,,,no,
    unknown_outside,2002,commercial,500,,,yes,
    overdrawn,2002,commercial,2000,,,yes,
    other_stock,2002,commercial,100,,,yes,
    weir,2002,commercial,200,,,yes,
    catch_only,2002,commercial,200,,,,
    whole_creel,2002,sport,9999,,,,
    part_creel_and_tickets,2002,sport,700,,,,
    creel_above,2002,sport,,,,yes,
    part_creel_above,2002,sport,,,,yes,
    creel_split,2002,sport,30,,,yes,
    creel_split,2002,sport,90,,,no,
    creel_unsplit,2002,sport,,,,yes,
    creel_unsplit,2002,sport,90,,,no,
    taken_twice,2002,commercial,50,,,yes,
    sport_taken_twice,2002,sport,200,,,yes,
    sport_above_sampled_nets,2002,sport,200,,,yes,
    sport_above_sampled_nets,2002,commercial,100,,,no,
    unlisted_broodstock,2002,commercial,500,,,,
    fewer_than_seen,2002,commercial,1701,,,yes,
    part_creel_and_few_tickets,2002,sport,1,,,,
    ratio_and_broodstock,2002,commercial,4000,,,no,
    ratio_and_broodstock,2002,broodstock,100,,,no,
    ratio_and_sport,2002,commercial,4000,,,no,
    ratio_and_sport,2002,sport,200,,,no,
    past_weir,2002,commercial,100,,,,
    all_taken,2002,commercial,1999,,,yes,
    no_fish,2002,commercial,0,,,,
    gap,2001,sport,10,,,,
    gap,2001,commercial,10,,,,
    gap,2002,sport,10,,,,
    gap,2002,commercial,10,,,,
    gap,2003,commercial,10,,,,
    at_sea,2004,ocean,100,,,,3
    at_sea,2005,ocean,300,,,,
"""

# Run year: spawners, catch, and the fish of ages 3 and 4 in a sample of 100.
RETURNS = {
    2001: (500, 500, 50, 50),
    2002: (600, 400, 50, 50),
    2004: (800, 200, 30, 70),
    2005: (1500, 500, 40, 60),
    2006: (900, 100, 80, 20),
}
BROODS = ("broods", "at_sea", "selective_nets")

# Run year: the tag index on 3 January, and the run.
SEASONS = {2001: (1000, 3000), 2002: (2000, 5000), 2003: (3000, 6000), 2004: (4000, 10000)}
SEASONS |= {2005: (3500, 8000), 2006: (2500, None)}


def table(header, rows):
    return pl.DataFrame(list(rows), schema=header.split(), orient="row")


def creel_files():
    names = pl.DataFrame({"population": CREELS})
    files = {
        path.name: names.join(pl.read_csv(path, infer_schema=False).drop("population"), how="cross")
        for path in (PROJECT / "examples" / "creel").glob("*.csv")
    }
    # Open only on the days that were sampled, so that no stratum is without a sample.
    files["creel_seasons.csv"] = (
        files["creel_counts.csv"]
        .select("population", "area", opens="date", closes="date", day_hours=12)
        .unique(maintain_order=True)
    )
    september = [(name, "bay", "2002-09-01", "2002-09-30", 12) for name in CREELS if "part" in name]
    files["late/creel_seasons.csv"] = table("population area opens closes day_hours", september)
    return files


def brood_files():
    years = [(name, year, *figures) for name in BROODS for year, figures in RETURNS.items()]
    ages = [
        (name, year, "carcass", age, count)
        for name, year, _, _, *counts in years
        for age, count in zip((3, 4), counts, strict=True)
    ]
    ages += [
        ("selective_nets", 2004, "fishery", 4, 100),
        # One fish in the five samples is rare, and no brood waits for its age.
        ("selective_nets", 2001, "carcass", 6, 1),
    ]
    ages += [("few_scales", year, "carcass", 3, 5) for year in (2001, 2004)]
    years += [("few_scales", year, 100, 0) for year in (2001, 2004)]
    return {
        "broods/reported_escapements.csv": table(
            "population run_year estimate", (row[:3] for row in years)
        ),
        "broods/removals.csv": table(
            "population run_year kind count", ((*row[:2], "commercial", row[3]) for row in years)
        ),
        "age_summaries.csv": table("population run_year sample age count", ages),
    }


def season_files():
    marks, sampled, weir = [], [], []
    for year, (index, _) in SEASONS.items():
        # With a lag of 2 days, the marks of 2 January are not yet in the index of the 3rd.
        marks += [("tagging", date(year + 1, 1, 1), 100), ("tagging", date(year + 1, 1, 2), 77)]
        sampled += [
            ("tagging", date(year + 1, 1, 3), "fishery", marked, count)
            for marked, count in (("yes", 10), ("no", index // 10 - 10), ("unknown", 55))
        ]
        weir += [("counting", date(year, 10, 1), index // 10), ("counting", date(year, 10, 9), 900)]
    weir += [("counting", date(2004, 10, 7), None)]
    runs = [
        (name, year, run)
        for name in ("tagging", "counting")
        for year, (_, run) in SEASONS.items()
        if run
    ]
    return {
        "marks.csv": table("population date count", marks),
        "recoveries.csv": table("population date source marked count", sampled),
        "weir_counts.csv": table("population date count", weir),
        "seasons/reported_escapements.csv": table(
            "population run_year estimate", ((name, year, run - 1000) for name, year, run in runs)
        ),
        "seasons/removals.csv": table(
            "population run_year kind count", ((*row[:2], "commercial", 1000) for row in runs)
        ),
    }


@pytest.fixture(scope="session")
def accounts(build_warehouse):
    files = {
        "populations.csv": POPULATIONS,
        "removals.csv": REMOVALS,
        "mark_recapture_summaries.csv": table(
            "population run_year marked inspected recaptured",
            ((name, 2002, 199, 299, 29) for name in TAGGED),
        ),
        "reported_escapements.csv": """
            population,run_year,estimate,se
            weir,2002,800,40
            no_fish,2002,0,0
            gap,2001,100,10
            gap,2002,100,10
            gap,2003,100,10
        """,
        "recovery_summaries.csv": """
            population,run_year,source,inspected,recaptured
            taken_twice,2002,fishery,100,10
            sport_taken_twice,2002,fishery,100,10
            sport_above_sampled_nets,2002,fishery,100,10
            unlisted_broodstock,2002,broodstock,100,10
            ratio_and_broodstock,2002,broodstock,100,10
            past_weir,2002,weir,500,50
        """,
        "sex_summaries.csv": table(
            "population run_year sample male_percent sample_size",
            ((name, 2002, *share, 1000) for name in RATIOS for share in MALE_PERCENTS.items()),
        ),
        "decisions.csv": table(
            "population run_year method reason",
            ((name, 2002, "change_in_ratio", "Marks were lost.") for name in RATIOS),
        ),
        "creel_summaries.csv": "population,run_year,kept\nold_survey,2002,300\n",
        "other_stocks.csv": "population,run_year,count,se\nother_stock,2002,199,50\n",
        "escapement_goals.csv": "population,run_year,escapement_goal\nboth_sides,2002,1800\n",
        "harvest_cards.csv": "population,run_year,harvest\ncards,2002,250\nwhole_creel,2002,1\n",
    }
    return build_warehouse(
        files | creel_files() | brood_files() | season_files(),
        select=" ".join(f"+path:models/marts/{name}" for name in SUBJECTS)
        + " +loads +mark_recapture +creel_harvest",
    )
