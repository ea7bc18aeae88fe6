"""Ages that a population's species cannot have. Every type with an age gets these checks."""

from kype.expectations.definition import Check, Kind, RecordType, Severity
from kype.expectations.species import SPECIES

_LIMITS = ", ".join(f"('{it.name}', {', '.join(map(str, it.ages))})" for it in SPECIES if it.ages)
_OF_EACH_POPULATION = f"""(
    select population, limits.*
    from (
        select population, arg_min(lower(species), place) as species
        from (
            select population, species, 1 as place from populations
            union all select population, species, 2 from raw.routes where species_is_known
        )
        where species is not null group by population
    ) join (values {_LIMITS}) limits (species, youngest, usual_oldest, oldest) using (species)
)"""
_NOTATION = 'If they are Gilbert-Rich, put columns.age = { unit = "gilbert-rich" } in a mapping.'


def age_checks(record_type: RecordType) -> list[Check]:
    ages = [field.name for field in record_type.fields if field.kind is Kind.AGE]
    if not ages:
        return []
    # A table of ages may have a zero for every age that any stock reaches.
    sizes = [name for name in ("count", "percent", "estimate") if name in record_type.columns]
    aged = f"""
        select record_id, load_id, population, limits.* exclude (population),
            unnest([{", ".join(ages)}]) as aged, coalesce({", ".join([*sizes, "1"])}) as fish
        from {record_type.name} join {_OF_EACH_POPULATION} limits using (population)
        where coalesce({", ".join(ages)}) is not null and fish > 0
    """
    # One fish can go unaged. In a summary, the share of every other age would change.
    of_single_fish = "scale_id" in record_type.columns
    return [
        Check(
            "ages_too_old",
            Severity.ERROR,
            ages[0],
            f"""
            select min(record_id) filter (aged > usual_oldest) as record_id, max(aged) as value,
                'most of the ages of ' || population || ' are over ' || usual_oldest
                || ', which few ' || species || ' reach' as problem
            from ({aged}) where aged is not null group by load_id, population, species, usual_oldest
            having 2 * sum(fish) filter (aged > usual_oldest) > sum(fish) and sum(fish) >= 5
            """,
            f"{_NOTATION} Otherwise check the population's species.",
        ),
        Check(
            "impossible_age",
            Severity.WARNING if of_single_fish else Severity.ERROR,
            ages[0],
            f"""
            select distinct record_id, aged as value,
                'no ' || species || ' spawns at a total age of ' || aged
                || '{", so the fish counts as unaged" * of_single_fish}' as problem
            from ({aged}) where aged not between youngest and oldest
            """,
            "Correct the age, or leave it blank if it is a code for an unreadable scale.",
        ),
    ]
