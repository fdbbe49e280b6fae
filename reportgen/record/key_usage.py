"""Which certificates may sign a record: one rule for `sign` and for `verify --trust`."""

from typing import Any

SIGNING = frozenset({"digital_signature", "non_repudiation"})


def fault(certificate: Any) -> str | None:
    """Why one of pyHanko's certificates may not sign, as the end of a sentence about it.

    pyHanko alone is not enough: it gives no reason, and it skips the key usage of a certificate
    that is itself given to --trust.
    """
    needed = "signing needs digital signature or non-repudiation"
    if certificate.key_usage_value is None:
        # No issuer has withheld anything from a certificate that its owner made.
        return None if certificate.self_issued else f"states no key usage, and {needed}"
    usages = certificate.key_usage_value.native
    if usages & SIGNING:
        return None
    stated = ", ".join(sorted(usages)).replace("_", " ") or "none"
    return f"has another key usage ({stated}), and {needed}"
