from kype.analytics.calibration.subset_table import best_subsets


def model(dbt, session):
    return best_subsets(dbt.ref("int_subset_reaches").pl())
