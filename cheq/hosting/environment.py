"""Reading the settings that come from the environment. Nothing here may need Django to be set up."""

import os
import secrets
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

_YES, _NO = ("1", "true", "yes", "on", "si", "sí"), ("0", "false", "no", "off")
SQLITE_TIMEOUT_S = 60


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def choice(name: str, choices: tuple[str, ...], default: str) -> str:
    value = text(name, default).lower()
    if value not in choices:
        raise ImproperlyConfigured(f"{name}={value}: expected one of {', '.join(choices)}.")
    return value


def flag(name: str, default: bool) -> bool:
    return choice(name, _YES + _NO, "1" if default else "0") in _YES


def integer(name: str, default: int, minimum: int = 0) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or int(value) < minimum:
        raise ImproperlyConfigured(f"{name}={value}: expected a whole number, {minimum} or more.")
    return int(value)


def public_url() -> SplitResult:
    """``CHEQ_URL``, taken apart. Every part is empty where it is not set."""
    value = text("CHEQ_URL").rstrip("/").lower()
    try:
        url = urlsplit(value)
        if not value or (url.scheme in ("http", "https") and url.hostname and value == f"{url.scheme}://{url.netloc}"):
            return url
    except ValueError:
        pass
    raise ImproperlyConfigured(f"CHEQ_URL={value}: expected an address with no path, such as https://cheq.example.org.")


def _unusable(folder: Path, error: OSError) -> ImproperlyConfigured:
    return ImproperlyConfigured(f"Cannot use the data folder {folder} ({error.strerror}). Set CHEQ_DATA_DIR.")


def private_folder(folder: Path) -> Path:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise _unusable(folder, error) from error
    return folder


def stored_secret_key(folder: Path) -> str:
    """The key kept in the data folder. Of several first starts at once, all end up with the first one's key."""
    path = private_folder(folder) / "secret_key"
    try:
        if not path.exists():
            _publish(path, secrets.token_urlsafe(50))
        key = path.read_text("ascii").strip()
    except OSError as error:
        raise _unusable(folder, error) from error
    if not key:
        raise ImproperlyConfigured(f"{path} is empty. Delete it to have a new key made.")
    return key


def _publish(path: Path, content: str) -> None:
    """Make the file appear whole, readable by its owner alone, unless it has appeared meanwhile."""
    descriptor, draft = tempfile.mkstemp(dir=path.parent)
    try:
        with open(descriptor, "w", encoding="ascii") as file:
            file.write(content + "\n")
            file.flush()
            os.fsync(descriptor)
        os.link(draft, path)
    except FileExistsError:
        pass
    except OSError:
        if not path.exists():  # A file system without hard links, such as FAT.
            os.replace(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)


def database(url: str, folder: Path) -> dict[str, Any]:
    """Django's settings for the database at ``url``, or else for an SQLite file in ``folder``."""
    expected = "DATABASE_URL: expected postgresql://USER:PASSWORD@HOST:PORT/NAME or sqlite:///PATH."
    if url:
        try:
            config = dict[str, Any](dj_database_url.parse(url))
        except ValueError:
            raise ImproperlyConfigured(expected) from None  # The cause would repeat the password.
    else:
        config = {"ENGINE": "django.db.backends.sqlite3", "NAME": private_folder(folder) / "cheq.sqlite3"}
    if config["ENGINE"].endswith("sqlite3"):
        # A transaction that takes the write lock at its start waits its turn; one that takes it later fails at once.
        options = {
            "transaction_mode": "IMMEDIATE",
            "timeout": SQLITE_TIMEOUT_S,
            "init_command": "PRAGMA journal_mode=WAL",
        }
    elif config["ENGINE"].endswith("postgresql"):
        options = {"connect_timeout": 10}
    else:
        raise ImproperlyConfigured(expected)
    return config | {"OPTIONS": options | config.get("OPTIONS", {}), "CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}
