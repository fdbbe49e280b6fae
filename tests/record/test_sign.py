import datetime
from pathlib import Path

import pikepdf
import pytest
from asn1crypto import keys as asn1_keys
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

import reportgen
from tests.conformance import conformance_faults
from tests.forgery import cover_up, edited, reseal

# Imported so because pyHanko warns, as it loads, of what its own dependencies deprecate.
signers = pytest.importorskip("pyhanko.sign.signers")
timestamps = pytest.importorskip("pyhanko.sign.timestamps")

PASSWORD = {"REPORTGEN_KEY_PASSWORD": "sésame"}


def may(*usages):
    names = ("sign", "commit", "encipher", "data", "agree", "issue", "revoke", "only", "undo")
    return x509.KeyUsage(*(name in usages for name in names))


SIGNING = may("sign", "commit")


def make_key(name, password="sésame", days=9, key=None, extensions=(SIGNING,), issuer=None):
    """`issuer` is a name and its private key."""
    key, now = key or ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    issuer_name, issuer_key = issuer or (name, key)
    names = (x509.Name.from_rfc4514_string(f"CN={each}") for each in (issuer_name, name))
    period = now - datetime.timedelta(30), now + datetime.timedelta(days)
    builder = x509.CertificateBuilder(*names, key.public_key(), 1, *period)
    for extension in extensions:
        builder = builder.add_extension(extension, True)
    certificate = builder.sign(issuer_key, hashes.SHA256())
    lock = serialization.BestAvailableEncryption(password.encode()) if password else None
    stored = pkcs12.serialize_key_and_certificates(
        None, key, certificate, None, lock or serialization.NoEncryption()
    )
    Path(f"{name}.p12").write_bytes(stored)
    Path(f"{name}.pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return f"{name}.p12"


@pytest.fixture(autouse=True)
def _without_redrawing(monkeypatch):
    monkeypatch.setattr("reportgen.verification.checks._redrawn", lambda *_: [])


@pytest.fixture
def signed(command, record):
    assert command("sign", record, "--key", make_key("Quality"), env=PASSWORD).exit_code == 0
    return record


def test_several_people_sign_in_turn(command, signed, built):
    first = signed.read_bytes()
    assert first.startswith((built / "lot.pdf").read_bytes())
    key = make_key("Customer", None, key=rsa.generate_private_key(65537, 2048))
    assert command("sign", signed, "--key", key, "--reason", "Agreed").exit_code == 0
    assert signed.read_bytes().startswith(first)
    assert signed.read_bytes().count(b"/ETSI.CAdES.detached") == 2
    assert conformance_faults(signed) == []

    result = command("verify", signed)
    assert result.exit_code == 0
    for name in ("Quality", "Customer"):
        assert f"ok          Signature: signed by '{name}'" in result.stdout
        assert f"anyone can make a key called '{name}'" in result.stdout
    assert (
        command("verify", signed, "--trust", "Quality.pem", "--trust", "Customer.pem").exit_code
        == 0
    )
    result = command("verify", signed, "--trust", "Quality.pem")
    assert (result.exit_code, "vouches for 'Customer'" in result.stderr) == (1, True)


def test_trust_needs_a_signature_and_a_certificate(command, signed, built):
    assert command("verify", built / "lot.pdf", "--trust", "Quality.pem").exit_code == 1
    result = command("verify", signed, "--trust", "Quality.p12")
    assert (result.exit_code, "not a certificate" in result.stderr) == (2, True)


def test_a_consistent_forgery_breaks_the_signature(command, signed):
    with edited(signed) as pdf:
        cover_up(pdf)
        reseal(pdf)
    result = command("verify", signed)
    assert (result.exit_code, "FAILED      Signature" in result.stdout) == (1, True)


def test_a_change_appended_after_signing_fails(command, signed):
    with signed.open("r+b") as file:
        writer = IncrementalPdfFileWriter(file)
        writer.root["/Lang"] = generic.TextStringObject("de")
        writer.update_root()
        writer.write_in_place()
    result = command("verify", signed)
    assert (result.exit_code, "changed after it was signed" in result.stdout) == (1, True)


def test_an_altered_record_is_not_signed(command, record):
    with edited(record) as pdf:
        cover_up(pdf)
    before = record.read_bytes()
    result = command("sign", record, "--key", make_key("Quality"), env=PASSWORD)
    assert (result.exit_code, "page 2" in result.stderr, record.read_bytes()) == (1, True, before)


def test_the_password_is_never_an_argument(command, record):
    key, before = make_key("Quality"), record.read_bytes()
    assert command("sign", record, "--key", key, "--password", "sésame").exit_code == 2
    wrong = command("sign", record, "--key", key, input="wrong\n")
    assert (wrong.exit_code, "password is wrong" in wrong.stderr) == (2, True)
    assert command("sign", record, "--key", key, "-o", "copy.pdf", input="sésame\n").exit_code == 0
    assert record.read_bytes() == before
    with pikepdf.open("copy.pdf") as pdf:
        assert len(pdf.Root.AcroForm.Fields) == 1


def test_an_expired_key_is_refused(command, record):
    result = command("sign", record, "--key", make_key("Old", days=-1), env=PASSWORD)
    assert (result.exit_code, "valid only from" in result.stderr) == (2, True)


def test_a_signed_pdf_is_replaced_only_by_force(command, signed, built, tmp_path):
    kept = signed.rename(tmp_path / "lot.pdf").read_bytes()
    with pytest.raises(reportgen.ReportgenError, match=r"is signed.*--force"):
        reportgen.build(built / "lot.yaml", tmp_path)
    again = command(
        "sign", built / "lot.pdf", "--key", "Quality.p12", "-o", "lot.pdf", env=PASSWORD
    )
    assert (again.exit_code, Path("lot.pdf").read_bytes()) == (2, kept)
    assert command("build", built / "lot.yaml", "-o", ".", "--force").exit_code == 0
    assert Path("lot.pdf").read_bytes() == (built / "lot.pdf").read_bytes()


def test_without_the_extra_a_signature_is_not_taken_on_trust(command, signed, monkeypatch):
    monkeypatch.setattr("reportgen.record.signatures.can_sign", lambda: False)
    for result in (command("verify", signed), command("sign", signed, "--key", "Quality.p12")):
        assert (result.exit_code, ".[sign]" in result.stderr) == (2, True)


def time_stamp(path):
    key = rsa.generate_private_key(65537, 2048)
    purpose = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    make_key("Clock", key=key, extensions=(SIGNING, purpose))
    der = serialization.Encoding.DER
    certificate = x509.load_pem_x509_certificate(Path("Clock.pem").read_bytes()).public_bytes(der)
    secret = key.private_bytes(der, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    clock = timestamps.DummyTimeStamper(
        asn1_x509.Certificate.load(certificate), asn1_keys.PrivateKeyInfo.load(secret)
    )
    with path.open("r+b") as file:
        signers.PdfTimeStamper(clock).timestamp_pdf(
            IncrementalPdfFileWriter(file), "sha256", in_place=True
        )


def last_line(result):
    return result.stdout.splitlines()[-1].partition(".pdf: ")[2]


def test_a_time_stamp_is_not_a_signature(command, record):
    make_key("Quality")
    time_stamp(record)
    for trusted in ("Quality.pem", "Clock.pem"):
        result = command("verify", record, "--trust", trusted)
        assert (result.exit_code, "only a time stamp" in result.stderr) == (1, True)
    result = command("verify", record)
    assert result.exit_code == 0
    assert last_line(result) == "consistent; not checked: the time stamp, authorship (no signature)"


def test_a_time_stamp_does_not_spoil_a_signature(command, signed):
    time_stamp(signed)
    assert command("verify", signed, "--trust", "Quality.pem").exit_code == 0


def test_a_file_with_no_certificate_trusts_nobody(command, signed):
    Path("key.pem").write_text("-----BEGIN PUBLIC KEY-----\nAAAA\n-----END PUBLIC KEY-----\n")
    result = command("verify", signed, "--trust", "key.pem")
    assert (result.exit_code, "not a certificate" in result.stderr) == (2, True)


def test_the_last_line_says_what_was_not_checked(command, signed):
    assert last_line(command("verify", signed)) == "consistent; not checked: who signed"
    trusting = command("verify", signed, "--trust", "Quality.pem")
    assert last_line(trusting) == "consistent; not checked: revocation"


@pytest.mark.parametrize(
    ("extensions", "is_issued", "reason"),
    [
        ([may("sign")], True, None),
        ([may("commit")], True, None),
        ([may("encipher")], True, "has another key usage (key encipherment)"),
        ([may("encipher")], False, "has another key usage (key encipherment)"),
        ([], True, "states no key usage"),
        ([], False, None),
    ],
)
def test_sign_and_trust_agree_on_key_usage(command, record, extensions, is_issued, reason):
    issuer = "Authority", ec.generate_private_key(ec.SECP256R1())
    authority = may("issue"), x509.BasicConstraints(True, None)
    make_key(issuer[0], key=issuer[1], extensions=authority)
    key = make_key("Own", None, extensions=extensions, issuer=issuer if is_issued else None)
    signing = command("sign", record, "--key", key, "-o", "ours.pdf")
    assert Path("ours.pdf").exists() == (reason is None)

    with record.open("r+b") as file:  # As another tool would, whatever the usage.
        about, signer = signers.PdfSignatureMetadata("S"), signers.SimpleSigner.load_pkcs12(key)
        signers.sign_pdf(IncrementalPdfFileWriter(file), about, signer, in_place=True)
    checking = command("verify", record, "--trust", "Authority.pem" if is_issued else "Own.pem")
    assert (signing.exit_code, checking.exit_code) == ((2, 1) if reason else (0, 0))
    assert all((reason or "") in result.stderr for result in (signing, checking))


def test_a_corrected_record_is_signed_with_a_warning(command):
    stored = Path(__file__).parents[1] / "verification/records/0.1.0-overall-row.pdf"
    result = command("sign", stored, "--key", make_key("Quality"), "-o", "old.pdf", env=PASSWORD)
    assert (result.exit_code, "a verdict is now weaker" in result.stderr) == (0, True)
    result = command("verify", "old.pdf", "--trust", "Quality.pem")
    assert (result.exit_code, "FAILED" in result.output) == (1, False)
