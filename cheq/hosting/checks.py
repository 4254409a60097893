"""What ``cheq check`` and ``cheq check --deploy`` look at, besides Django's own checks."""

from pathlib import Path
from typing import Any

from django.conf import settings
from django.core import checks

from cheq.hosting import environment
from cheq.ui import pdf


@checks.register(checks.Tags.translation)
def translations_are_compiled(**kwargs: Any) -> list[checks.CheckMessage]:
    sources = (source for folder in settings.LOCALE_PATHS for source in Path(folder).rglob("*.po"))
    if all(source.with_suffix(".mo").exists() for source in sources):
        return []
    hint = "Run `make messages` or `python tools/messages.py --compile`."
    return [checks.Warning("Some pages will be in English: a translation is not compiled.", hint, id="cheq.W001")]


@checks.register(checks.Tags.security, deploy=True)
def address_is_public(**kwargs: Any) -> list[checks.CheckMessage]:
    if settings.PUBLIC_URL.startswith("https://"):
        return []
    hint = "Set CHEQ_URL=https://your.host. That also turns on secure cookies, HSTS and the redirect to HTTPS."
    return [checks.Warning("No public HTTPS address is set.", hint, id="cheq.W002")]


@checks.register(checks.Tags.security, deploy=True)
def workers_share_a_key(**kwargs: Any) -> list[checks.CheckMessage]:
    if environment.text("CHEQ_SECRET_KEY") or not environment.text("DATABASE_URL"):
        return []
    hint = "Give every worker the same CHEQ_SECRET_KEY, or users are logged out as they move between machines."
    return [checks.Warning("The secret key is this machine's own.", hint, id="cheq.W003")]


@checks.register(deploy=True)
def pdfs_can_be_made(**kwargs: Any) -> list[checks.CheckMessage]:
    try:
        pdf.warm_up()
    except pdf.PdfUnavailableError as error:
        return [checks.Error("Reports cannot be made.", str(error), id="cheq.E001")]
    return []
