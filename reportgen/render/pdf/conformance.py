"""Pages to one PDF that is both PDF/A-3a (ISO 19005-3) and PDF/UA-1 (ISO 14289-1)."""

import contextlib
import datetime
import os
from collections.abc import Iterator
from typing import Any

from reportgen.render.pdf import weasyprint_internals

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
"""


def archival_pdf(document: Any, date: datetime.date) -> bytes:
    """Write WeasyPrint's document as a PDF. It is left uncompressed, since sealing does that."""
    # Noon is the same day in nearly every time zone.
    document.metadata.created = document.metadata.modified = f"{date.isoformat()}T12:00:00Z"
    weasyprint_internals.add_metadata(document, _PDF_UA)
    with _fonts_undated():
        content: bytes = document.write_pdf(
            pdf_variant="pdf/a-3a",
            uncompressed_pdf=True,
            finisher=weasyprint_internals.mend_objects,
        )
    return content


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
