"""The real settings, with a throw-away data folder and none of the developer's own configuration."""

import atexit
import os
import shutil
import tempfile

from tools.messages import compile_catalogues

compile_catalogues()  # Before Django starts, and reads them.

# The tests run on the server that DATABASE_URL names, but the commands that they start must not inherit its database.
if "DATABASE_URL" in os.environ:
    os.environ["CHEQ_TEST_DATABASE_URL"] = os.environ.pop("DATABASE_URL")
for _name in list(os.environ):
    if _name.startswith("CHEQ_") and not _name.startswith(("CHEQ_TEST_", "CHEQ_REFERENCE_", "CHEQ_CHROMIUM")):
        del os.environ[_name]
os.environ["CHEQ_DATA_DIR"] = tempfile.mkdtemp(prefix="cheq-tests-")
atexit.register(shutil.rmtree, os.environ["CHEQ_DATA_DIR"], ignore_errors=True)

from cheq.hosting.environment import database  # noqa: E402
from cheq.settings import *  # noqa: E402, F403
from cheq.settings import DATA_DIR  # noqa: E402

_database = database(os.environ.get("CHEQ_TEST_DATABASE_URL", ""), DATA_DIR) | {"CONN_MAX_AGE": 0}
if _database["ENGINE"].endswith("sqlite3"):
    # A file, so that each thread of a live server has its own connection, as in real use.
    _database["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    _database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
DATABASES = {"default": _database}

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
RATE_PER_USER = RATE_PER_ADDRESS = RATE_ACCOUNT_FORMS = 0  # The counts would pass from test to test.
AXES_ENABLED = False  # It refuses Client.login(), which has no request. The tests of throttling turn it on.
WHITENOISE_AUTOREFRESH = True  # Otherwise every test client lists all the static files.
