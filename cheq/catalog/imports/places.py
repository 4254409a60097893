"""The province or municipality that a row of a file, or a form, names."""

import re

from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from cheq.catalog import names
from cheq.catalog.models import Municipality, Province
from cheq.catalog.plausibility import distance_km
from cheq.catalog.search import match_municipality, search_municipalities

Place = Province | Municipality
_AT_CAPITAL_KM = 15.0
_CODE_AND_NAME = re.compile(r"([0-9]{1,5})[ .-]+([^\W\d].*)")
"""As the INE's tables have them: ``28 Madrid``."""


class PlaceError(ValueError):
    """Its message is in the user's language."""


def _code(text: str) -> str | None:
    """The figures of a code, which a spreadsheet may have given decimals."""
    found = re.fullmatch(r"'?([0-9]+)(?:[.,]0+)?", text.strip())
    return found[1] if found else None


class Gazetteer:
    """Reads each table once, so that a long file costs no query a row."""

    @cached_property
    def provinces(self) -> dict[str, Province]:
        return Province.objects.in_bulk()

    @cached_property
    def municipalities(self) -> dict[str, Municipality]:
        return self._with_provinces(Municipality.objects.in_bulk())

    @cached_property
    def capitals(self) -> dict[str, Municipality]:
        codes = [province.capital_code for province in self.provinces.values()]
        return self._with_provinces(Municipality.objects.in_bulk(codes))

    def _with_provinces(self, towns: dict[str, Municipality]) -> dict[str, Municipality]:
        for town in towns.values():
            town.province = self.provinces[town.province_id]
        return towns

    @cached_property
    def _by_name(self) -> dict[str, list[Municipality]]:
        index: dict[str, list[Municipality]] = {}
        for town in self.municipalities.values():
            for key in names.keys_in(town.search_key):
                index.setdefault(key, []).append(town)
        return index

    def _named(self, text: str) -> list[Municipality]:
        found = self._by_name.get(" ".join(names.key_words(text)), [])
        return [town for town in found if names.is_name_of(text, town.name, town.other_names)]

    def province(self, text: str) -> Province:
        """By code, by name, by both, or by its capital's name."""
        if both := _CODE_AND_NAME.fullmatch(text):
            found = [one for one in [self.province(both[1])] if one == self.province(both[2])]
        elif code := _code(text):
            found = [self.provinces[code.zfill(2)]] if code.zfill(2) in self.provinces else []
        else:
            found = [one for one in self.provinces.values() if names.is_name_of(text, one.name, one.other_names)]
            found = found or [
                town.province for town in self.capitals.values() if names.is_name_of(text, town.name, town.other_names)
            ]
        if len(found) != 1:
            raise PlaceError(
                _("“%(text)s” is not the name or the code (01 to 52) of a province.") % {"text": text[:60]}
            )
        return found[0]

    def municipality(self, text: str, province: Province | None = None) -> Municipality:
        if both := _CODE_AND_NAME.fullmatch(text):
            code = both[1]
            found = [town for town in self._named(both[2]) if town.code == code.zfill(5)]
        elif code := _code(text):
            found = [self.municipalities[code.zfill(5)]] if code.zfill(5) in self.municipalities else []
        else:
            found = self._named(text)
            found = [town for town in found if town.province == province] or found
        if len(found) == 1:
            return found[0]
        if not code and (town := match_municipality(text)):
            return self.municipalities[town.code]
        message = _("“%(text)s” is not the name or the INE code of one municipality.") % {"text": text[:60]}
        raise PlaceError(" ".join([message, *_suggestion(found)]))

    def place(self, text: str) -> Place:
        """A bare name that is both a province's and a town's means the province, which is taken at its capital."""
        try:
            province = self.province(text)
            if _code(text) or names.is_name_of(text, province.name, province.other_names):
                return province
        except PlaceError:
            pass
        try:
            return self.municipality(text)
        except PlaceError as error:
            message = _("“%(text)s” is not the name or the INE code of one province or municipality.")
            raise PlaceError(
                " ".join([message % {"text": text[:60]}, *_suggestion(search_municipalities(text, 4))])
            ) from error

    def coded(self, code: str) -> Place:
        return self.provinces[code] if len(code) == 2 else self.municipalities[code]

    def nearest(self, position_deg: tuple[float, float]) -> Place:
        """The province whose capital is at this position, or else the nearest municipality."""

        def away_km(town: Municipality) -> float:
            return distance_km(position_deg, town.latitude, town.longitude)

        capital = min(self.capitals.values(), key=away_km)
        return (
            capital.province if away_km(capital) <= _AT_CAPITAL_KM else min(self.municipalities.values(), key=away_km)
        )

    def town_of(self, place: Place) -> Municipality:
        """Where a place's values are taken."""
        return place if isinstance(place, Municipality) else self.capitals[place.capital_code]


def _suggestion(towns: list[Municipality]) -> list[str]:
    return [_("Did you mean %(names)s?") % {"names": ", ".join(map(str, towns))}] if towns else []


def usual_altitude_m(place: Place) -> float:
    return place.altitude_m if isinstance(place, Municipality) else place.reference_altitude_m
