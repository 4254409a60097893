"""Registers ``cheq-field/1`` as a study, and ``cheq-line/1``."""

from functools import partial

from django.utils.translation import gettext_lazy as _

from cheq.documents import formats
from cheq.studies import kinds
from cheq.studies.industrial import examples, picking
from cheq.studies.industrial.calculation import calculate
from cheq.studies.industrial.line import LINE_FORMAT
from cheq.studies.industrial.measured import take_day
from cheq.studies.industrial.presentation import results
from cheq.studies.industrial.schema.field import FORMAT, FieldFile
from solarcore.fields.days import SEASON_MONTHS

FIELD_FORMAT = formats.FileFormat(
    id=FORMAT,
    title=_("Field for industrial heat"),
    schema=FieldFile,
    calculate=calculate,
    to_json=results.to_json,
    to_text=results.to_text,
    to_pdf=results.to_pdf,
)
FIELD_STUDY = kinds.StudyKind(
    slug="field",
    file_format=FIELD_FORMAT,
    blurb=_("How many collectors in series, how many lines in parallel, and for how long they hold the temperature."),
    form_template="industrial/form.html",
    results_template="industrial/results.html",
    results_context=picking.results_context,
    examples=(
        kinds.Example("cannery", _("Fish cannery in Isla Cristina: water at 95 °C"), examples.cannery),
        kinds.Example("dairy", _("Dairy in Almería: water at 95 °C"), examples.dairy),
    ),
    uploads={f"day_{season}": partial(take_day, season) for season in SEASON_MONTHS},
)

kinds.register(FIELD_STUDY)
formats.register(LINE_FORMAT)
