"""Whatever stops a write, the earlier file stays whole."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from reportgen import ReportgenError
from reportgen.safe_write import write_new, write_whole


def failing(code):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    return fail


@pytest.mark.parametrize(
    ("owner", "step", "code", "advice"),
    [(os, "fsync", errno.ENOSPC, "free some space"), (Path, "replace", errno.EACCES, "viewer")],
    ids=["full disk", "locked by a viewer"],
)
def test_a_failure_leaves_the_earlier_file_alone(write, monkeypatch, owner, step, code, advice):
    path = write(b"earlier", "lot.pdf")
    monkeypatch.setattr(owner, step, failing(code))
    with pytest.raises(ReportgenError, match=advice):
        write_whole(path, b"later")
    assert (list(path.parent.iterdir()), path.read_bytes()) == ([path], b"earlier")


def test_a_kill_leaves_the_earlier_file_whole(write):
    path = write(b"earlier", "lot.pdf")
    code = (
        "import os, pathlib, sys; from reportgen.safe_write import write_whole\n"
        "os.fsync = lambda _: os._exit(9)\n"
        "write_whole(pathlib.Path(sys.argv[1]), b'later')"
    )
    assert subprocess.run([sys.executable, "-c", code, path], check=False).returncode == 9
    assert (list(path.parent.glob("*.pdf")), path.read_bytes()) == ([path], b"earlier")


@pytest.mark.parametrize("has_links", [True, False])
def test_a_new_file_never_replaces_one(tmp_path, monkeypatch, has_links):
    if not has_links:
        monkeypatch.setattr(os, "link", failing(errno.EPERM))
    write_new(path := tmp_path / "lot.yaml", b"first")
    with pytest.raises(ReportgenError, match="exists"):
        write_new(path, b"second")
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"first")
