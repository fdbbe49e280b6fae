"""Keep the original templates compiled between runs. Nothing of a user's is kept."""

import contextlib
import zlib
from pathlib import Path
from pickle import UnpicklingError

import jinja2
from jinja2.bccache import Bucket, BytecodeCache, FileSystemBytecodeCache

from reportgen.render.locations import TEMPLATES


class _OptionalCache(FileSystemBytecodeCache):
    """A cache that cannot be read or written costs only time."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with contextlib.suppress(OSError, EOFError, UnpicklingError):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        if bucket.code and Path(bucket.code.co_filename).is_relative_to(TEMPLATES):
            with contextlib.suppress(OSError):
                super().dump_bytecode(bucket)


def template_cache(configured_in: Path) -> BytecodeCache | None:
    """A cache in a temporary folder that only this user can open, if there is one.

    Jinja notices a changed template but not changed options, so a checksum of the module that
    sets them is part of each file's name.
    """
    options = zlib.crc32(configured_in.read_bytes())
    try:
        return _OptionalCache(pattern=f"reportgen-{jinja2.__version__}-{options:x}-%s")
    except (OSError, RuntimeError):
        return None
