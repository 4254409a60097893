import io

import pytest
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import ExifTags, Image, ImageCms

from cheq.accounts.logo import logo_png
from cheq.accounts.models import Firm

RED = (200, 30, 30)


def saved(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def converted(data):
    return Image.open(io.BytesIO(logo_png(io.BytesIO(data))), formats=["PNG"])


@pytest.mark.parametrize(
    ("mode", "kind"), [("RGB", "PNG"), ("P", "PNG"), ("RGBA", "WEBP"), ("RGB", "JPEG"), ("CMYK", "JPEG")]
)
def test_ordinary_pictures_keep_their_colour_and_shape(mode, kind):
    logo = converted(saved(Image.new("RGB", (1800, 600), RED).convert(mode, palette=Image.Palette.ADAPTIVE), kind))
    assert logo.size == (900, 300)
    assert logo.getpixel((450, 150))[:3] == pytest.approx(RED, abs=4)


@pytest.mark.parametrize(
    ("image", "options", "pixel"),
    [
        (Image.new("I;16", (9, 9), 0x8000), {}, (128, 128, 128)),
        (Image.new("LA", (9, 9), (10, 99)), {}, (10, 10, 10, 99)),
        (Image.new("RGB", (9, 9), RED), {"transparency": RED}, (*RED, 0)),
        (Image.new("RGB", (9, 9), RED), {"icc_profile": b"not a profile"}, RED),
    ],
)
def test_depth_and_transparency_survive(image, options, pixel):
    assert converted(saved(image, "PNG", **options)).getpixel((0, 0)) == pixel


@pytest.mark.parametrize(("mode", "options"), [("RGBA", {}), ("RGB", {"transparency": (0, 0, 0)}), ("LA", {})])
def test_transparency_survives_a_colour_profile(mode, options):
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    assert converted(saved(Image.new(mode, (9, 9)), "PNG", icc_profile=profile, **options)).getpixel((0, 0))[3] == 0


def test_a_phone_photograph_is_turned_upright_and_loses_its_metadata():
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation], exif[ExifTags.Base.Artist] = 6, "Ana"
    logo = converted(saved(Image.new("RGB", (40, 20)), "JPEG", exif=exif))
    assert (logo.size, logo.info) == ((20, 40), {})


def test_other_files_are_refused_with_the_cause(monkeypatch):
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", True)  # As importing WeasyPrint leaves it.
    cut_off = [saved(Image.effect_noise((99, 99), 50), kind)[:2000] for kind in ("PNG", "JPEG", "WEBP")]
    for data in (b"<svg/>", *cut_off, saved(Image.new("RGB", (9, 9)), "TIFF")):
        with pytest.raises(ValidationError, match="PNG, JPEG o WebP"):
            converted(data)
    with pytest.raises(ValidationError, match="50 megapíxeles"):
        converted(saved(Image.new("1", (8000, 7000)), "PNG"))


@pytest.mark.django_db
def test_the_profile_keeps_its_logo_until_it_is_replaced_or_removed(client):
    def post(**data):
        return client.post(reverse("accounts:profile"), {"name": "Sol <b>& Cía", **data}, follow=True).text

    client.force_login(ana := User.objects.create_user("ana"))
    page = post(logo=SimpleUploadedFile("logo.jpg", saved(Image.new("RGB", (9, 9)), "JPEG")))
    assert "Sol &lt;b&gt;&amp; Cía" in page
    assert "data:image/png;base64," in page
    logo = ana.firm.logo_png
    post(technician="Ana Pérez")
    refusal = post(technician="Blas Gil", logo=SimpleUploadedFile("logo.png", b"text"))
    assert "PNG, JPEG o WebP, o está dañado" in refusal
    assert "Blas Gil" in refusal
    assert Firm.objects.values_list("technician", "logo_png").get() == ("Ana Pérez", logo)
    post(remove_logo="on")
    assert Firm.objects.get().logo_png == b""
