"""Django settings, read from the environment. docs/running/deployment.md lists the variables."""

from datetime import timedelta
from pathlib import Path

import platformdirs

from cheq import paths
from cheq.hosting import environment as env

DATA_DIR = Path(env.text("CHEQ_DATA_DIR") or platformdirs.user_data_dir("cheq")).expanduser().absolute()
SECRET_KEY = env.text("CHEQ_SECRET_KEY") or env.stored_secret_key(DATA_DIR)
DEBUG = env.flag("CHEQ_DEBUG", False)
DATABASES = {"default": env.database(env.text("DATABASE_URL"), DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "cheq.ui",
    "cheq.hosting",
    "cheq.accounts",
    "cheq.catalog",
    "cheq.wording",
    "cheq.documents",
    "cheq.projects",
    "cheq.simulation",
    "cheq.sizing",
    "cheq.campaign",
    "cheq.reports",
    "cheq.quotes",
    "cheq.comparison",
    "cheq.studies",
    "cheq.studies.industrial",
    "cheq.studies.lab",
    "cheq.api",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "ninja",
]
MIDDLEWARE = [
    "cheq.hosting.middleware.content_security_policy",
    "cheq.hosting.middleware.health_check",
    "django.middleware.security.SecurityMiddleware",
    "cheq.hosting.static.StaticFilesMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "cheq.hosting.limits.LimitsMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "cheq.accounts.visitors.renew_session",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "cheq.hosting.middleware.PdfUnavailableMiddleware",
    "cheq.hosting.middleware.HugeNumberMiddleware",
    "cheq.hosting.middleware.WarmUpMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "cheq.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [paths.TEMPLATES_DIR],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "cheq.accounts.context.accounts",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "cheq.ui.templatetags.ui",
                "cheq.schema.tags",
            ],
        },
    }
]

# Language
LANGUAGES = [("es", "Español"), ("en", "English")]
LANGUAGE_CODE = env.choice("CHEQ_LANGUAGE", ("es", "en"), "es")
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = sorted(paths.PACKAGE_DIR.rglob("locale"))
USE_THOUSAND_SEPARATOR = False
TIME_ZONE = "Europe/Madrid"
USE_TZ = True

# Static files
STATIC_URL = "/static/"
STATICFILES_DIRS = [paths.STATIC_DIR, ("fonts", paths.FONTS_DIR)]
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.InMemoryStorage"},
    "staticfiles": {"BACKEND": "cheq.hosting.static.FingerprintStorage"},
}
WHITENOISE_USE_FINDERS = True

# Address and transport
_url = env.public_url()
_https = _url.scheme == "https"
PUBLIC_URL = _url.geturl()
"""Where users reach this installation, with no final slash. Empty on a single user's machine."""
PROXY_COUNT = env.integer("CHEQ_PROXIES", 1 if _https else 0)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *([_url.hostname] if _url.hostname else [])]
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXY_COUNT else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = _https
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0

# Limits. Rates are requests a minute; those on files are in cheq.files.limits.
SERVER_THREADS = env.integer("CHEQ_THREADS", 16, minimum=1)
RATE_PER_USER = env.integer("CHEQ_RATE_PER_USER", 1200)
RATE_PER_ADDRESS = env.integer("CHEQ_RATE_PER_ADDRESS", 12000)
RATE_ACCOUNT_FORMS = env.integer("CHEQ_RATE_ACCOUNT_FORMS", 120)
REQUEST_SECONDS = env.integer("CHEQ_REQUEST_SECONDS", 120)
DATA_UPLOAD_MAX_MEMORY_SIZE = 10 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10000
DATA_UPLOAD_MAX_NUMBER_FILES = 10

# Accounts
SIGNUP_OPEN = env.flag("CHEQ_SIGNUP", True)
VISITOR_DAYS = env.integer("CHEQ_VISITOR_DAYS", 30, minimum=1)
# A session is renewed by the day's first request, so one day more keeps the promise to the day's last.
SESSION_COOKIE_AGE = (VISITOR_DAYS + 1) * 24 * 3600
LOGIN_URL = "accounts:login"
LOGIN_REDIRECT_URL = LOGOUT_REDIRECT_URL = "/"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "cheq.accounts.login.EmailBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
PASSWORD_RESET_TIMEOUT = 24 * 3600
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
# The pair, so that nobody can lock out a whole office, or somebody else's account from afar.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
AXES_CLIENT_IP_CALLABLE = "cheq.hosting.proxy.client_address"
AXES_USERNAME_CALLABLE = "cheq.accounts.login.attempted_name"
AXES_LOCKOUT_CALLABLE = "cheq.accounts.login.locked_out"

# E-mail
_smtp_security = env.choice("CHEQ_SMTP_SECURITY", ("starttls", "ssl", "none"), "starttls")
EMAIL_HOST = env.text("CHEQ_SMTP_HOST")
EMAIL_PORT = env.integer("CHEQ_SMTP_PORT", {"starttls": 587, "ssl": 465, "none": 25}[_smtp_security])
EMAIL_HOST_USER = env.text("CHEQ_SMTP_USER")
EMAIL_HOST_PASSWORD = env.text("CHEQ_SMTP_PASSWORD")
EMAIL_USE_TLS = _smtp_security == "starttls"
EMAIL_USE_SSL = _smtp_security == "ssl"
EMAIL_TIMEOUT = 15
DEFAULT_FROM_EMAIL = env.text("CHEQ_EMAIL_FROM", f"cheq@{_url.hostname or 'localhost'}")

# With DEBUG off, Django's own logging would only e-mail its errors.
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"line": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
    "loggers": {
        **{name: {"handlers": ["stderr"], "level": "WARNING"} for name in ("cheq", "django", "axes", "waitress")},
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
