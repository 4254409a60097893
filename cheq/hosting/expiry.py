"""Deleting what nobody can reach any more."""

from datetime import timedelta

from axes.models import AccessAttempt
from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from cheq.accounts.visitors import delete_abandoned_work


def clean_up() -> int:
    """Delete expired sessions, old failed log-ins and abandoned work. Returns how many records of work went."""
    SessionStore.clear_expired()
    AccessAttempt.objects.filter(attempt_time__lt=timezone.now() - timedelta(days=1)).delete()
    return delete_abandoned_work()
