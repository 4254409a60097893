from django import template

from cheq.ui.numbers import format_share
from cheq.wording.bands import TRAITS
from solarcore.methods.metasol_band import pool_fraction
from solarcore.methods.result import Band

register = template.Library()
register.filter(pool_fraction)


@register.filter
def band_span(band: Band) -> str:
    """``55,1–63,0 %``, rounded down as every share is."""
    return f"{format_share(band.low).rstrip('%').rstrip()}–{format_share(band.high)}"


@register.filter
def traits_outside(band: Band) -> str:
    return ", ".join(str(TRAITS[name]) for name in band.outside)
