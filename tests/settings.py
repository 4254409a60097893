"""The real settings, with a throw-away data folder."""

import atexit
import os
import shutil
import tempfile

os.environ["CHEQ_DATA_DIR"] = tempfile.mkdtemp(prefix="cheq-tests-")
atexit.register(shutil.rmtree, os.environ["CHEQ_DATA_DIR"], ignore_errors=True)

from cheq.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
