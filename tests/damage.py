"""Random edits to a file, of the sorts that slips and bad transfers make."""

_PIECES = [
    *(bytes([byte]) for byte in b',;\t|"\n\r -+.:/0159e(%#\0\xe9'),
    *(b"", b"", b"  ", b"start", b"failure", b"Total", b"1e18", b"1e-18", b" h", b"0000", b"24:00"),
    *(b"+99:99", b"Z", b"pm", b"nan", b"9" * 30, b"sep=", b"cycles", b"time", "٣²".encode()),
]


def damaged(content, chooser):
    data = content.encode() if isinstance(content, str) else content
    for _ in range(chooser.choice((1, 1, 2, 5))):
        at = chooser.randrange(len(data) + 1)
        if chooser.random() < 0.2 and b"\n" in data:
            lines = data.split(b"\n")
            lines[chooser.randrange(len(lines))] = chooser.choice([b"", *lines])
            data = b"\n".join(lines)
        else:
            data = (
                data[:at] + chooser.choice(_PIECES) + data[at + chooser.choice((0, 0, 1, 2, 9)) :]
            )
    return data
