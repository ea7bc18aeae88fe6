"""The columns that tell a fish's origin and whether it spawned. None is a mark of the study's.

Their usual headers are fallbacks, and cells that they cannot read are warnings, because older
files use the same words for other things.
"""

from dataclasses import replace

from kype.expectations.definition import Field, Kind

_UNKNOWN = ("u", "unk", "k", "?", "undetermined", "not checked", "not examined")


def _observed(
    name: str,
    description: str,
    yes: tuple[str, ...],
    no: tuple[str, ...],
    headers: tuple[str, ...],
    unknown: tuple[str, ...] = (),
) -> Field:
    return Field(
        name,
        Kind.CODE,
        description,
        codes={"yes": yes, "no": no, "unknown": (*_UNKNOWN, *unknown)},
        fallbacks=headers,
        lenient=True,
        incidental=True,
    )


ADIPOSE_CLIP = _observed(
    "adipose_clip",
    "Whether a hatchery had clipped its adipose fin. A blank is not a no.",
    yes=("ad", "ac", "ad clip", "ad clipped", "clip", "clipped", "ad+cwt", "ad/cwt", "adcwt"),
    no=(
        "um",
        "nc",
        "ai",
        "intact",
        "ad intact",
        "unclipped",
        "not clipped",
        "no clip",
        "unmarked",
        "none",
    ),
    headers=(
        *("ad clip", "ad clipped", "ad clip status", "ad fin clip", "ad mark", "adipose clipped"),
        *("adipose fin clip", "adipose fin clipped", "adipose clip status", "adipose mark"),
        *("clipped", "clip", "clip status"),
    ),
)
CWT_DETECTED = _observed(
    "cwt_detected",
    "Whether it held a coded-wire tag. `unknown` for a head that was lost or not processed.",
    yes=("cwt", "beep", "positive", "pos", "+", "detected", "present", "wire"),
    no=("no cwt", "no tag", "no beep", "negative", "neg", "not detected", "absent", "none"),
    unknown=("not scanned", "not wanded", "no head", "head lost", "not processed"),
    headers=("cwt", "cwt present", "cwt status", "cwt detection", "has cwt", "wand", "wand result"),
)
OTOLITH_MARK = _observed(
    "otolith_mark",
    "Whether its otolith was read and had a hatchery's mark.",
    yes=("marked", "hatchery", "h", "thermal"),
    no=("unmarked", "not marked", "no mark", "wild", "w", "natural", "none"),
    unknown=("unreadable", "not read", "overground"),
    # "Otolith" alone says that one was taken.
    headers=("otolith marked", "thermal mark", "thermally marked", "oto mark", "otolith result"),
)
SPAWNED = _observed(
    "spawned",
    "Whether it had spawned, even in part. `U` is unspawned in a column that has `S`.",
    yes=(
        "s",
        "spawned",
        "spent",
        "spawned out",
        "partial",
        "partially spawned",
        "50",
        "100",
        "50%",
        "100%",
    ),
    no=("unspawned", "not spawned", "prespawn", "prespawn mortality", "psm", "green", "0%"),
    headers=(
        *("spawning condition", "spawn condition", "spawn status", "spawning status"),
        *("spawned out", "spawned status", "percent spawned"),
    ),
)
CWT_CODE = Field(
    "cwt_code",
    Kind.TAG,
    "The code on the coded-wire tag, which a whole release shares.",
    fallbacks=("cwt tag code", "coded wire tag code", "wire code"),
)
ORIGIN = Field(
    "origin",
    Kind.CODE,
    "Hatchery or natural, where that is known. Write clipped or unclipped where only the fin was "
    "seen, so that unclipped hatchery fish are allowed for.",
    codes={
        "hatchery": ("h", "hor", "hos", "hob", "hat", "hatch", "hatchery origin"),
        "natural": ("n", "nat", "w", "wild", "nor", "nos", "nob", "natural origin"),
        "clipped": ("ad", "ad clip", "ad clipped", "adipose clipped"),
        "unclipped": ("um", "intact", "ad intact", "not clipped", "no clip", "unmarked"),
        "unknown": (*_UNKNOWN, "mixed"),
    },
    fallbacks=("fish origin", "rear type", "rearing type", "hatchery wild", "h w"),
    lenient=True,
    incidental=True,
)
OF_ONE_FISH = (
    ADIPOSE_CLIP,
    CWT_DETECTED,
    replace(CWT_CODE, lenient=True, incidental=True),
    OTOLITH_MARK,
    SPAWNED,
    ORIGIN,
)
