"""Origins and tags that the year's other records put in doubt, each beside a sound twin."""

import pytest

from kype.analytics.figure import Figure
from kype.analytics.origin.composition import composition
from kype.analytics.origin.contributions import contributions, sampled_sources
from kype.analytics.origin.records import Recovery, Release, Taken, Total, Year
from kype.analytics.origin.samples import Fish
from kype.analytics.origin.tags import Stratum

TAGGED, CLIPPED, UNCLIPPED = Fish(200, "yes", cwt_code="A"), Fish(200, "yes"), Fish(300, "no")


def year(released=1e5, **records):
    return Year(
        2020,
        clip_rate=1,
        escapement=Total(Figure.measured(5000, 200)),
        releases={"A": Release(2016, released, 1e5, 1e5)},
        **records,
    )


def carcasses(*fish, **records):
    return year(samples={"carcass": fish}, **records)


def listed(tags=200, total=5000):
    strata = {"spawning": {"s": Stratum(total, 500, 200, 200, 200, 200, total_se=200)}}
    return year(strata=strata, recoveries=[Recovery("spawning", "A", tags, "s")])


def broodstock(*fish, taken=()):
    return year(
        samples={"carcass": [CLIPPED, UNCLIPPED], "broodstock": fish},
        removed={"broodstock": Total(Figure(500))},
        taken=[Taken("broodstock", origin, count) for origin, count in taken],
    )


@pytest.mark.parametrize(
    ("records", "code"),
    [
        (carcasses(CLIPPED, UNCLIPPED, Fish(200, "unknown")), None),
        (carcasses(CLIPPED, Fish(10, "unknown")), None),
        (carcasses(CLIPPED, Fish(300, "unknown")), "unknown_may_mean_no"),
        (
            carcasses(Fish(200, origin="hatchery"), Fish(90, origin="unknown")),
            "unknown_may_mean_no",
        ),
        (carcasses(CLIPPED), "only_marked_fish"),
        (broodstock(CLIPPED, UNCLIPPED), None),
        (broodstock(CLIPPED, Fish(300, "unknown")), "unknown_may_mean_no"),
        (broodstock(CLIPPED, UNCLIPPED, taken=[("natural", 300), ("hatchery", 200)]), None),
        (broodstock(CLIPPED, UNCLIPPED, taken=[("natural", 500)]), "origin_samples_disagree"),
        (broodstock(Fish(3, "no")), "few_examined"),
        (broodstock(taken=[("natural", 100), ("hatchery", 400)]), None),
        (broodstock(taken=[("natural", 100), ("hatchery", 10)]), "removals_of_unknown_origin"),
    ],
)
def test_shares_in_doubt(records, code):
    assert {caution.code for caution in composition(records).cautions} == {code} - {None}


@pytest.mark.parametrize(
    ("records", "code"),
    [
        (carcasses(TAGGED, UNCLIPPED), None),
        (carcasses(TAGGED), "only_marked_fish"),
        (carcasses(TAGGED, Fish(100, "yes", "unknown"), UNCLIPPED), "unknown_may_mean_no"),
        (carcasses(TAGGED, UNCLIPPED, released=1e6), "clips_and_tags_disagree"),
        (listed(), None),
        (listed(tags=400), "sample_exceeds_total"),
        (listed(total=1000), "origin_from_part_of_run"),
        (listed(total=10_000), "sources_disagree"),
    ],
)
def test_contributions_in_doubt(records, code):
    *_, of_all = contributions(records, sampled_sources(records)["spawning"])
    assert {caution.code for caution in of_all.cautions} == {code} - {None}


def test_two_fish_do_not_give_a_whole_catch_its_origin():
    samples = {"carcass": [CLIPPED, UNCLIPPED], "fishery": [Fish(2, "yes")]}
    found = composition(year(samples=samples, removed={"sport": Total(Figure(2000))}))
    assert found.natural_run == pytest.approx(0.6 * 7000)
