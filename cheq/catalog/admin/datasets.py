"""The climate datasets' pages."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext_lazy as _

from cheq.catalog import history
from cheq.catalog.admin.base import CatalogForm, stored
from cheq.catalog.admin.transfer import ImportingAdmin, UploadForm, export
from cheq.catalog.imports.climate import EXPORT_HEADER, climate_rows, plan_climate, read_climate
from cheq.catalog.imports.plans import Plan
from cheq.catalog.models import ClimateDataset, Province
from cheq.catalog.resolve import find_dataset
from cheq.catalog.sites import CLIMATE_KEYS
from cheq.catalog.usage import dataset_users

_TAKEN = _("There is already a dataset with this name.")


class DatasetForm(CatalogForm):
    default = forms.BooleanField(
        label=_("Default"), required=False, help_text=_("Used by every project that does not choose a dataset.")
    )
    copy_of = forms.ModelChoiceField(
        ClimateDataset.objects.all(),
        label=_("Start as a copy of"),
        required=False,
        empty_label=_("Nothing: start empty"),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["default"] = self.instance.is_default
        if "source" in self.fields:
            self.fields["source"].widget.attrs["rows"] = 4

    def clean_name(self) -> str:
        if find_dataset(self.cleaned_data["name"], former_name=False) not in (None, self.instance):
            raise forms.ValidationError(_TAKEN)
        return self.cleaned_data["name"]

    def clean_default(self) -> bool:
        wanted = self.cleaned_data["default"]
        if self.instance.is_default and not wanted:
            raise forms.ValidationError(_("One dataset must be the default. Tick this on the one that takes over."))
        if wanted:
            covered = self.instance.stations.filter(municipality=None).values("province") if not self.is_new else []
            if lacking := list(Province.objects.exclude(pk__in=covered).values_list("name", flat=True)):
                names = ", ".join(lacking[:5]) + ("…" if lacking[5:] else "")
                message = _("The default dataset must cover every province. This one lacks: %(names)s")
                raise forms.ValidationError(message % {"names": names})
        return wanted


class ClimateUploadForm(UploadForm):
    dataset = forms.ModelChoiceField(
        ClimateDataset.objects.all(), label=_("Import into"), required=False, empty_label=_("A new dataset")
    )
    name = forms.CharField(label=_("Name of the new dataset"), max_length=100, required=False)
    source = forms.CharField(
        label=_("Source"),
        max_length=1000,
        required=False,
        help_text=_("Needed for a new dataset. For an existing one, a blank keeps what it has."),
    )
    licence = forms.CharField(label=_("Licence"), max_length=200, required=False)
    place = forms.CharField(
        label=_("Place, for a file of only one"),
        max_length=150,
        required=False,
        help_text=_("A province or a municipality. If it is blank, the position in the file decides."),
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("dataset") and data.get("name"):
            self.add_error("name", _("Either choose a dataset or name a new one, not both."))
        elif data.get("dataset"):
            data["name"] = data["dataset"].key
        else:
            for key in ("name", "source", "licence"):
                if data.get(key) == "":
                    self.add_error(key, _("A new dataset needs this."))
            if data.get("name") and find_dataset(data["name"], former_name=False):
                self.add_error("name", _TAKEN)
        return data


@admin.register(ClimateDataset)
class DatasetAdmin(ImportingAdmin):
    form = DatasetForm
    list_display = ("name", "is_default", "contents", "licence", "downloads")
    readonly_fields = ("key", "contents", "downloads")
    change_list_template = "catalog/climate_list.html"
    upload_form = ClimateUploadForm
    import_template = "catalog/import_climate.html"
    import_permissions = tuple(
        f"catalog.{action}_{model}" for action in ("add", "change") for model in ("climatedataset", "station")
    )

    def get_queryset(self, request: HttpRequest) -> QuerySet[ClimateDataset]:
        provinces = Count("stations", filter=Q(stations__municipality=None))
        return super().get_queryset(request).annotate(provinces=provinces, towns=Count("stations__municipality"))

    def get_ordering(self, request: HttpRequest) -> Any:
        return self.opts.ordering

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        default = "default" if self.has_change_permission(request) else "is_default"
        return ("name", "source", "licence", *((default, *self.readonly_fields) if obj else ("copy_of",)))

    @admin.display(description=_("Monthly climates"))
    def contents(self, dataset: Any) -> str:
        words = _("Provinces: %(provinces)d. Municipalities: %(towns)d.") % vars(dataset)
        url = reverse("admin:catalog_station_changelist")
        return format_html('<a href="{}?dataset__key__exact={}">{}</a>', url, dataset.key, words)

    @admin.display(description=_("Export"))
    def downloads(self, dataset: ClimateDataset) -> str:
        links = (
            (reverse("admin:catalog_climatedataset_export", args=[dataset.key, extension]), extension.upper())
            for extension in ("csv", "xlsx")
        )
        return format_html_join(" · ", '<a href="{}">{}</a>', links)

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.export_view)
        name = "catalog_climatedataset_export"
        return [path("<slug:key>/export.<slug:extension>", view, name=name), *super().get_urls()]

    def export_view(self, request: HttpRequest, key: str, extension: str) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        dataset = get_object_or_404(ClimateDataset, pk=key)
        return export(EXPORT_HEADER, climate_rows(dataset), dataset.name, extension)

    def read(self, data: bytes, options: dict[str, Any]) -> dict[str, Any]:
        details = {key: options[key] for key in ("name", "source", "licence")}
        return {"records": read_climate(data, options["dataset"], options["place"]), **details}

    def plan(self, arguments: dict[str, Any]) -> Plan:
        return plan_climate(**arguments)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        if form.cleaned_data["default"] and not obj.is_default:
            for former in ClimateDataset.objects.select_for_update().filter(is_default=True):
                former.is_default = False
                super().save_model(request, former, form, True)
            obj.is_default = True
        super().save_model(request, obj, form, change)
        if not change and (original := form.cleaned_data["copy_of"]):
            records = {
                station.place_code: {key: getattr(station, key) for key in ("altitude_m", *CLIMATE_KEYS)}
                for station in original.stations.all()
            }
            plan_climate(records, name=obj.key).apply(request.user.get_username(), original.name)

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        for station in obj.stations.select_related("province", "municipality__province"):
            history.record(station, None, request.user.get_username())
        super().delete_model(request, stored(obj))

    def reasons_to_keep(self, rows: list[ClimateDataset]) -> list[str]:
        users = dataset_users()
        in_use = _("Projects that use %(name)s: %(count)d.")
        reasons = [_("%(name)s is the default dataset.") % {"name": row} for row in rows if row.is_default]
        return reasons + [in_use % {"name": row, "count": users[row.key]} for row in rows if users[row.key]]
