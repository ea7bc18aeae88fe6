"""The species seed, from the vocabulary that the reader and the checks use."""

from pathlib import Path

from kype.expectations.species import SPECIES


def species_seed() -> dict[Path, str]:
    lines = ["species,youngest_age,oldest_age,oldest_jack_age,adult_min_length_mm,size_breaks_mm"]
    lines += [
        f"{it.name},{it.ages[0]},{it.ages[2]},{it.oldest_jack_age},"
        f"{it.adult_min_length_mm or ''},{it.size_breaks_mm or ''}"
        for it in SPECIES
        if it.ages
    ]
    return {Path("seeds/reference/species_defaults.csv"): "\n".join(lines) + "\n"}
