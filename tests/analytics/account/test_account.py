"""The year's account, on figures that can be worked in the head."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kype.analytics.account.account import account_for
from kype.analytics.account.records import Candidate, Decision, MarkSamples, Removal, Year
from kype.analytics.figure import Figure


def estimate(method, fish, cv=0.1, **more):
    return Candidate(method, Figure.measured(fish, cv and cv * fish), **more)


def weir(fish, **more):
    return Candidate("weir_count", Figure(fish), fish_seen=fish, **more)


def taken(fish, kind="commercial", **more):
    return Removal(kind, None if fish is None else Figure(fish), **more)


def account(*candidates, **year):
    return account_for({2020: Year(candidates, **year)})[2020]


def outcome(found):
    best = found.escapement
    return best.method, best.fish and round(best.fish.value), best.status


def codes(figure):
    return {caution.code for caution in figure.cautions}


OUT = "The weir was out for a time."
INDEX = estimate("calibrated_index", 1000)


@pytest.mark.parametrize(
    ("first", "second", "method", "fish", "told"),
    [
        (estimate("pooled", 5200), weir(5000), "pooled", 5200, None),
        (estimate("pooled", 5200), weir(5000, is_census=True), "weir_count", 5000, None),
        (estimate("pooled", 4900), weir(5000), "weir_count", 5000, None),
        (estimate("pooled", 3000), weir(5000), "weir_count", 5000, "sources_disagree"),
        (estimate("pooled", 4900), weir(5000, reason=OUT), "pooled", 5000, "below_count"),
        (estimate("pooled", 5000), weir(900, reason=OUT), "pooled", 5000, None),
        (estimate("pooled", 2000), estimate("reported", 5000), "pooled", 2000, "sources_disagree"),
        (estimate("reported", 900, from_index=True), INDEX, "calibrated_index", 1000, None),
        (estimate("pooled", 500, reason="Half a season."), INDEX, "calibrated_index", 1000, None),
    ],
)
def test_the_choice(first, second, method, fish, told):
    found = account(first, second)
    assert outcome(found) == (method, fish, "estimated")
    assert codes(found.escapement) == {told} - {None}


def test_one_near_miss_among_many_sources_is_chance():
    near_miss = estimate("calibrated_index", 4000)  # its upper 98% limit is about 4,930
    assert codes(account(weir(5000), near_miss).escapement) == {"sources_disagree"}
    others = [estimate(method, 5100) for method in ("reported", "redd_expansion", "peak_expansion")]
    assert codes(account(weir(5000), near_miss, *others).escapement) == set()


def test_an_estimate_far_below_a_partial_count_gives_way_to_it():
    found = account(estimate("pooled", 3000), weir(5000, reason=OUT))
    assert outcome(found) == ("weir_count", 5000, "partial")
    assert codes(found.escapement) == {"sources_disagree"}


@pytest.mark.parametrize("is_census", [False, True])
@pytest.mark.parametrize(
    "rival",
    [
        estimate("pooled", 4000),
        estimate("reported", 4000, cv=None),
        estimate("reported", 4000, from_index=True),
        estimate("calibrated_index", 4000),
    ],
)
def test_a_weir_that_sees_part_of_the_run_does_not_win(rival, is_census):
    found = account(weir(1000, is_census=is_census), rival)
    assert outcome(found) == (rival.method, 4000, "estimated")
    [caution] = found.escapement.cautions
    assert ("1,000" in caution.sentence, "4,000" in caution.sentence) == (True, True)
    assert ("marked as complete" in caution.sentence) == is_census
    assert "sees only part of the run" in found.choice.explanation


def test_a_weir_that_falls_short_in_other_years_is_partial_when_it_is_alone():
    years = {
        2019: Year((weir(1000), estimate("reported", 4000))),
        2020: Year((weir(900),), goal=500),
    }
    alone = account_for(years)[2020]
    assert (outcome(alone), alone.goal_met) == (("weir_count", 900, "partial"), None)
    assert not alone.calibrates


def test_a_decision_takes_any_candidate_but_cannot_make_it_whole():
    found = account(estimate("pooled", 3000), weir(5000), decision=Decision("pooled", "Ours."))
    assert outcome(found) == ("pooled", 3000, "partial")
    assert found.choice.recommended.method == "weir_count"
    assert "Kype recommends the weir count (5,000)" in found.choice.explanation


def test_a_decision_without_an_estimate_is_told():
    found = account(weir(5000), decision=Decision("pooled", "Ours."))
    assert (found.escapement.method, codes(found.escapement)) == (
        "weir_count",
        {"decision_not_followed"},
    )


def test_an_unfinished_season_makes_every_source_partial():
    found = account(estimate("reported", 900), removals=(taken(100),), complete=False, goal=1)
    assert (found.escapement.status, found.goal_met, found.run.is_whole) == ("partial", None, False)


@pytest.mark.parametrize(
    ("candidate", "spawners", "run", "told"),
    [
        (estimate("pooled", 5000), 3300, 4900, set()),
        (weir(5000), 3500, 5100, {"other_stocks_not_applied"}),
        (
            estimate("reported", 5000),
            5000,
            6600,
            {"other_stocks_not_applied", "in_estimate_not_applied"},
        ),
    ],
)
def test_a_flag_is_honoured_or_questioned(candidate, spawners, run, told):
    removals = (taken(1500, in_estimate=True), taken(100, "sport"))
    found = account(candidate, removals=removals, other_stocks=(taken(200, "Other stocks"),))
    assert (found.escapement.fish.value, found.run.terminal_run.value) == (spawners, run)
    assert codes(found.escapement) == told


def test_strays_may_be_taken_off_by_two_routes():
    found = account(
        estimate("pooled", 5000),
        other_stocks=(taken(200, "Other stocks"),),
        samples=MarkSamples(marks_left_by=frozenset({"out_of_basin"})),
    )
    assert codes(found.escapement) == {"taken_off_twice"}


CREEL = Removal("sport", Figure.measured(300, 40), source="creel")


@pytest.mark.parametrize(
    ("rows", "areas", "removed", "told"),
    [
        ([taken(320, "sport")], (), 300, set()),
        ([taken(1800, "sport")], (), 300, {"sport_catch_replaced"}),
        ([taken(20, "sport")], (), 300, {"sport_catch_replaced"}),
        ([taken(1800, "sport", site="Bay")], ["bay"], 300, {"sport_catch_replaced"}),
        ([taken(1800, "sport", site="Upriver")], ["bay"], 2100, {"sport_beside_creel"}),
        ([taken(250, "sport", site="Upriver")], ["bay"], 300, {"sport_site_replaced"}),
    ],
)
def test_a_creel_estimate_beside_recorded_sport_catch(rows, areas, removed, told):
    found = account(weir(5000), removals=rows, sport_estimates=(CREEL,), creel_areas=set(areas))
    assert (found.run.removed.value, codes(found.run)) == (removed, told)


FISH = st.integers(0, 20_000)
CANDIDATES = st.tuples(
    *(
        st.none()
        | st.builds(
            estimate,
            st.just(method),
            FISH,
            st.none() | st.floats(0, 0.5),
            reason=st.sampled_from([None, None, "Part."]),
            fish_seen=st.integers(0, 3000),
        )
        for method in ("pooled", "weir_count", "reported", "calibrated_index")
    )
).map(lambda offered: tuple(filter(None, offered)))
REMOVALS = st.lists(
    st.builds(
        taken,
        st.none() | st.integers(0, 5000),
        st.sampled_from(["commercial", "sport", "broodstock"]),
        in_estimate=st.booleans(),
    ),
    max_size=3,
)


@given(CANDIDATES.filter(bool), REMOVALS, st.integers(0, 3000))
def test_the_books_balance_and_nothing_stands_below_the_fish_seen(candidates, removals, seen):
    found = account(*candidates, removals=removals, seen_on_surveys=seen)
    best, run = found.escapement, found.run
    assert [one for one in found.candidates if one is best] == [best]
    assert best.is_whole or best.reason
    if best.fish:
        assert best.fish.value >= seen - 0.5
    if best.fish and run.removed:
        assert run.terminal_run.value == pytest.approx(best.fish.value + run.removed.value)
    backwards = account_for({2020: replace(found.year, candidates=candidates[::-1])})[2020]
    assert outcome(backwards) == outcome(found)


def test_sources_that_give_way_on_one_ground_are_named_together():
    whole = ("pooled", "reported", "redd_expansion", "peak_expansion")
    found = account(
        *(Candidate(method, Figure(900)) for method in whole),
        *(Candidate(method, None, OUT) for method in ("weir_count", "jolly_seber")),
    )
    assert found.choice.explanation == (
        "The pooled mark-recapture estimate is used because it ranks above the reported estimate "
        "(900), the estimate from redds (900) and the estimate from peak counts (900), and the "
        "weir count and the carcass-tagging estimate give no figure."
    )


@pytest.mark.parametrize(
    ("sites", "is_missed"),
    [(("Bay", "River"), False), (("Bay",), True), ((None,), False), (("Bay", "Upper"), False)],
)
def test_a_usual_fishery_is_missed_unless_another_row_may_hold_it(sites, is_missed):
    def year(*sites):
        return Year((weir(500),), tuple(taken(100, site=site) for site in sites))

    years = {2018: year("Bay", "River"), 2019: year("Bay", "River"), 2020: year(*sites)}
    assert ("removals_absent" in codes(account_for(years)[2020].run)) == is_missed


@pytest.mark.parametrize(("landed", "told"), [(820, set()), (3000, {"sample_exceeds_removals"})])
def test_landings_are_held_against_the_catch(landed, told):
    assert codes(account(weir(500), removals=(taken(800),), landed=landed).run) == told


def test_angling_under_another_name_may_repeat_the_creel():
    creel = Removal("sport", Figure.measured(900, 80), source="creel")
    found = account(weir(500), removals=(taken(950, "sport harvest"),), sport_estimates=(creel,))
    assert codes(found.run) == {"removal_repeated"}


def sport(fish, source="creel", se=30, **more):
    return Removal("sport", Figure.measured(fish, se), source=source, **more)


CENSUS, TAGGING = weir(5000, is_census=True), estimate("pooled", 5200)
IN_RATIO = estimate("change_in_ratio", 5000)


@pytest.mark.parametrize(
    ("candidates", "records", "code"),
    [
        ([IN_RATIO], {"removals": [taken(300, "sport", in_estimate=True)]}, None),
        ([IN_RATIO], {"removals": [taken(300, "sport")]}, "removals_taken_as_below"),
        ([CENSUS, TAGGING], {"removals": [taken(300)]}, None),
        ([CENSUS, TAGGING], {"removals": [taken(None)]}, None),
        (
            [CENSUS, TAGGING],
            {"removals": [taken(300, in_estimate=True)]},
            "removals_taken_as_above_weir",
        ),
        (
            [CENSUS, TAGGING],
            {"removals": [taken(None, in_estimate=True)]},
            "unknown_catch_above_weir",
        ),
    ],
)
def test_a_removal_whose_place_is_in_doubt_is_questioned(candidates, records, code):
    assert codes(account(*candidates, **records).candidates[0]) == {code} - {None}


@pytest.mark.parametrize(
    ("estimates", "code"),
    [
        ([sport(300)], None),
        ([sport(300, se=None)], "sport_catch_exact"),
        ([sport(300, "reported_cards", None)], "cards_uncorrected"),
        ([sport(300, "corrected_cards"), sport(200, is_partial=True)], None),
        ([sport(300, "corrected_cards"), sport(400, is_partial=True)], "sport_catch_understated"),
    ],
)
def test_a_weak_sport_catch_is_told(estimates, code):
    assert codes(account(TAGGING, sport_estimates=estimates).run) == {code} - {None}


@pytest.mark.parametrize(("tagged", "code"), [(5200, None), (20_000, "weir_sees_part")])
def test_a_complete_weir_is_judged_by_the_years_that_have_another_source(tagged, code):
    years = {2019: Year((CENSUS, estimate("pooled", tagged))), 2020: Year((CENSUS,))}
    assert codes(account_for(years)[2020].escapement) == {code} - {None}
