"""What this subject declares: see analytics/declarations.py."""

from kype.analytics.declarations import Mart

TITLE = "In-season projections"
MARTS = (Mart("in_season_projections", cautions="int_projections"),)
