"""Runs each check on the real file, and on damaged copies to show that the check can fail."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

APP_ID = os.environ["APP_ID"]
MIME_TYPE = os.environ["MIME_TYPE"]
VERSION = os.environ["VERSION"]
SOURCE_ROOT = Path(os.environ["SOURCE_ROOT"])
BUILD_ROOT = Path(os.environ["BUILD_ROOT"])


class Fault(Exception):
    """What a check found wrong."""


def require(condition, complaint):
    if not condition:
        raise Fault(complaint)


def run(*command, **variables):
    """Return the output of a tool, which must succeed without a word on standard error."""
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False,
                            env={**os.environ, "LC_ALL": "C.UTF-8", **variables})
    require(result.returncode == 0 and not result.stderr,
            f"{command[0]} ended with {result.returncode}: {result.stdout}{result.stderr}")
    return result.stdout


def find_prefix(root):
    """Where the build's prefix lies when it is installed under this root."""
    options = (BUILD_ROOT / "meson-info" / "intro-buildoptions.json").read_text(encoding="utf-8")
    prefix = next(option["value"] for option in json.loads(options) if option["name"] == "prefix")
    return root / prefix.lstrip("/")


def catch_fault(check, *arguments):
    try:
        check(*arguments)
    except Fault as fault:
        return str(fault)
    return None


def find_fault(check, name, text):
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / name
        copy.write_text(text, encoding="utf-8")
        return catch_fault(check, copy)


class Report:
    """Prints results in the Test Anything Protocol."""

    def __init__(self):
        self.count = 0
        self.has_failed = False

    def add(self, title, fault):
        self.count += 1
        self.has_failed |= fault is not None
        print(f"{'ok' if fault is None else 'not ok'} {self.count} {title}")
        for line in (fault or "").splitlines():
            print(f"# {line}")

    def expect(self, check, *arguments, case=None):
        title = check.__name__.replace("_", " ")
        self.add(f"{title}: {case}" if case else title, catch_fault(check, *arguments))

    def check(self, check, path, damages):
        """Each damage is a text to find in the file and the text to put in its place."""
        title = check.__name__.replace("_", " ")
        text = path.read_text(encoding="utf-8")
        self.add(title, find_fault(check, path.name, text))
        unnoticed = [f"“{old}” → “{new}” went unnoticed" for old, new in damages
                     if find_fault(check, path.name, text.replace(old, new)) is None]
        self.add(f"{title}: damage is noticed", "\n".join(unnoticed) or None)

    def finish(self):
        print(f"1..{self.count}")
        sys.exit(1 if self.has_failed else 0)
