"""The import and export pages.

Between the preview and its confirmation the file's records travel in the page, signed, so any worker can go on.
"""

from typing import Any

from django import forms
from django.contrib import messages
from django.core import signing
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from cheq.catalog.admin.base import CatalogAdmin
from cheq.catalog.history import differences
from cheq.catalog.imports.plans import Plan, carry_out
from cheq.files.limits import read_upload
from cheq.files.tables import CSV_TYPE, XLSX_TYPE, write_csv, write_xlsx
from cheq.files.unread import unread_columns
from cheq.problems import InvalidInputError, Problem
from cheq.ui.downloads import download

_PREVIEWED_ROWS = 200
_PREVIEW_LIFE_S = 24 * 3600


class UploadForm(forms.Form):
    file = forms.FileField(label=gettext_lazy("File"))


def export(header: tuple[str, ...], rows: list[list[object]], name: str, extension: str) -> HttpResponse:
    if extension == "csv":
        return download(write_csv(header, rows), name, extension, CSV_TYPE)
    if extension == "xlsx":
        return download(write_xlsx(header, rows, title=name), name, extension, XLSX_TYPE)
    raise Http404


class ImportingAdmin(CatalogAdmin):
    upload_form: type[UploadForm] = UploadForm
    import_template: str
    import_permissions: tuple[str, ...]

    def read(self, data: bytes, options: dict[str, Any]) -> dict[str, Any]:
        """The arguments of :meth:`plan`, as JSON."""
        raise NotImplementedError

    def plan(self, arguments: dict[str, Any]) -> Plan:
        raise NotImplementedError

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.import_view)
        return [path("import/", view, name=f"catalog_{self.opts.model_name}_import"), *super().get_urls()]

    def import_view(self, request: HttpRequest) -> HttpResponse:
        if not request.user.has_perms(self.import_permissions):
            raise PermissionDenied
        if "previewed" in request.POST:
            return self._confirm(request)
        form = (
            self.upload_form(request.POST, request.FILES)
            if request.method == "POST"
            else self.upload_form(initial=request.GET.dict())
        )
        problems: tuple[Problem, ...] = ()
        if form.is_valid():
            upload = form.cleaned_data["file"]
            try:
                with unread_columns() as warnings:
                    arguments = self.read(read_upload(upload), form.cleaned_data)
                for warning in warnings:
                    messages.warning(request, warning)
                return self._preview(request, arguments, upload.name, self.plan(arguments))
            except InvalidInputError as error:
                problems = error.problems
        return self._page(request, self.import_template, _("Import a file"), form=form, problems=problems)

    def _preview(self, request: HttpRequest, arguments: dict[str, Any], file_name: str, plan: Plan) -> HttpResponse:
        return self._page(
            request,
            "catalog/preview.html",
            _("Review the changes"),
            plan=plan,
            file_name=file_name,
            changes=[(change, differences(change)) for change in plan.changes[:_PREVIEWED_ROWS]],
            unlisted=max(len(plan.changes) - _PREVIEWED_ROWS, 0),
            previewed=signing.dumps([arguments, file_name, plan.digest], salt=request.path, compress=True),
        )

    def _confirm(self, request: HttpRequest) -> HttpResponse:
        try:
            previewed = signing.loads(request.POST["previewed"], salt=request.path, max_age=_PREVIEW_LIFE_S)
        except signing.BadSignature:
            messages.error(request, _("The preview has expired and nothing was imported. Choose the file again."))
            return redirect(request.path)
        arguments, file_name, digest = previewed
        plan, applied = carry_out(lambda: self.plan(arguments), request.user.get_username(), file_name, digest)
        if not applied:
            messages.warning(
                request, _("The data changed after the preview, so nothing was imported. Review it again.")
            )
            return self._preview(request, arguments, file_name, plan)
        messages.success(
            request, _("“%(name)s” was imported. %(summary)s") % {"name": file_name, "summary": plan.summary}
        )
        return redirect(f"admin:catalog_{self.opts.model_name}_changelist")

    def _page(self, request: HttpRequest, template: str, title: str, **context: Any) -> HttpResponse:
        request.current_app = self.admin_site.name
        context |= {**self.admin_site.each_context(request), "opts": self.opts, "title": title}
        return TemplateResponse(request, template, context)


class TableAdmin(ImportingAdmin):
    """A table that is exported whole, in the form that it is imported."""

    change_list_template = "catalog/table_list.html"
    export_header: tuple[str, ...]

    def export_rows(self) -> list[list[object]]:
        raise NotImplementedError

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.export_view)
        return [
            path("export.<slug:extension>", view, name=f"catalog_{self.opts.model_name}_export"),
            *super().get_urls(),
        ]

    def export_view(self, request: HttpRequest, extension: str) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        name = str(self.opts.verbose_name_plural)
        return export(self.export_header, self.export_rows(), name, extension)
