"""Reads a PO file, with the entries that msgfmt would pass over."""

import json
from dataclasses import dataclass


@dataclass
class Entry:
    context: str | None
    originals: list[str]
    translations: list[str]
    flags: list[str]
    is_obsolete: bool

    def __str__(self):
        english = repr(self.originals[0])
        return f"[{self.context}] {english}" if self.context else english


def read_entry(block):
    texts, flags, keyword = {}, [], None
    for line in block.splitlines():
        line = line.removeprefix("#~ ")
        if line.startswith("#, "):
            flags += line[3:].split(", ")
        elif line.startswith('"'):
            texts[keyword] += json.loads(line)
        elif line.startswith("msg"):
            keyword, text = line.split(" ", 1)
            texts[keyword] = json.loads(text)
    return Entry(context=texts.get("msgctxt"),
                 originals=[text for key, text in texts.items() if key.startswith("msgid")],
                 translations=[text for key, text in texts.items() if key.startswith("msgstr")],
                 flags=flags, is_obsolete="#~ msgid" in block)


def read_catalogue(path):
    """Return the entries by context and English text, without the header."""
    entries = map(read_entry, path.read_text(encoding="utf-8").split("\n\n"))
    return {(entry.context, entry.originals[0]): entry for entry in entries if any(entry.originals)}
