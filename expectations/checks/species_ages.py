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


def jacks_of_no_species(record_type: str) -> Check:
    """Which fish are jacks depends on the species, and without one they all count as adults."""
    return Check(
        "jacks_of_no_species",
        Severity.WARNING,
        "species",
        f"""
        with fish as (
            select *, coalesce(age <= 2 or length_mm < 500, false) as is_small from {record_type}
            anti join (from populations where species is not null or adult_min_length_mm >= 0)
                using (population)
            where coalesce(age, length_mm) is not null
        )
        select min(record_id) filter (is_small) as record_id, null as value,
            printf('%d of %d fish are of age 2 or under 500 mm, and count as adults, since the '
                || 'population has no species', sum(count) filter (is_small), sum(count)) as problem
        from fish group by population, run_year
        having count(species) + count(jack) = 0 and sum(count) filter (is_small) >= 3
            and sum(count) filter (is_small) / sum(count) between 0.05 and 0.5
            and (median(length_mm) > 600 or median(age) > 2)
        """,
        "Give its species in populations, or its adult_min_length_mm.",
    )
