"""Who sent a request that may have come through reverse proxies."""

import ipaddress

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str:
    """The address that the outermost of our own proxies saw. Whatever the client wrote before it is ignored."""
    hops = [*request.headers.get("X-Forwarded-For", "").split(","), request.META.get("REMOTE_ADDR", "")]
    hop = hops[max(0, len(hops) - 1 - settings.PROXY_COUNT)].strip()
    for candidate in (hop, hop.rpartition(":")[0].strip("[]"), hops[-1]):  # Some proxies add the port.
        try:
            return str(ipaddress.ip_address(candidate))
        except ValueError:
            continue
    return "0.0.0.0"
