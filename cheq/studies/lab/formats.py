"""The lab's three kinds of study."""

from collections.abc import Callable
from functools import partial
from types import ModuleType
from typing import Any

from django.utils.translation import gettext_lazy as _

from cheq.documents.formats import FileFormat
from cheq.schema import Schema
from cheq.schema.kinds import Words
from cheq.studies.kinds import Example, StudyKind, register
from cheq.studies.lab import examples, uploads, wording  # noqa: F401 (wording registers itself)
from cheq.studies.lab.absorber import calculation as absorber
from cheq.studies.lab.absorber.presentation import report as absorber_report
from cheq.studies.lab.absorber.schema import AbsorberFile
from cheq.studies.lab.air_heater import calculation as air_heater
from cheq.studies.lab.air_heater.presentation import report as air_heater_report
from cheq.studies.lab.air_heater.schema import AirHeaterFile
from cheq.studies.lab.measured import calculation as measured
from cheq.studies.lab.measured.presentation import report as measured_report
from cheq.studies.lab.measured.schema import CollectorTestFile
from cheq.studies.lab.presentation import Report


def _register(
    slug: str, title: Words, schema: type[Schema], module: ModuleType, report: Callable[[Any], Report], **more: Any
) -> FileFormat:
    file_format = FileFormat(
        id=schema.model_fields["format"].default,
        title=title,
        schema=schema,
        calculate=module.calculate,
        to_json=module.to_json,
        to_text=lambda outcome: report(outcome).to_text(),
        to_pdf=lambda outcome, firm: report(outcome).to_pdf(firm, outcome.given),
    )
    kind = StudyKind(
        slug=slug,
        file_format=file_format,
        form_template=f"lab/{slug.replace('-', '_')}_form.html",
        results_template="lab/results.html",
        results_context=lambda outcome, study: {"report": report(outcome)},
        **more,
    )
    register(kind)
    return file_format


ABSORBER_FORMAT = _register(
    "absorber",
    _("Absorber by finite elements"),
    AbsorberFile,
    absorber,
    absorber_report,
    blurb=_("Draw a tube-and-fin or corrugated absorber, and get its temperature field and its efficiency curve."),
    initial=examples.new_absorber,
    examples=(
        Example("corrugated", _("Corrugated aluminium absorber"), examples.corrugated),
        Example("tube-and-fin", _("Absorber of copper tubes under an aluminium plate"), examples.tube_and_fin),
    ),
    uploads={"day": uploads.take_day},
)
AIR_HEATER_FORMAT = _register(
    "air-heater",
    _("Air heater"),
    AirHeaterFile,
    air_heater,
    air_heater_report,
    blurb=_("Compare two solar air heaters for drying or space heating: heat, temperatures and fan power."),
    initial=examples.new_air_heater,
    examples=(
        Example(
            "two-heaters",
            _("Two air heaters in Seville: flat selective and corrugated black"),
            examples.two_air_heaters,
        ),
    ),
    uploads={"day": uploads.take_day},
)
COLLECTOR_TEST_FORMAT = _register(
    "collector-test",
    _("Collector test data"),
    CollectorTestFile,
    measured,
    measured_report,
    blurb=_("Fit η0, a1 and a2 to your own measurements, and see where two collectors really differ."),
    examples=(
        Example(
            "simulated", _("Selective and black-painted collectors, with simulated test data"), examples.simulated_tests
        ),
    ),
    uploads={name: partial(uploads.take_points, name) for name in ("first", "second")},
)
