"""Keeps docs/validation.md in step with the program. With --write, it mends the page's numbers.

A comment "dossier: PATH; ELEMENT NAME=VALUE …" names the input of the rows below it, with changes.
An element is a tag, or "variable:NAME", and an empty value removes the attribute. "last NAME" makes
that line the formula's result. Each row ends in a comment with its result key.
"""

import functools
import json
import os
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs" / "validation.md"
ROW = re.compile(r"\| (.*) \| (.*) \| (.*) \| (.*) \| <!-- (.+) -->")
# Beyond the rounding of the printed value, in percent. The page says why.
AGREEMENT = 0.1
# A figure of a random series may agree by chance. The engine's tests check the known reasons.
SHOULD_AGREE = {"## Reproduced": True, "## Different, for a known reason": None,
                "## Not reproduced": False}


def change(dossier, instruction):
    element, *settings = instruction.split()
    if element == "last":
        dossier.find(".//formula").text += f"\nresult = {settings[0]}"
        return
    tag, _, name = element.partition(":")
    found = dossier.find(f".//{tag}[@name='{name}']" if name else tag)
    if found is None:
        found = ElementTree.SubElement(dossier, tag)
    for attribute, value in (setting.split("=") for setting in settings):
        if value:
            found.set(attribute, value)
        else:
            del found.attrib[attribute]


@functools.cache
def run(description):
    path, *instructions = description.split("; ")
    dossier = ElementTree.parse(ROOT / path).getroot()
    for calibration in dossier.findall("calibration[sweep]"):
        calibration.remove(calibration.find("sweep"))
    for instruction in instructions:
        change(dossier, instruction)
    return json.loads(subprocess.run(
        [os.environ["FRACTILE_CLI"], "run", "-", "--json"], check=True, stdout=subprocess.PIPE,
        input=ElementTree.tostring(dossier)).stdout)


def look_up(node, key):
    for member, name in re.findall(r"([^.\[\]]+)|\[([^\]]*)\]", key):
        node = node[member] if member else next(item for item in node if item["name"] == name)
    return node


def check_row(row, dossier, should_agree):
    """Return the row as it should read, and a complaint or None."""
    quantity, printed, _, _, key = row.groups()
    ours = look_up(run(dossier), key)
    decimals = len(printed.partition(".")[2])
    difference = 100 * (ours / float(printed) - 1)
    rounds_to_it = abs(ours - float(printed)) <= 0.5 * 10**-decimals
    shown = "none" if rounds_to_it else f"{difference:+.2f} %".replace("-", "−")
    wanted = f"| {quantity} | {printed} | {ours:.{decimals + 1}f} | {shown} | <!-- {key} -->"
    agrees = rounds_to_it or abs(difference) <= AGREEMENT
    if should_agree is not None and agrees != should_agree:
        return wanted, "it stands in the wrong part of the page"
    return wanted, None if wanted == row.group() else f"it should read {wanted}"


def main():
    lines = PAGE.read_text(encoding="utf-8").split("\n")
    dossier, should_agree, faults = None, True, []
    for index, line in enumerate(lines):
        if line.startswith("## "):
            should_agree = SHOULD_AGREE[line]
        elif line.startswith("<!-- dossier: "):
            dossier = line.removeprefix("<!-- dossier: ").removesuffix(" -->")
        elif row := ROW.fullmatch(line):
            lines[index], fault = check_row(row, dossier, should_agree)
            faults.append(fault)
        elif re.match(r"\|.*\| \d", line):
            faults.append(f"line {index + 1} has a figure but no key")
    for number, fault in enumerate(faults, 1):
        print(f"not ok {number} {fault}" if fault else f"ok {number}")
    print(f"1..{len(faults)}")
    if "--write" in sys.argv:
        PAGE.write_text("\n".join(lines), encoding="utf-8")
    return 1 if any(faults) or not faults else 0


if __name__ == "__main__":
    sys.exit(main())
