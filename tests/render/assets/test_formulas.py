"""A formula is a picture, so no test of the pages' text would miss a part of it."""

import numpy as np
import pypdfium2

from reportgen.render.assets.formulas import typeset
from reportgen.render.assets.resources import SVG, Resources
from reportgen.render.pdf import layout


def test_every_part_of_a_formula_is_inked():
    resources = Resources()
    latex = r"\frac{1}{2} \qquad \frac{33}{44} \qquad 5"
    url = resources.add("formula.svg", SVG, lambda: typeset(latex))
    content = layout.lay_out(f'<img src="{url}">', resources).write_pdf()
    ink = np.array(pypdfium2.PdfDocument(content)[0].render(scale=4).to_pil().convert("L")) < 128
    edges = np.flatnonzero(np.diff(ink.any(axis=0)))
    parts = [ink[:, left + 1 : right + 1] for left, right in edges.reshape(-1, 2)]
    has_a_bar = [part.all(axis=1).any() for part in parts]
    assert has_a_bar == [True, True, False]
