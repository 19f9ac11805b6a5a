#!/usr/bin/env python3
"""Verifies a license file or a runtime answer, and prints what it grants. Needs `cryptography`.

    verify.py file   PUBLIC_KEY PRODUCT FINGERPRINT PATH
    verify.py answer PUBLIC_KEY PRODUCT FINGERPRINT PORTAL_URL   (with the key in LICENSE_KEY)
"""

import base64
import hashlib
import json
import os
import re
import secrets
import sys
import time
from datetime import datetime
from pathlib import Path
from typing import Optional
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

FOUR_PARTS = re.compile(r"([0-9a-f]{64})?(\|([0-9a-f]{64})?){3}", re.IGNORECASE)


class Refused(Exception):
    pass


def require(condition: object, problem: str) -> None:
    if not condition:
        raise Refused(problem)


def decode(text: str) -> bytes:
    """Either base64 alphabet, padded or not."""
    return base64.urlsafe_b64decode(text + "==")


def signed_by(key: bytes, signature: bytes, message: bytes) -> bool:
    try:
        Ed25519PublicKey.from_public_bytes(key).verify(signature, message)
        return True
    except InvalidSignature:
        return False


def verify(message: str, signature: str, public_key: str, chain: list[str]) -> None:
    """Checks a signature by the pinned key, or by a successor that the chain leads to."""
    trusted = decode(public_key)
    for link in map(decode, chain[-256:]):
        if signed_by(trusted, link[32:], b"licet key link v1:" + link[:32]):
            trusted = link[:32]
    require(signed_by(trusted, decode(signature), message.encode()), "the signature is wrong")


def fits_machine(lock: Optional[dict], seen: str) -> bool:
    if not lock or lock["threshold"] == 0 or lock["fingerprint"] == seen:
        return True
    if not (FOUR_PARTS.fullmatch(lock["fingerprint"]) and FOUR_PARTS.fullmatch(seen)):
        return False
    pairs = zip(lock["fingerprint"].lower().split("|"), seen.lower().split("|"))
    return sum(1 for known, part in pairs if known and known == part) >= lock["threshold"]


def verify_file(public_key: str, product: str, fingerprint: str, path: str) -> dict:
    text = Path(path).read_bytes().replace(b"\0", b"").decode("latin-1")
    block = re.search(r"BEGIN LICET LICENSE-----(.*?)-----END LICET LICENSE", text, re.DOTALL)
    require(block, "this is no whole license file")
    header, payload, signature = re.sub(r"[^A-Za-z0-9._-]", "", block[1]).split(".")
    head = json.loads(decode(header))
    verify(f"{header}.{payload}", signature, public_key, head.get("chain", []))
    require((head["alg"], head["typ"]) == ("EdDSA", "licet-license+jwt"), "this is no license file")

    claims = json.loads(decode(payload))
    require(claims["v"] == 1, "this file is in a newer format")
    terms, now = claims["license"], float(os.environ.get("NOW") or time.time())
    start = datetime.fromisoformat(terms.get("starts_at", "1970-01-01T00:00:00")[:19] + "+00:00")
    require(product in terms["product"].values(), "this license is for another product")
    require(fits_machine(claims.get("machine"), fingerprint), "this license is for another machine")
    require("domains" not in terms, "this license is locked to domains")
    require(max(now, claims["iat"]) >= start.timestamp(), "this license has not started")
    require(now >= claims["iat"] - 3600, "the clock is set back")
    require(now < claims.get("exp", float("inf")), "this license file has ended")
    return claims


def verify_answer(public_key: str, product: str, fingerprint: str, portal_url: str) -> dict:
    key = re.sub(r"[\s-]", "", os.environ["LICENSE_KEY"]).upper().translate(str.maketrans("OIL", "011"))
    asked = {"product": product, "fingerprint": fingerprint, "nonce": secrets.token_hex(16)}
    headers = {"Authorization": f"License {key}", "Content-Type": "application/json"}
    request = Request(f"{portal_url}/api/v1/license/validate", json.dumps(asked).encode(), headers)
    try:
        with urlopen(request, timeout=30) as response:
            answer = response.read().decode()
    except HTTPError as error:
        raise Refused(json.load(error)["error"]["message"]) from error

    # The signature covers the bytes as they were sent, which Python would spell in its own way.
    start = len('{"data":')
    data, end = json.JSONDecoder().raw_decode(answer, start)
    signature = json.loads(answer)["signature"]
    verify(answer[start:end], signature["value"], public_key, signature.get("chain", []))
    expected = {
        "valid": True,
        "operation": "validateLicense",
        "key_digest": hashlib.sha256(f"licet key digest v1:{key}".encode()).hexdigest(),
        "nonce": asked["nonce"],
        "fingerprint": fingerprint,
    }
    is_ours = all(data.get(name) == value for name, value in expected.items())
    require(is_ours and product in (data["product_code"], data["product_id"]), "the answer was made for another request")
    return data


if __name__ == "__main__":
    try:
        print(json.dumps({"file": verify_file, "answer": verify_answer}[sys.argv[1]](*sys.argv[2:])))
    except (Refused, ValueError, OSError) as problem:
        sys.exit(f"Refused: {problem}")
