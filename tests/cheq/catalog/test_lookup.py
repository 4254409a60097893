from functools import cache

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from cheq.catalog import lookup
from cheq.catalog.imports.climate import new_station
from cheq.catalog.models import CAUTIOUS_IAM50, ClimateDataset, Collector, Municipality, OwnCollector, Station
from cheq.catalog.shipped import shipped_site
from cheq.files.weather import read_weather_file
from cheq.problems import InvalidInputError
from solarcore.climate.site import monthly_means

pytestmark = pytest.mark.django_db
MADRID = shipped_site("28079").climate


@pytest.mark.parametrize(
    ("text", "code"),
    [
        *[(text, "15030") for text in ("coruna", "La Coruña", "CORUÑA, A", "15030")],
        *[(text, "03014") for text in ("Alacant", "alicante", "Alicante/Alacant", "3014")],
        *[(text, "08101") for text in ("hospitalet", "L´Hospitalet", "lhospitalet de llob")],
        ("Gerona", "17079"),
        ("san seb", "20069"),
        ("Sta. Cruz Tenerife", "38038"),
        ("arroyomolinos caceres", "10023"),
        ("Mieres (Girona)", "17105"),
        ("Barcelna", "08019"),
    ],
)
def test_search_puts_the_meant_municipality_first(text, code):
    assert lookup.search_municipalities(text)[0].code == code


@pytest.mark.parametrize("text", ["", "Mieres", "La Palma", "Santiago", "Barcelna", "99999", "Madrid (Sevilla)", "²"])
def test_a_match_is_never_a_guess(text):
    assert lookup.match_municipality(text) is None


def test_an_islands_name_finds_its_towns():
    """The counts are the INE's."""
    assert [len(lookup.search_municipalities(text, 99)) for text in ("Lanzarote", "menorca", "Ibiza")] == [7, 8, 5]
    assert {town.code[:2] for town in lookup.search_municipalities("La Palma", 14)} == {"38"}
    firsts = [lookup.search_municipalities(text)[0].code for text in ("Palma", "san bartolome lanzarote", "el hierro")]
    assert firsts == ["07040", "35018", "38048"]


def test_figures_are_offered_as_an_ine_code_and_not_a_postcode(client):
    (option,) = client.get("/municipalities/", {"q": "28005"}, headers={"Accept-Language": "es"}).json()["options"]
    assert option == "Alcalá de Henares (Madrid) · código INE 28005, no código postal"
    assert lookup.match_municipality(option).code == "28005"


def test_awkward_names_match_as_they_are_shown():
    towns = Municipality.objects.select_related("province")
    for town in [*towns.filter(name__regex="[(,]|^Mieres$|^Sancti|^(El |La )?(Campillo|Mata)$"), *towns[::200]]:
        assert lookup.match_municipality(str(town)) == town


@given(st.text(max_size=200))
def test_any_text_can_be_looked_up(text):
    assert len(lookup.search_municipalities(text, 3)) <= 3
    assert lookup.match_municipality(text) is None or text.strip()


def refusal(*args, **kwargs):
    with pytest.raises(InvalidInputError) as caught:
        lookup.resolve_site(*args, **kwargs)
    return caught.value.problems[0]


def test_a_capital_is_corrected_only_for_another_altitude():
    """Toledo: 512 m in the gazetteer and 629 m in Anejo G, whose January mains are 8 °C."""
    mains = [lookup.resolve_site("45168", altitude_m=z).site.climate.t_mains_c[0] for z in (None, 512, 629, 729)]
    assert mains == pytest.approx([8, 8, 8, 8 - 0.66])


def test_a_municipalitys_own_station_comes_first_and_shows_at_once():
    assert lookup.resolve_site("28005").station == "Madrid"
    values = {"ghi_kwh_m2_day": [3] * 12, "t_ambient_c": [15] * 12, "t_mains_c": [11] * 12}
    town, dataset = Municipality.objects.get(pk="28005"), ClimateDataset.objects.get(is_default=True)
    new_station(dataset, town, altitude_m=500, **values).save()
    resolved = lookup.resolve_site("28005")
    assert (resolved.station, resolved.site.climate.t_mains_c) == ("Alcalá de Henares", (11,) * 12)
    assert lookup.resolve_site("28006").station == "Madrid"


def test_own_values_replace_corrected_ones_and_keep_the_reference():
    resolved = lookup.resolve_site("28079", altitude_m=900, monthly={"ghi_kwh_m2_day": [2] * 12, "t_mains_c": [9] * 12})
    assert resolved.overridden == ("ghi_kwh_m2_day", "t_mains_c")
    assert resolved.site.climate.t_mains_c == (9,) * 12
    assert resolved.site.reference_ghi_kwh_m2_day == MADRID.ghi_kwh_m2_day


def test_datasets_answer_to_key_name_and_former_name():
    ClimateDataset.objects.filter(pk="pvgis").update(name="Satélite")
    assert {lookup.resolve_site("28079", dataset=n).dataset.key for n in ("pvgis", "SATÉLITE", "PVGIS")} == {"pvgis"}


def test_unknown_places_and_datasets_are_refused():
    Station.objects.filter(pk="pvgis:28").delete()
    assert refusal("99999").path == "site.municipality"
    assert refusal("28079", dataset="none").path == refusal("28079", dataset="pvgis").path == "site.dataset"


@pytest.mark.parametrize(
    ("key", "values", "words"),
    [
        ("ghi_kwh_m2_day", [3.6 * value for value in MADRID.ghi_kwh_m2_day], "MJ"),
        ("ghi_kwh_m2_day", [3.6 * MADRID.ghi_kwh_m2_day[0], *MADRID.ghi_kwh_m2_day[1:]], "MJ"),
        ("ghi_kwh_m2_day", [30 * value for value in MADRID.ghi_kwh_m2_day], "month's total"),
        ("ghi_kwh_m2_day", [4.5] * 12, "top of the atmosphere"),
        ("tilted_kwh_m2_day", [3.6 * 5.5] * 12, "MJ"),
        ("t_mains_c", [60] * 12, "not a possible"),
        ("t_ambient_c", [10] * 11, "Twelve"),
        ("t_ambient_c", [float("nan")] * 12, "Twelve"),
    ],
)
def test_impossible_own_values_are_refused_by_name(key, values, words):
    problem = refusal("28079", monthly={key: values})
    assert problem.path == f"site.monthly.{key}"
    assert words in problem.message


def test_the_limit_on_the_plane_follows_the_plane():
    own = {"tilted_kwh_m2_day": [6] * 12}
    assert lookup.resolve_site("28079", monthly=own, plane_deg=(45, 0)).site.tilted_kwh_m2_day == (6,) * 12
    assert "January" in refusal("28079", monthly=own, plane_deg=(0, 0)).message


@cache
def weather(shared, name):
    return read_weather_file((shared / "data/climate/weather" / name).read_bytes())


def test_a_weather_file_gives_the_monthly_means(shared):
    year = weather(shared, "cte_zones/zonaA4.met.gz")  # Almería's zone, 450 km from the file's nominal position.
    site = lookup.resolve_site("04013", weather=year).site
    assert (site.climate.ghi_kwh_m2_day, site.climate.t_ambient_c) == monthly_means(year)
    assert refusal("04013", weather=year, monthly={"t_ambient_c": [9] * 12}).path == "site.monthly.t_ambient_c"


@pytest.mark.parametrize(
    ("name", "code", "words"),
    [
        ("samples/tmy_45.000_8.000_2005_2023.csv", "08019", "km"),
        ("cte_zones/zonaA4.met.gz", "35016", "Canary"),
        ("cte_zones/zonaA4.met.gz", "48020", "more sun"),
    ],
)
def test_a_weather_file_from_elsewhere_is_refused(shared, name, code, words):
    problem = refusal(code, weather=weather(shared, name))
    assert problem.path == "site.weather"
    assert words in problem.message


def test_a_beam_eta0_becomes_hemispherical():
    """Keymark data sheet of the Chappée SOL 200: η0,b 0.739 and Kd 0.91."""
    collector = lookup.find_collector("chappee-sol-200-lh")
    assert (collector.area_m2, collector.reference_area) == (2.02, "gross")
    assert collector.eta0 == pytest.approx(0.739 * (0.85 + 0.15 * 0.91))
    assert collector.eta0 * collector.diffuse_modifier == pytest.approx(0.739 * 0.91)


def test_a_missing_modifier_is_below_every_declared_one():
    declared = Collector.objects.exclude(iam50=None).values_list("iam50", flat=True)
    assert lookup.find_collector("baxi-sol250-o").iam50 == CAUTIOUS_IAM50 < min(declared)


def test_a_withdrawn_collector_stays_with_its_projects():
    Collector.objects.filter(pk="solex-blux").update(listed=False)
    assert "solex-blux" not in dict(lookup.collector_choices())
    assert "solex-blux" in dict(lookup.collector_choices(keep="solex-blux"))
    assert lookup.find_collector("solex-blux").certified
    with pytest.raises(InvalidInputError, match=r"collector\.catalog"):
        lookup.find_collector("none")


def test_an_own_collector_is_not_certified():
    assert not OwnCollector(name="Mine", area_m2=2, eta0=0.7, a1=4).to_core().certified


def test_words_follow_the_language():
    assert lookup.use_choices("he4-2006")[0] == ("hospital", "Hospital or clinic", "bed", 55)
    with translation.override("es"):
        assert lookup.use_choices("he4-2019")[0] == ("hospital", "Hospital o clínica", "persona", 55)
        assert lookup.maintenance_plan("he4-2013")[-1].item == "Sondas de temperatura"
        assert "NGMEP CC-BY 4.0 ign.es" in lookup.data_credits()[0]


def test_a_calculation_takes_few_queries(django_assert_max_num_queries):
    def read():
        lookup.resolve_site("28005")
        lookup.load_rules("he4-2019")
        lookup.find_collector("solex-blux")

    read()  # What another test has edited is read once more.
    with django_assert_max_num_queries(6):
        read()
