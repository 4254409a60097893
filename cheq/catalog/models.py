"""The catalogue. Every shipped row has a natural key, which is the same in every installation."""

import secrets
from collections.abc import Mapping
from datetime import date
from typing import Any, cast

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.text import slugify
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from cheq.accounts.ownership import Owned
from cheq.catalog import names
from cheq.catalog.rules import KINDS, TERRITORIES
from cheq.files.text import folded
from solarcore._shipped.products import CAUTIOUS_IAM50, build_collector
from solarcore._shipped.rules import ALL_EDITIONS
from solarcore.components import collector as core

REFERENCE_AREAS = (
    ("aperture", pgettext_lazy("reference area", "Aperture")),
    ("gross", pgettext_lazy("reference area", "Gross")),
    ("absorber", pgettext_lazy("reference area", "Absorber")),
)


def _between(low: float, high: float) -> list[Any]:
    return [MinValueValidator(low), MaxValueValidator(high)]


def limits_of(field: models.Field) -> tuple[float, float]:
    """The least and greatest value of a number field."""
    bounds = [validator.limit_value for validator in field.validators if hasattr(validator, "limit_value")]
    return min(bounds), max(bounds)


def free_key(model: type[models.Model], name: str) -> str:
    """A key for a new row, made from its name."""
    key = slugify(name)[:70]
    if key and not model._default_manager.filter(pk=key).exists():
        return key
    return f"{key}-{secrets.token_hex(3)}".lstrip("-")


class Place(models.Model):
    name = models.CharField(_("name"), max_length=100)
    other_names = models.CharField(
        _("other names"), max_length=200, blank=True, help_text=_("Also found by these. Separate them with /.")
    )
    search_key = models.TextField(editable=False)

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.search_key = names.search_key(self.name, self.other_names)
        super().save(*args, **kwargs)


class Province(Place):
    code = models.CharField(_("INE code"), primary_key=True, max_length=2)
    territory = models.CharField(max_length=20, choices=TERRITORIES)
    capital_code = models.CharField(max_length=5)
    reference_altitude_m = models.FloatField()
    """Of the capital, as Anejo G gives it."""

    class Meta:
        ordering = ["code"]
        verbose_name = _("province")
        verbose_name_plural = _("provinces")

    def __str__(self) -> str:
        return self.name


class Municipality(Place):
    code = models.CharField(_("INE code"), primary_key=True, max_length=5)
    province = models.ForeignKey(Province, models.PROTECT, verbose_name=_("province"))
    latitude = models.FloatField(_("latitude (°)"), validators=_between(27, 44.5))
    longitude = models.FloatField(_("longitude (°, east positive)"), validators=_between(-18.5, 4.5))
    altitude_m = models.FloatField(_("altitude (m)"), validators=_between(0, 3500))
    population = models.PositiveIntegerField(_("population"), default=0)

    class Meta:
        verbose_name = _("municipality")
        verbose_name_plural = _("municipalities")

    def __str__(self) -> str:
        return f"{self.name} ({self.province.name})"


class IrradiationRatio(models.Model):
    municipality = models.OneToOneField(Municipality, models.PROTECT, primary_key=True, verbose_name=_("municipality"))
    ratio = models.FloatField(
        _("ratio to the capital"),
        validators=_between(0.5, 1.25),
        help_text=_("The municipality's yearly irradiation over its provincial capital's, such as 0.95."),
    )

    class Meta:
        verbose_name = _("local irradiation")
        verbose_name_plural = pgettext_lazy("plural", "local irradiation")

    def __str__(self) -> str:
        return str(self.municipality)


class ClimateDataset(models.Model):
    key = models.SlugField(_("identifier"), primary_key=True, max_length=80, editable=False)
    """What projects store. It outlives a change of name."""
    name = models.CharField(_("name"), max_length=100, unique=True)
    source = models.TextField(_("source"), max_length=1000, help_text=_("Printed in every report that uses it."))
    licence = models.CharField(_("licence"), max_length=200)
    is_default = models.BooleanField(
        _("default"), default=False, help_text=_("Used by every project that does not choose a dataset.")
    )

    class Meta:
        ordering = ["-is_default", "name"]
        verbose_name = _("climate dataset")
        verbose_name_plural = _("climate datasets")
        constraints = [
            models.UniqueConstraint(fields=["is_default"], condition=models.Q(is_default=True), name="one_default")
        ]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.key = self.key or free_key(ClimateDataset, self.name)
        super().save(*args, **kwargs)


class Station(models.Model):
    """Twelve months for a whole province, taken at its capital, or for one municipality."""

    key = models.CharField(primary_key=True, max_length=90, editable=False)
    dataset = models.ForeignKey(
        ClimateDataset, models.CASCADE, related_name="stations", verbose_name=_("climate dataset")
    )
    province = models.ForeignKey(Province, models.PROTECT, verbose_name=_("province"))
    municipality = models.ForeignKey(
        Municipality, models.PROTECT, null=True, blank=True, verbose_name=_("municipality")
    )
    altitude_m = models.FloatField(_("altitude (m)"), validators=_between(0, 3500))
    ghi_kwh_m2_day = models.JSONField()
    t_ambient_c = models.JSONField()
    t_mains_c = models.JSONField()

    class Meta:
        ordering = ["key"]
        verbose_name = _("monthly climate")
        verbose_name_plural = _("monthly climates")

    def __str__(self) -> str:
        return f"{self.municipality or self.province} · {self.dataset}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.key = self.key_of(self.dataset_id, self.place_code)
        super().save(*args, **kwargs)

    @staticmethod
    def key_of(dataset_key: str, place_code: str) -> str:
        return f"{dataset_key}:{place_code}"

    @property
    def place_code(self) -> str:
        return self.municipality_id or self.province_id

    @property
    def town_code(self) -> str:
        """The municipality that the values were taken in."""
        return self.municipality_id or self.province.capital_code


class Collector(models.Model):
    KINDS = (
        ("flat_plate", pgettext_lazy("collector type", "Flat plate")),
        ("evacuated_tube", pgettext_lazy("collector type", "Evacuated tubes")),
    )
    ETA0_KINDS = (
        ("hemispherical", pgettext_lazy("eta0", "Hemispherical")),
        ("beam", pgettext_lazy("eta0", "Beam")),
        ("unstated", pgettext_lazy("eta0", "Not stated")),
    )
    EVIDENCE = (
        ("certificate", pgettext_lazy("evidence", "Certificate")),
        ("certificate_fit", pgettext_lazy("evidence", "Fitted to the certificate's power table")),
        ("manufacturer", pgettext_lazy("evidence", "Manufacturer")),
        ("secondary", pgettext_lazy("evidence", "Third party's copy")),
    )

    id = models.SlugField(_("identifier"), primary_key=True, max_length=80, editable=False)
    make = models.CharField(_("make"), max_length=100)
    model = models.CharField(_("model"), max_length=100)
    kind = models.CharField(_("type"), max_length=20, choices=KINDS, default="flat_plate")
    reference_area = models.CharField(_("area that the curve refers to"), max_length=10, choices=REFERENCE_AREAS)
    area_m2 = models.FloatField(_("reference area (m²)"), validators=_between(0.1, 30))
    gross_area_m2 = models.FloatField(_("gross area (m²)"), null=True, blank=True, validators=_between(0.1, 35))
    eta0 = models.FloatField(_("optical efficiency η0"), validators=_between(0.2, 0.95))
    eta0_kind = models.CharField(_("kind of η0"), max_length=15, choices=ETA0_KINDS, default="unstated")
    a1 = models.FloatField(_("loss coefficient a1 (W/m²K)"), validators=_between(0.2, 25))
    a2 = models.FloatField(_("loss coefficient a2 (W/m²K²)"), validators=_between(0, 0.15))
    iam50 = models.FloatField(
        _("incidence modifier at 50°"),
        null=True,
        blank=True,
        validators=_between(0.5, 1.6),
        help_text=_("If it is blank, a cautious 0.85 is used. Modifiers above 1 count as 1."),
    )
    kd = models.FloatField(_("diffuse modifier Kd"), null=True, blank=True, validators=_between(0.5, 1.6))
    test_flow_kg_h_m2 = models.FloatField(
        _("test flow (kg/h per m²)"), null=True, blank=True, validators=_between(10, 300)
    )
    certificate = models.CharField(_("certificate"), max_length=200, blank=True)
    evidence = models.CharField(_("origin of the figures"), max_length=20, choices=EVIDENCE, default="manufacturer")
    source = models.CharField(_("source"), max_length=200, blank=True)
    listed = models.BooleanField(
        _("offered"),
        default=True,
        help_text=_("Clear this to withdraw a collector from the list. Projects that already use it keep it."),
    )

    class Meta:
        ordering = ["make", "model"]
        verbose_name = _("collector")
        verbose_name_plural = _("collectors")

    def __str__(self) -> str:
        return f"{self.make} {self.model}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.id = self.id or free_key(Collector, str(self))
        super().save(*args, **kwargs)

    def clean(self) -> None:
        if self.area_m2 and self.gross_area_m2:
            if self.area_m2 > self.gross_area_m2:
                raise ValidationError({"area_m2": _("The reference area cannot be larger than the gross area.")})
            if self.reference_area == "gross" and self.area_m2 != self.gross_area_m2:
                raise ValidationError({"area_m2": _("The curve refers to the gross area, so both must be equal.")})

    def to_core(self) -> core.Collector:
        return build_collector(vars(self))


def validate_day(text: str) -> None:
    try:
        if date.fromisoformat(text).isoformat() == text:
            return
    except ValueError:
        pass
    raise ValidationError(_("Write the date as 2025-01-31."))


class HeatPump(models.Model):
    """One hot water rating to EN 16147."""

    KINDS = (
        ("water_heater", pgettext_lazy("heat pump type", "Water heater")),
        ("other", pgettext_lazy("heat pump type", "Heating and hot water")),
    )
    SOURCES = (
        ("outdoor_air", pgettext_lazy("source of heat", "Outdoor air")),
        ("indoor_air", pgettext_lazy("source of heat", "Indoor air")),
        ("exhaust_air", pgettext_lazy("source of heat", "Exhaust air")),
        ("ground", pgettext_lazy("source of heat", "Ground")),
        ("water", pgettext_lazy("source of heat", "Water")),
        ("ground_or_water", pgettext_lazy("source of heat", "Ground or water")),
        ("unstated", pgettext_lazy("source of heat", "Source not stated")),
    )
    PROFILES = tuple((name, name) for name in ("3XS", "XXS", "XS", "S", "M", "L", "XL", "XXL", "3XL", "4XL"))

    id = models.SlugField(_("identifier"), primary_key=True, max_length=80, editable=False)
    make = models.CharField(_("make"), max_length=100)
    model = models.CharField(_("model"), max_length=150)
    variant = models.CharField(
        _("variant"), max_length=40, blank=True, help_text=_("Only to tell apart two ratings of one model.")
    )
    search_key = models.TextField(editable=False, db_index=True)
    kind = models.CharField(_("type"), max_length=20, choices=KINDS, default="other")
    source = models.CharField(
        _("source of heat"),
        max_length=20,
        choices=SOURCES,
        default="unstated",
        help_text=_("That of the test. Unless it is outdoor air, give its one COP as the average climate's."),
    )
    certified_on = models.CharField(
        _("date of the certificate"),
        max_length=10,
        blank=True,
        validators=[validate_day],
        help_text=_("Write the date as 2025-01-31."),
    )
    load_profile = models.CharField(_("tapping profile"), max_length=3, choices=PROFILES, blank=True)
    cop_average = models.FloatField(_("COP, average climate"), validators=_between(1, 7))
    cop_warmer = models.FloatField(_("COP, warmer climate"), null=True, blank=True, validators=_between(1, 7))
    cop_colder = models.FloatField(_("COP, colder climate"), null=True, blank=True, validators=_between(1, 7))
    reference_temp_c = models.FloatField(_("reference temperature (°C)"), validators=_between(40, 70))
    mixed_water_40c_l = models.FloatField(
        _("mixed water at 40 °C (l)"), null=True, blank=True, validators=_between(10, 5000)
    )
    standby_w = models.FloatField(_("standby power (W)"), null=True, blank=True, validators=_between(1, 1000))
    listed = models.BooleanField(
        _("offered"),
        default=True,
        help_text=_("Clear this to withdraw a heat pump from the list. Projects that already use it keep it."),
    )

    class Meta:
        ordering = ["search_key", "id"]
        verbose_name = _("heat pump")
        verbose_name_plural = _("heat pumps")

    def __str__(self) -> str:
        return self.name_of(vars(self))

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.id = self.id or free_key(HeatPump, str(self))
        self.search_key = folded(str(self))
        super().save(*args, **kwargs)

    @staticmethod
    def name_of(row: Mapping[str, Any]) -> str:
        variant = f"({row['variant']})" if row.get("variant") else ""
        return " ".join(f"{row['make']} {row['model']} {variant}".split())


class OwnProduct(Owned):
    """A data sheet that a user typed and saved, to pick it again."""

    KINDS = (
        ("collector", pgettext_lazy("product", "Collector")),
        ("kit", pgettext_lazy("product", "Thermosiphon kit")),
        ("heat_pump", pgettext_lazy("product", "Heat pump")),
    )

    kind = models.CharField(max_length=20, choices=KINDS)
    name = models.CharField(max_length=200)
    sheet = models.JSONField()
    """Values by their dotted paths within a section of a draft; ``None`` for a blank."""

    class Meta:
        ordering = ["kind", "name"]

    def __str__(self) -> str:
        return self.name


class OwnCollector(Owned):
    """A curve that a user designed or fitted. It is theirs alone, and it is not certified."""

    name = models.CharField(max_length=200)
    area_m2 = models.FloatField()
    reference_area = models.CharField(max_length=10, choices=REFERENCE_AREAS, default="aperture")
    eta0 = models.FloatField()
    a1 = models.FloatField()
    a2 = models.FloatField(default=0.0)
    iam50 = models.FloatField(default=CAUTIOUS_IAM50)
    origin = models.TextField(blank=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def to_core(self) -> core.Collector:
        return core.Collector(
            area_m2=self.area_m2,
            eta0=self.eta0,
            a1=self.a1,
            a2=self.a2,
            iam50=self.iam50,
            reference_area=cast(core.ReferenceArea, self.reference_area),
            name=self.name,
            certified=False,
        )


class RuleTable(models.Model):
    """One table of the regulation. :mod:`cheq.catalog.rules` says what its rows hold."""

    EDITIONS = (
        ("he4-2019", "HE4 2019/2022"),
        ("he4-2013", "HE4 2013"),
        ("he4-2006", "HE4 2006"),
        (ALL_EDITIONS, _("All editions")),
    )

    key = models.CharField(primary_key=True, max_length=50, editable=False)
    edition = models.CharField(_("edition"), max_length=10, choices=EDITIONS, editable=False)
    kind = models.CharField(max_length=30, editable=False)
    source = models.CharField(_("source"), max_length=200)
    verified = models.BooleanField(
        _("verified"),
        help_text=_(
            "Tick this once you have compared every figure with the legal text. Results and reports carry a warning "
            "while any table of their edition is not verified."
        ),
    )
    rows = models.JSONField()

    class Meta:
        verbose_name = _("rule table")
        verbose_name_plural = _("rule tables")

    def __str__(self) -> str:
        return f"{self.get_edition_display()}: {KINDS[self.kind].title}"


class Change(models.Model):
    """Who changed which values of a row. It outlives both the row and the user's account."""

    ACTIONS = (
        ("add", pgettext_lazy("history", "Added")),
        ("change", pgettext_lazy("history", "Changed")),
        ("delete", pgettext_lazy("history", "Deleted")),
    )

    at = models.DateTimeField(_("date"), auto_now_add=True)
    author = models.CharField(_("author"), max_length=254, blank=True)
    """The administrator's user name; blank for the command line."""
    file_name = models.CharField(_("imported from"), max_length=255, blank=True)
    action = models.CharField(_("action"), max_length=10, choices=ACTIONS)
    table = models.CharField(max_length=30)
    row_key = models.CharField(max_length=90, db_index=True)
    row_name = models.CharField(_("record"), max_length=300)
    values = models.JSONField(default=list)
    """[field, before, after] for each value that changed."""

    class Meta:
        ordering = ["-pk"]
        verbose_name = _("change")
        verbose_name_plural = _("history of changes")

    def __str__(self) -> str:
        return f"{self.get_action_display()}: {self.row_name}"


class Shipment(models.Model):
    """The shipped values that one table was last given, by which an upgrade tells untouched rows from edited ones."""

    table = models.CharField(primary_key=True, max_length=30)
    digest = models.CharField(max_length=100)
    rows = models.JSONField(default=dict)

    def __str__(self) -> str:
        return self.table
