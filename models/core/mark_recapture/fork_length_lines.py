from kype.analytics.mark_recapture.fork_lengths import fork_length_lines


def model(dbt, session):
    return fork_length_lines(dbt.ref("length_pairs").pl(), dbt.ref("length_conversions").pl())
