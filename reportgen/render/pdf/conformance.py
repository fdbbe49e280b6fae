"""Pages to one PDF that is both PDF/A-3a (ISO 19005-3) and PDF/UA-1 (ISO 14289-1)."""

import contextlib
import copy
import datetime
import os
from collections.abc import Iterator
from typing import Any

# PDF/A knows nothing of PDF/UA's identifier, so the file must describe it.
_PDF_UA = b"""
<rdf:Description rdf:about="" xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/">
  <pdfuaid:part>1</pdfuaid:part>
</rdf:Description>
<rdf:Description rdf:about="" xmlns:pdfaExtension="http://www.aiim.org/pdfa/ns/extension/"
    xmlns:pdfaSchema="http://www.aiim.org/pdfa/ns/schema#"
    xmlns:pdfaProperty="http://www.aiim.org/pdfa/ns/property#">
  <pdfaExtension:schemas><rdf:Bag><rdf:li rdf:parseType="Resource">
    <pdfaSchema:schema>PDF/UA identification</pdfaSchema:schema>
    <pdfaSchema:namespaceURI>http://www.aiim.org/pdfua/ns/id/</pdfaSchema:namespaceURI>
    <pdfaSchema:prefix>pdfuaid</pdfaSchema:prefix>
    <pdfaSchema:property><rdf:Seq><rdf:li rdf:parseType="Resource">
      <pdfaProperty:name>part</pdfaProperty:name>
      <pdfaProperty:valueType>Integer</pdfaProperty:valueType>
      <pdfaProperty:category>internal</pdfaProperty:category>
      <pdfaProperty:description>The part of ISO 14289 that the file meets</pdfaProperty:description>
    </rdf:li></rdf:Seq></pdfaSchema:property>
  </rdf:li></rdf:Bag></pdfaExtension:schemas>
</rdf:Description>
</rdf:RDF>"""


def archival_pdf(document: Any, date: datetime.date) -> bytes:
    """`document` is WeasyPrint's. The result is not compressed: sealing it does that."""
    metadata = document.metadata
    # Noon is the same day in nearly every time zone.
    metadata.created = metadata.modified = f"{date.isoformat()}T12:00:00Z"
    pdf_a = metadata.generate_rdf_metadata
    metadata.generate_rdf_metadata = lambda *about: pdf_a(*about).replace(b"</rdf:RDF>", _PDF_UA)
    with _fonts_undated():
        content: bytes = document.write_pdf(
            pdf_variant="pdf/a-3a", uncompressed_pdf=True, finisher=_finish
        )
    return content


def _finish(document: object, pdf: Any) -> None:
    for item in list(pdf.objects):
        # PDF/A forbids it, and a style sheet cannot reach a picture inside a user's SVG.
        getattr(item, "extra", {}).pop("Interpolate", None)
        if isinstance(item, dict) and item.get("S") == "/LI":
            _give_a_body(item, pdf)


def _give_a_body(item: Any, pdf: Any) -> None:
    """PDF/UA allows only a label and a body in a list's item. WeasyPrint puts paragraphs there."""
    kids = [pdf.objects[int(reference.split()[0])] for reference in item["K"]]
    if all(kid["S"] in ("/Lbl", "/LBody") for kid in kids):
        return
    body = copy.copy(item)
    body.update(S="/LBody", P=item.reference)
    pdf.add_object(body)
    for kid in kids:
        kid.update(P=body.reference, S="/NonStruct" if kid["S"] == "/LBody" else kid["S"])
    item["K"] = type(item["K"])([body.reference])


@contextlib.contextmanager
def _fonts_undated() -> Iterator[None]:
    """fontTools stamps each font with the time, unless this variable gives one."""
    name = "SOURCE_DATE_EPOCH"
    earlier, os.environ[name] = os.environ.get(name), "0"
    try:
        yield
    finally:
        if earlier is None:
            del os.environ[name]
        else:
            os.environ[name] = earlier
