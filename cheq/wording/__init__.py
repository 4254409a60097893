"""Words, in the active language, for what solarcore says as data: notices, checks and assumptions."""

from cheq.wording.asks import ASKS
from cheq.wording.assumptions import assumption_rule, method_reason
from cheq.wording.checks import check_message, check_remedy, check_title, is_of_the_increase, planes_message, share_name
from cheq.wording.doubts import DOUBTS
from cheq.wording.notices import NOTICES
from cheq.wording.ranges import RANGE_NOTICES
from cheq.wording.refusals import REFUSALS
from cheq.wording.registry import describe, register
from cheq.wording.remedies import Situation, against_overheating

__all__ = [
    "Situation",
    "against_overheating",
    "assumption_rule",
    "check_message",
    "check_remedy",
    "check_title",
    "describe",
    "is_of_the_increase",
    "method_reason",
    "planes_message",
    "register",
    "share_name",
]

register({**NOTICES, **DOUBTS, **ASKS, **RANGE_NOTICES, **REFUSALS})
