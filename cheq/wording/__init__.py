"""Words, in the active language, for what solarcore says as data: notices, checks and assumptions."""

from cheq.wording.assumptions import assumption_rule
from cheq.wording.bands import BAND_NOTICES
from cheq.wording.checks import check_message, check_remedy, check_title
from cheq.wording.doubts import DOUBTS
from cheq.wording.notices import NOTICES
from cheq.wording.ranges import RANGE_NOTICES
from cheq.wording.refusals import REFUSALS
from cheq.wording.registry import describe, register

__all__ = ["DOUBTS", "assumption_rule", "check_message", "check_remedy", "check_title", "describe", "register"]

register({**NOTICES, **DOUBTS, **BAND_NOTICES, **RANGE_NOTICES, **REFUSALS})
