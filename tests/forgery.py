"""Alterations of a PDF, from the careless to the thorough."""

import contextlib
import hashlib
import json

import pikepdf

from reportgen.record import page_fingerprints


@contextlib.contextmanager
def edited(path):
    with pikepdf.open(path, allow_overwriting_input=True) as pdf:
        yield pdf
        pdf.save()


def attachment(pdf, name):
    return pdf.attachments[name].get_file().read_bytes()


def attachments(path):
    with pikepdf.open(path) as pdf:
        return {name: attachment(pdf, name) for name in pdf.attachments}


def replace(pdf, name, old, new):
    content = attachment(pdf, name)
    assert old in content
    pdf.attachments[name].get_file().obj.write(content.replace(old, new))


def reseal(pdf, change=lambda manifest: None):
    """Make the manifest agree with the PDF again, as anyone who reads the docs can."""
    manifest = json.loads(attachment(pdf, "manifest.json"))
    for file in manifest["files"]:
        file["sha256"] = hashlib.sha256(attachment(pdf, file["attachment"])).hexdigest()
    manifest["pages"] = page_fingerprints.fingerprints(pdf)
    change(manifest)
    text = json.dumps(manifest).encode()
    pdf.attachments["manifest.json"].get_file().obj.write(text)
    pdf.Root.PieceInfo.reportgen.Private = hashlib.sha256(text).hexdigest()


def cover_up(pdf, page=1):
    pdf.pages[page].contents_add(b"1 g 0 0 500 500 re f")
