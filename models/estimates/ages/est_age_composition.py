def model(dbt, session):
    from kype.analytics.ages.composition import age_composition
    from kype.analytics.ages.objective import judged
    from kype.analytics.ages.weighted import WEIGHTED_COLUMNS, with_weights

    samples = dbt.ref("int_age_samples").project("* exclude (escapement_cautions)").pl()
    tallies = dbt.ref("int_age_strata").project("* exclude (from_strata, is_counted)").pl()
    ages = dbt.ref("est_mark_recapture").select("population, unnest(ages, max_depth := 2)")
    weighted = ages.select(*WEIGHTED_COLUMNS).pl()
    return judged(with_weights(age_composition(tallies, samples), weighted, samples), samples)
