"""The calibration models, against plain matrix algebra and the Salmon River report."""

import numpy as np
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, stats

from kype.analytics.calibration.calibrate import calibrate
from kype.analytics.calibration.choice import choose
from kype.analytics.calibration.expansion_factors import factor_means
from kype.analytics.calibration.filling import fill_year
from kype.analytics.calibration.history import History
from kype.analytics.calibration.model_tables import table_steps
from kype.analytics.calibration.models import FORMS, fit
from kype.analytics.calibration.regressions import DESIGNS, regress

RATIO, LINEAR, POWER = FORMS

# Riggers, Wright and Miller 2012, Table 3.
PEAK = np.array([117.0, 35, 20, 29, 14, 17, 55, 55, 96, 55, 22, 31, 40, 55, 37])
M = np.array([1093.0, 613, 72, 643, 177, 381, 686, 237, 629, 130, 259, 397, 367, 530, 399])
C = np.array([1906.0, 782, 257, 263, 334, 277, 641, 578, 947, 709, 352, 227, 629, 636, 685])
R = np.array([400.0, 241, 12, 102, 26, 110, 151, 41, 111, 24, 28, 48, 86, 107, 89])
SPAWNERS = (M + 1) * (C + 1) / (R + 1) - 1
VARIANCE = (M + 1) * (C + 1) * (M - R) * (C - R) / ((R + 1) ** 2 * (R + 2))
SALMON_RIVER = History(SPAWNERS, VARIANCE, PEAK[None])


def restricted_deviance(scatter, design, y, variance):
    weight = 1 / (variance + scatter)
    information = design.T @ (design * weight[:, None])
    residual = y - design @ np.linalg.solve(information, design.T @ (weight * y))
    return -np.log(weight).sum() + np.linalg.slogdet(information)[1] + weight @ residual**2


def frame(escapement, *series, se=0.0):
    return pl.concat(
        pl.DataFrame(
            {
                "population": "River",
                "run_year": range(2000, 2000 + len(values)),
                "stratum": "standard",
                "index_number": number,
                "value": pl.Series(values, dtype=pl.Float64),
                "escapement": pl.Series(escapement, dtype=pl.Float64),
                "escapement_se": se,
            }
        )
        for number, values in enumerate(series, 1)
    )


def test_quadratic_gives_the_printed_coefficients_and_first_table_row():
    found = regress(DESIGNS[2], SALMON_RIVER)
    assert found.beta[0] == pytest.approx([-129.7799, 70.3992, -0.2077], abs=5e-5)
    assert found.coefficients().se[0] == pytest.approx([268.4582, 12.5022, 0.0993], abs=5e-5)
    row = found.predict(0, np.array([14.0]))
    assert np.ravel([row.estimate, row.se, row.lower, row.upper]) == pytest.approx(
        [815.1, 129.1, 397.2, 1233.0], abs=0.05
    )


@pytest.mark.parametrize("design", DESIGNS, ids=lambda design: design.name)
def test_leverage_gives_what_refitting_does(design):
    quick = regress(design, SALMON_RIVER).left_out
    for year in range(15):
        rest = np.arange(15) != year
        slow = regress(design, History(SPAWNERS[rest], VARIANCE[rest], PEAK[None, rest]))
        refit = slow.predict(0, PEAK[[year]])
        assert quick.estimate[0, year] == pytest.approx(refit.estimate[0])
        assert quick.upper[0, year] == pytest.approx(refit.upper[0])


def test_scatter_maximises_the_restricted_likelihood():
    design = np.column_stack([np.ones(15), PEAK])
    best = optimize.minimize_scalar(
        restricted_deviance, bounds=(0, 1e7), args=(design, SPAWNERS, VARIANCE)
    )
    assert fit(LINEAR, SALMON_RIVER).scatter[0, -1, 0] == pytest.approx(best.x, rel=1e-3)


def test_with_exact_counts_the_line_has_the_textbook_prediction_interval():
    line = stats.linregress(PEAK, SPAWNERS)
    residual_variance = np.sum((SPAWNERS - line.intercept - line.slope * PEAK) ** 2) / 13
    spread = 1 + 1 / 15 + (60 - PEAK.mean()) ** 2 / np.sum((PEAK - PEAK.mean()) ** 2)
    upper = line.intercept + line.slope * 60 + stats.t.ppf(0.975, 13) * (
        residual_variance * spread
    ) ** 0.5  # fmt: skip
    found = fit(LINEAR, History(SPAWNERS, 0 * VARIANCE, PEAK[None])).predict(0, np.array([60.0]))
    assert found.upper[0] == pytest.approx(upper, rel=1e-4)


def test_an_exact_power_law_is_found_and_chosen():
    choice = choose(History(50 * PEAK**0.7, 0 * PEAK, PEAK[None]))
    assert choice.ranked[0].fit.form is POWER
    assert choice.ranked[0].fit.coefficients().value[0] == pytest.approx([np.log(50), 0.7])


def test_a_missing_index_is_the_same_as_a_missing_year():
    gappy = np.where(np.arange(15) == 3, np.nan, PEAK)
    rest = ~np.isnan(gappy)
    for form in FORMS:
        masked = fit(form, History(SPAWNERS, VARIANCE, gappy[None]))
        dropped = fit(form, History(SPAWNERS[rest], VARIANCE[rest], PEAK[None, rest]))
        assert masked.fold_errors[0, -1] == pytest.approx(dropped.fold_errors[0, -1])


def test_choosing_among_noise_is_found_out_and_widens_the_interval():
    rng = np.random.default_rng(3)
    flattery = []
    for _ in range(20):
        choice = choose(History(SPAWNERS[:8], VARIANCE[:8], rng.lognormal(3, 0.5, (30, 8))))
        best = choice.ranked[0]
        flattery.append(choice.nested_rmse / best.loo_rmse)
        index = np.array([20.0])
        assert choice.predict(best, index).se >= best.fit.predict(best.series, index).se
    assert np.median(flattery) > 1.5


def test_a_short_lucky_series_ranks_behind_a_long_one():
    lucky = np.where(np.arange(15) < 5, SPAWNERS / 70, np.nan)
    choice = choose(History(SPAWNERS, VARIANCE, np.array([lucky, PEAK])))
    assert choice.ranked[0].series == 1


def test_beyond_the_calibrated_range_there_is_a_point_and_no_interval():
    filled = fill_year(choose(SALMON_RIVER), np.array([200.0]))
    assert filled.estimate > SPAWNERS.max()
    assert np.isnan([filled.se, filled.lower, filled.upper]).all()
    assert "outside the calibrated range of 14 to 117" in filled.cautions[0].sentence


def test_an_interval_too_wide_to_use_says_so():
    # Runs that stand at a fifth and at five times the index, by turns.
    index = np.geomspace(10, 100_000, 8)
    spawners = 100 * index * np.resize([0.2, 5], 8)
    wild = fill_year(choose(History(spawners, np.zeros(8), index[None])), np.array([1000.0]))
    assert wild.cautions[-1].code == "wide_interval"
    assert fill_year(choose(SALMON_RIVER), np.array([50.0])).cautions == ()


def test_a_year_without_the_best_index_uses_the_next_and_says_so():
    choice = choose(History(SPAWNERS, VARIANCE, np.array([SPAWNERS / 70, PEAK])))
    filled = fill_year(choice, np.array([np.nan, 50.0]))
    assert (choice.ranked[0].series, filled.model.series) == (0, 1)
    assert filled.cautions[0].code == "second_best_model"


def codes(table):
    return [caution["code"] for cell in table["cautions"].to_list() for caution in cell or ()]


@pytest.mark.parametrize(
    ("index", "of_models", "of_years"),
    [
        (PEAK, [], []),
        (np.roll(PEAK, 4), ["index_without_skill"], ["index_without_skill"]),
        (SPAWNERS / 70, [], ["calibration_circular"]),
    ],
)
def test_an_index_that_predicts_too_badly_or_too_well(index, of_models, of_years):
    found = calibrate(frame([*SPAWNERS, None], [*index, 40]))
    assert codes(found.models) == of_models
    assert [it for it in codes(found.years) if it != "wide_interval"] == of_years


@pytest.mark.parametrize(("factors", "told"), [([50.0], ["one_year_only"]), ([50.0, 60], [])])
def test_a_mean_factor_needs_two_years_to_show_its_spread(factors, told):
    years = frame(factors, factors).with_columns(
        expansion_factor="value", status=pl.lit("estimated"), index_name=pl.lit("peak_fish")
    )
    assert codes(factor_means(years)) == told


def test_four_years_calibrate_nothing():
    assert calibrate(frame(SPAWNERS[:4], PEAK[:4])).models.is_empty()


def test_models_that_cannot_be_fitted_say_why():
    falling, with_zero = 1e5 / SPAWNERS, np.append(0, PEAK[1:])
    models = calibrate(frame(SPAWNERS, falling, with_zero)).models
    reasons = {
        (n, model): why for n, model, why in models["index_number", "model", "reason"].rows()
    }
    assert "does not rise" in reasons[1, "linear"]
    assert "logarithms" in reasons[2, "power"]
    assert "no sampling variance" in reasons[2, "wls"]
    assert reasons[2, "ols"] is None


@pytest.mark.parametrize(
    ("low", "high", "first", "rows"), [(14, 117, 14, 104), (0.31, 0.92, 0.31, 123), (7, 7, 7, 1)]
)
def test_table_steps_are_round(low, high, first, rows):
    steps = table_steps(low, high)
    assert (steps[0], len(steps)) == (first, rows)


COUNTS = st.sampled_from([0.0, 0.01, 1.0, 1.0, 7.0, 300.0, 1e7])


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    st.lists(st.tuples(COUNTS, COUNTS, COUNTS | st.none()), min_size=5, max_size=8), COUNTS, COUNTS
)
@pytest.mark.filterwarnings("error")
def test_any_history_gives_ordered_limits_and_scores_or_a_reason(years, new_index, se):
    escapement, first, second = zip(*years, (None, new_index, new_index), strict=True)
    models, _, curve, predicted = calibrate(frame(escapement, first, second, se=se))
    found = pl.concat([curve, predicted], how="diagonal")
    assert (models["reason"].is_null() == models["loo_rmse"].is_not_null()).all()
    assert (found["ci_lower"] >= 0).all()
    assert (found["ci_lower"] <= found["estimate"] * (1 + 1e-9)).all()
    assert (found["estimate"] <= found["ci_upper"] * (1 + 1e-9)).all()
