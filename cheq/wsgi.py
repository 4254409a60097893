"""The application for any WSGI server. Importing it brings the database up to date."""

import os

from django.core.wsgi import get_wsgi_application
from django.db import connections

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cheq.settings")
application = get_wsgi_application()

from cheq.hosting.database import prepare  # noqa: E402

prepare()
connections.close_all()  # A server may fork now, and its workers must not share a connection.
