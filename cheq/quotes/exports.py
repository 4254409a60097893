"""A quote as a file: the owner's proposal, a spreadsheet, FIEBDC-3 or JSON."""

import io
from collections.abc import Callable
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from cheq.files.writers import XLSX_TYPE
from cheq.quotes import wording
from cheq.quotes.bc3 import bc3
from cheq.quotes.costing import Costing
from cheq.quotes.outlook import YEARS, Option
from cheq.quotes.presentation import Presentation
from cheq.schema.kinds import printable_lines
from cheq.ui.downloads import download
from cheq.ui.pdf import render_pdf

_COLUMN_WIDTHS = (26, 72, 11, 8, 14, 14, 13)


def proposal_pdf(cost: Costing, firm: Any = None) -> bytes:
    today = timezone.localdate()
    context = {
        "shown": Presentation(cost),
        "cost": cost,
        "firm": firm,
        "date": today,
        "valid_until": today + timedelta(days=cost.terms.valid_days),
        "indicative_note": wording.INDICATIVE,
    }
    return render_pdf("quotes/proposal.html", context)


def xlsx(cost: Costing, firm: Any = None) -> bytes:
    """Values and no formulas, so that every reader sees the same cents."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    shown, workbook = Presentation(cost), Workbook()
    sheet = workbook.worksheets[0]
    sheet.title, sheet.freeze_panes = _("Quote"), "A2"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    for letter, width in zip("ABCDEFG", _COLUMN_WIDTHS, strict=True):
        sheet.column_dimensions[letter].width = width

    def add(*values: str | Decimal | None, bold: bool = False) -> None:
        sheet.append([printable_lines(value) if isinstance(value, str) else value for value in values])
        for cell in sheet[sheet.max_row]:
            cell.font, cell.alignment = Font(bold=bold), Alignment(vertical="top", wrap_text=True)
            if isinstance(cell.value, str):
                cell.data_type, cell.quotePrefix = "s", True  # Never a formula, even once it is edited.
            else:
                cell.number_format = "#,##0.00"

    money = f"{_('Unit price')} (€)", f"{_('Amount')} (€)"
    add(_("Chapter"), _("Description"), pgettext("of a line", "Quantity"), _("Unit"), *money, _("Remarks"), bold=True)
    for chapter in shown.chapters:
        for line in chapter.lines:
            remark = _("indicative") if line.indicative else None
            add(chapter.title, line.description, line.quantity, line.unit, line.unit_price_eur, line.amount_eur, remark)
    totals = {_("Total before tax"): cost.total_eur, shown.tax: cost.vat_eur, _("Total with tax"): cost.price_eur}
    for label, eur in () if shown.nothing else totals.items():
        add(None, label, None, None, None, eur, bold=True)
    notes = [
        (_("Project name"), shown.name),
        (_("Firm name"), firm.name if firm else ""),
        (_("Quote number"), cost.terms.reference),
        (_("Conditions"), cost.terms.conditions),
        *((_("Remarks"), text) for text in shown.remarks),
        *((shown.left_out_title, text) for text in shown.left_out),
    ]
    for label, text in notes:
        if text:
            add(label, text)
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()


EXPORTS: dict[str, tuple[Callable[[Costing, Any], bytes], str]] = {
    "pdf": (proposal_pdf, "application/pdf"),
    "xlsx": (xlsx, XLSX_TYPE),
    "bc3": (bc3, "application/octet-stream"),
}
"""By extension: its writer, which takes the user's ``Firm`` or ``None``, and its content type."""


def exported(cost: Costing, firm: Any, extension: str) -> HttpResponse:
    write, content_type = EXPORTS[extension]
    return download(write(cost, firm), f"{_('Quote')} {Presentation(cost).name[:60]}", extension, content_type)


def _option_json(option: Option) -> dict[str, Any]:
    money = ("investment_eur", "energy_eur", "pumping_eur", "maintenance_eur", "running_eur", "lifetime_eur")
    return {
        **{name: float(getattr(option, name)) for name in money},
        "bought_kwh": dict(option.bought_kwh),
        "pumping_kwh": option.pumping_kwh,
        "co2_kg": option.co2_kg,
    }


def quote_json(cost: Costing) -> dict[str, Any]:
    """Other programs are written against these names: add, never rename."""
    outlook, shown = cost.outlook, Presentation(cost)
    saved = {
        "savings_eur": float(outlook.savings_eur),
        "payback_years": outlook.payback_years,
        "cash_flow_eur": [float(eur) for eur in outlook.cash_flow_eur],
        "co2_saved_kg": outlook.co2_saved_kg,
    }
    return {
        "name": cost.calculation.project.name,
        "status": cost.calculation.assessment.verdict.status,
        "caution": " ".join(filter(None, [shown.nothing, *shown.warnings, shown.calculated_for])) or None,
        "to_check": shown.to_check,
        "lines": [
            {
                **{name: getattr(line, name) for name in ("key", "chapter", "description", "unit", "indicative")},
                **{name: float(getattr(line, name)) for name in ("quantity", "unit_price_eur", "amount_eur")},
            }
            for line in cost.quoted
        ],
        "not_included": shown.left_out,
        "total_eur": float(cost.total_eur),
        "vat": float(cost.vat),
        "vat_eur": float(cost.vat_eur),
        "total_with_vat_eur": float(cost.price_eur),
        "indicative": cost.indicative,
        "outlook": {
            "years": YEARS,
            "with_vat": outlook.with_tax,
            "grant_eur": float(outlook.grant_eur),
            "plant": _option_json(outlook.plant),
            "boiler": _option_json(outlook.boiler),
            **(saved if shown.has_savings else dict.fromkeys(saved)),
            "indicative": outlook.indicative,
            "basis": shown.basis or list(filter(None, [shown.why_no_savings])),
        },
    }
