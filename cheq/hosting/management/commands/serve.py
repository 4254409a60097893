import errno
import gc
import logging
import signal
import socket
import sys
import threading
import time
from typing import Any

import waitress
from django.conf import settings
from django.contrib.auth.models import User
from django.core.handlers.wsgi import WSGIHandler
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import connection
from django.utils.translation import gettext as _

from cheq import __version__
from cheq.hosting.expiry import clean_up
from cheq.hosting.limits import MAX_BODY_BYTES
from cheq.ui import pdf, pdf_worker
from cheq.ui.turns import spare_threads
from solarcore.methods import hourly
from solarcore.methods.hourly import _readiness

_CLEAN_UP_EVERY_S = 6 * 3600
_SWITCH_INTERVAL_S = 0.0005
"""A short request gives up the interpreter lock hundreds of times, and each time a long one keeps it for this long."""
_log = logging.getLogger(__name__)


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            message = _("Port %(port)s is in use, perhaps by cheq itself. Choose another: %(command)s")
            raise CommandError(message % {"port": port, "command": f"{sys.argv[0]} serve --port {port + 1}"}) from None
        message = _("Cannot listen on %(host)s, port %(port)s: %(reason)s")
        raise CommandError(message % {"host": host, "port": port, "reason": error}) from None


def _load_simulation() -> None:
    with _readiness.preparing():
        hourly.warm_up()
    gc.freeze()  # Later collections need not go through all that has been loaded.


def _clean_up_regularly() -> None:
    while True:
        try:
            clean_up()
        except Exception:
            _log.exception("The clean-up failed")
        finally:
            connection.close()
        time.sleep(_CLEAN_UP_EVERY_S)


class Command(BaseCommand):
    help = _("Serves the application.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help=_("8000 by default; 0 takes any free port"))
        parser.add_argument("--host", default="127.0.0.1", help=_("by default, only this machine can connect"))

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        listener = _listen(host, port)
        server = waitress.create_server(
            WSGIHandler(),
            sockets=[listener],
            ident="cheq",
            threads=settings.SERVER_THREADS,
            connection_limit=500,
            asyncore_use_poll=True,
            # Above our own limit, so that an oversized upload gets our page and not a dropped connection.
            max_request_body_size=5 * MAX_BODY_BYTES,
            clear_untrusted_proxy_headers=not settings.PROXY_COUNT,
        )
        # A thread that waits for its turn or for a PDF does not count, so a queue leaves as many for everything else.
        spare_threads.report = lambda count: server.task_dispatcher.set_thread_count(settings.SERVER_THREADS + count)
        sys.setswitchinterval(_SWITCH_INTERVAL_S)
        pdf_worker.start()
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        self._greet(f"[{host}]" if ":" in host else host, listener.getsockname()[1])
        connection.close()
        for task in (_load_simulation, self._load_pdfs, _clean_up_regularly):
            threading.Thread(target=task, daemon=True).start()
        server.run()

    def _greet(self, host: str, port: int) -> None:
        running = _("cheq %(version)s is running at %(url)s (Ctrl+C stops it).")
        self.stdout.write(running % {"version": __version__, "url": f"http://{host}:{port}/"})
        self.stdout.write(_("Database: %(name)s") % {"name": connection.settings_dict["NAME"]})
        if not User.objects.filter(is_superuser=True, is_active=True).exists():
            self.stdout.write(_("There is no administrator yet. To become one, run this in another terminal:"))
            self.stdout.write(f"    {sys.argv[0]} createsuperuser")
        self.stdout.flush()

    def _load_pdfs(self) -> None:
        """Load what is slow to load, while the first pages are already being served."""
        try:
            pdf.warm_up()
        except pdf.PdfUnavailableError as error:
            self.stderr.write(_("Warning: %(message)s") % {"message": error}, self.style.WARNING)
