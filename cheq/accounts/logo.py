"""Turning an uploaded picture into the PNG that reports print."""

import io
from contextlib import suppress
from typing import IO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from PIL import Image, ImageCms, ImageOps

MAX_SIZE_PX = (900, 450)
MAX_MEGAPIXELS = 50
_FORMATS = ("PNG", "JPEG", "WEBP")
_JPEG_END = b"\xff\xd9"


def _in_srgb(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # 16-bit grey, which a plain conversion would clip to white.
        image = image.point(lambda value: value / 256).convert("L")
    if image.has_transparency_data:
        image = image.convert("RGBA")
    mode = "RGBA" if image.mode == "RGBA" else "RGB"
    if profile := image.info.get("icc_profile"):
        with suppress(OSError, ImageCms.PyCMSError):
            source, target = ImageCms.getOpenProfile(io.BytesIO(profile)), ImageCms.createProfile("sRGB")
            image = ImageCms.profileToProfile(image, source, target, outputMode=mode) or image
    return image.convert(mode)


def _check_whole(data: bytes) -> None:
    """Once WeasyPrint is loaded, Pillow fills in what a cut-off file lacks instead of refusing it."""
    file = io.BytesIO(data)
    with Image.open(file, formats=_FORMATS) as image:
        if image.format in ("JPEG", "MPO") and _JPEG_END not in data[file.tell() :]:
            raise OSError("truncated JPEG")
        image.verify()


def logo_png(file: IO[bytes]) -> bytes:
    """The pixels alone, upright, in sRGB and scaled down to ``MAX_SIZE_PX``."""
    data = file.read()
    try:
        _check_whole(data)
        with Image.open(io.BytesIO(data), formats=_FORMATS) as original:
            if original.width * original.height > MAX_MEGAPIXELS * 1e6:
                raise Image.DecompressionBombError
            image = _in_srgb(ImageOps.exif_transpose(original))
    except Image.DecompressionBombError:
        message = _("The picture has more than %(limit)s megapixels. Save a smaller copy.")
        raise ValidationError(message, params={"limit": MAX_MEGAPIXELS}) from None
    except (OSError, SyntaxError, ValueError):
        raise ValidationError(_("This file is not a PNG, JPEG or WebP picture, or it is damaged.")) from None
    image.thumbnail(MAX_SIZE_PX, Image.Resampling.LANCZOS)
    image.info.clear()
    encoded = io.BytesIO()
    image.save(encoded, "PNG")
    return encoded.getvalue()
