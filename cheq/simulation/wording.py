"""Words for the simulation's notices."""

from django.utils.translation import gettext_lazy as _

from cheq.wording import register

register(
    {
        "hourly_stagnation": _(
            "The field stagnates for about %(hours)s hours a year and its fluid reaches %(peak_c)s °C."
        ),
        "hourly_relief": _(
            "The tank reaches %(limit_c)s °C and its relief valve opens for about %(hours)s hours a year."
        ),
        "hourly_limit_below_set_point": _(
            "The solar tank is limited to %(limit_c)s °C, below the set point of %(set_point_c)s °C, so the backup "
            "runs even on the sunniest days."
        ),
    }
)
