"""A station's twelve months, as one grid beside its charts."""

import math
from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, path
from django.utils.dates import MONTHS
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from cheq.catalog import names
from cheq.catalog.admin.base import CatalogAdmin, CatalogForm
from cheq.catalog.history import CLIMATE_LABELS
from cheq.catalog.imports.climate import new_station, present_values
from cheq.catalog.imports.places import Gazetteer, Place, PlaceError, usual_altitude_m
from cheq.catalog.models import Municipality, Station
from cheq.catalog.plausibility import LEAST_CLEARNESS, horizontal_ceiling, monthly_faults
from cheq.catalog.sites import CLIMATE_KEYS
from cheq.catalog.usage import dataset_users
from cheq.ui import charts
from cheq.ui.fields import NumberField
from cheq.ui.numbers import format_number
from solarcore.units import DAYS_IN_MONTH, daily_mean

_CELLS = [(key, month, f"{key}_{month + 1}") for key in CLIMATE_KEYS for month in range(12)]


def _cell_field(key: str, month: int) -> NumberField:
    # No month's value reaches a thousand, which settles what 2.283 means; the real limits are the list's.
    field = NumberField(min_value=-999, max_value=999, required=False)
    field.widget.attrs["aria-label"] = f"{CLIMATE_LABELS[key]}, {MONTHS[month + 1]}"
    return field


def _town(station: Station) -> Municipality:
    return Municipality.objects.get(pk=station.town_code)


class StationForm(CatalogForm):
    place = forms.CharField(
        label=_("Province or municipality"),
        max_length=150,
        help_text=_("Its name or INE code. Leave the grid blank to start from the values that it has now."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for key, month, name in _CELLS:
            self.fields[name] = _cell_field(key, month)
            self.initial[name] = None if self.is_new else getattr(self.instance, key)[month]
        if not self.is_new:
            self.fields.pop("place", None)
        if altitude := self.fields.get("altitude_m"):
            altitude.required = not self.is_new
            altitude.help_text = _("The altitude that these values hold for. Sites are corrected from it.")

    def clean_place(self) -> Place:
        try:
            return Gazetteer().place(self.cleaned_data["place"])
        except PlaceError as error:
            raise forms.ValidationError(str(error)) from error

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if self.is_new and not self._place_station(data):
            return data
        latitude_deg = _town(self.instance).latitude
        for key in CLIMATE_KEYS:
            cells = [name for cell_key, _month, name in _CELLS if cell_key == key]
            values = [data.get(name) for name in cells]
            for name in cells:
                if name in data and data[name] is None:
                    self.add_error(name, _("The value is missing."))
            if None not in values:
                setattr(self.instance, key, values)
                for fault in monthly_faults(key, values, latitude_deg, least_clearness=LEAST_CLEARNESS):  # type: ignore[arg-type]
                    self.add_error(None if fault.month is None else cells[fault.month], fault.message)
        return data

    def _place_station(self, data: dict[str, Any]) -> bool:
        """Give a new station its place and whatever was left blank."""
        if not (data.get("dataset") and data.get("place")):
            return False
        station = new_station(data["dataset"], data["place"])
        if Station.objects.filter(pk=station.key).exists():
            self.add_error("place", _("This dataset already has a climate for %(place)s.") % {"place": data["place"]})
            return False
        self.instance.province, self.instance.municipality = station.province, station.municipality
        altitude_m = usual_altitude_m(data["place"])
        if all(data.get(name, 0) is None for _key, _month, name in _CELLS):
            present = present_values(_town(station), data["dataset"], data.get("altitude_m"))
            data |= {name: present[key][month] for key, month, name in _CELLS}
            altitude_m = present["altitude_m"]
        if data.get("altitude_m", 0) is None:
            data["altitude_m"] = altitude_m
        return True

    def grid(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [
            (str(MONTHS[month + 1]).capitalize(), [self[name] for _key, at, name in _CELLS if at == month])
            for month in range(12)
        ]

    def _typed(self, key: str) -> list[float]:
        """The grid's column as it stands, with gaps where it cannot be read."""
        values = []
        for name in (name for cell_key, _month, name in _CELLS if cell_key == key):
            try:
                value = self.fields[name].clean(self[name].data) if self.is_bound else self.initial[name]
            except forms.ValidationError:
                value = None
            values.append(math.nan if value is None else value)
        return values

    def charts(self) -> SafeString:
        sun = [0.0 if math.isnan(value) else value for value in self._typed("ghi_kwh_m2_day")]
        irradiation = [charts.Series(str(_("Horizontal irradiation")), sun, kind="bar")]
        if self.instance.province_id:
            ceiling = horizontal_ceiling(_town(self.instance).latitude)
            irradiation.append(
                charts.Series(str(_("Above the atmosphere")), ceiling, kind="dashed", color=charts.MUTED)
            )
        temperatures = [
            charts.Series(str(CLIMATE_LABELS[key]), self._typed(key), color=color)
            for key, color in (("t_ambient_c", charts.RED), ("t_mains_c", charts.BLUE))
        ]
        frame: dict[str, Any] = {"categories": charts.month_names(), "width": 560, "height": 230}
        return charts.chart(
            str(_("Horizontal irradiation")), irradiation, y_label=str(_("kWh/m²·day")), **frame
        ) + charts.chart(str(_("Temperatures")), temperatures, y_label="°C", **frame)


@admin.register(Station)
class StationAdmin(CatalogAdmin):
    form = StationForm
    list_display = ("place_name", "dataset", "altitude", "yearly_sun", "mean_air", "mean_mains")
    list_filter = ("dataset",)
    list_select_related = ("dataset", "province", "municipality__province")
    ordering = ("-dataset__is_default", "key")
    search_fields = ("key",)
    search_help_text = _("A province, a municipality or an INE code.")
    change_form_template = "catalog/station_form.html"
    change_list_template = "catalog/climate_list.html"

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return ("altitude_m",) if obj else ("dataset", "place", "altitude_m")

    def render_change_form(self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any) -> Any:
        return super().render_change_form(request, context | {"headings": CLIMATE_LABELS.values()}, *args, **kwargs)

    def get_search_results(self, request: HttpRequest, queryset: QuerySet, search_term: str) -> tuple[QuerySet, bool]:
        for word in names.key_words(search_term):
            named = Q(province__search_key__contains=f" {word}") | Q(municipality__search_key__contains=f" {word}")
            queryset = queryset.filter(named | Q(key__contains=f":{word}"))
        return queryset, False

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.charts_view)
        return [path("charts/", view, name="catalog_station_charts"), *super().get_urls()]

    def charts_view(self, request: HttpRequest) -> HttpResponse:
        """The charts of a grid that is being typed."""
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        key = request.GET.get("key", "")
        station = get_object_or_404(Station, pk=key) if key and key.isprintable() else None
        form = forms.modelform_factory(Station, StationForm, fields=())(request.POST, instance=station)
        return HttpResponse(form.charts())  # type: ignore[attr-defined]

    def reasons_to_keep(self, rows: list[Station]) -> list[str]:
        """A municipality can fall back on its province, but a province on nothing."""
        users = dataset_users()
        return [
            _("Projects may need %(name)s: its dataset is the default, or they have chosen it.") % {"name": row}
            for row in rows
            if row.municipality_id is None and (row.dataset.is_default or users[row.dataset_id])
        ]

    @admin.display(description=_("Province or municipality"), ordering="key")
    def place_name(self, station: Station) -> str:
        return f"{station.place_code} {station.municipality or station.province}"

    @admin.display(description=_("altitude (m)"), ordering="altitude_m")
    def altitude(self, station: Station) -> str:
        return format_number(station.altitude_m)

    @admin.display(description=_("Irradiation (kWh/m²·year)"))
    def yearly_sun(self, station: Station) -> str:
        return format_number(daily_mean(station.ghi_kwh_m2_day) * sum(DAYS_IN_MONTH))

    @admin.display(description=CLIMATE_LABELS["t_ambient_c"])
    def mean_air(self, station: Station) -> str:
        return format_number(daily_mean(station.t_ambient_c), 1)

    @admin.display(description=CLIMATE_LABELS["t_mains_c"])
    def mean_mains(self, station: Station) -> str:
        return format_number(daily_mean(station.t_mains_c), 1)
