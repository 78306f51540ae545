"""po/POTFILES is complete, xgettext reads every source, and each catalogue is whole and sound."""

import functools
import re
import shutil
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from catalogue import read_catalogue
from harness import SOURCE_ROOT, Report, require, run

CHECK_POTFILES = SOURCE_ROOT / "build-aux" / "check-potfiles"
UPDATE_TRANSLATIONS = SOURCE_ROOT / "build-aux" / "update-translations"


def potfiles_lists_the_files_with_strings(path):
    root = path.parent
    for folder in ["data", "src", "ui"]:
        if (SOURCE_ROOT / folder).is_dir():
            shutil.copytree(SOURCE_ROOT / folder, root / folder)
    (root / "po").mkdir()
    shutil.copy(path, root / "po")
    run(sys.executable, CHECK_POTFILES, "--root", root)


def xgettext_warnings_are_faults(path):
    root = path.parent
    for folder in ["po", "src"]:
        (root / folder).mkdir()
    shutil.copy(path, root / "src")
    run(sys.executable, CHECK_POTFILES, "--root", root, "--write")


@functools.cache
def extract_template():
    with tempfile.TemporaryDirectory() as folder:
        template = Path(folder) / "fractile.pot"
        run(sys.executable, UPDATE_TRANSLATIONS, "--template", template)
        return read_catalogue(template)


def catalogue_is_whole(path):
    wanted, entries = extract_template(), read_catalogue(path)
    faults = [f"missing: {entry}" for key, entry in wanted.items() if key not in entries]
    for key, entry in entries.items():
        if key not in wanted or entry.is_obsolete:
            faults.append(f"obsolete: {entry}")
        elif "fuzzy" in entry.flags:
            faults.append(f"fuzzy: {entry}")
        elif not all(entry.translations):
            faults.append(f"untranslated: {entry}")
        elif ("c-format" in entry.flags) != ("c-format" in wanted[key].flags):
            faults.append(f"wrong flag c-format: {entry}")
    require(not faults, "\n".join([*faults, "Run build-aux/update-translations, and translate."]))


def formats_match(path):
    run("msgfmt", "--check", "--output-file", path.with_suffix(".mo"), path)


def describe_markup(text):
    """What a translation must keep: formulas, lines, and the blanks that join sentences."""
    return (sorted(re.findall(r"\$[^$]*\$", text)), text.count("$"), text.count("\n"),
            text.startswith(" "), text.endswith(" "))


def markup_matches(path):
    faults = [f"other markup: {entry}" for entry in read_catalogue(path).values()
              for english, translation in zip(entry.originals, entry.translations)
              if translation and describe_markup(english) != describe_markup(translation)]
    require(not faults, "\n".join(faults))


def list_menus():
    """Yield the labels of each menu that have a mnemonic."""
    for template in sorted((SOURCE_ROOT / "ui").glob("*.ui")):
        for menu in ElementTree.parse(template).iter("menu"):
            yield [(label.get("context"), label.text) for label in menu.iter("attribute")
                   if label.get("translatable") and "_" in label.text]


def mnemonics_differ_within_a_menu(path):
    entries = read_catalogue(path)
    for menu in list_menus():
        labels = [entries[key].translations[0] for key in menu if key in entries]
        letters = {label.partition("_")[2][:1].lower() for label in labels} - {""}
        require(len(letters) == len(labels), f"a mnemonic is missing or taken twice: {labels}")


def check_catalogue(report, path):
    """The damages alter the English, or use no word, and so suit any language."""
    title = 'msgid "Density"\nmsgstr "'
    symbol = 'msgid "Design value $r_d$"\nmsgstr "'
    page = 'msgid "Page %u of %u"\nmsgstr "'
    report.check(catalogue_is_whole, path,
                 [(title, 'msgid "Densities"\nmsgstr "'), (title, f"#, fuzzy\n{title}"),
                  (title, f'{title}"\n#'), (title, f'#~ msgid "a"\n#~ msgstr "b"\n\n{title}'),
                  (f"#, c-format\n{page}", page)])
    report.check(formats_match, path, [(page, f"{page}%s")])
    report.check(markup_matches, path, [(symbol, f"{symbol}$r_k$"), (symbol, f"{symbol} ")])
    copy = 'msgid "_Copy"\nmsgstr "'
    paste = 'msgid "_Paste"\nmsgstr "'
    taken = read_catalogue(path)[None, "_Copy"].translations[0]
    report.check(mnemonics_differ_within_a_menu, path,
                 [(paste, paste + taken), (copy, f'{copy}x"\n#')])


def main():
    report = Report()
    listed = "src/cli/frc-arguments.c\n"
    report.check(potfiles_lists_the_files_with_strings, SOURCE_ROOT / "po" / "POTFILES",
                 [(listed, ""), (listed, f"{listed}src/numeric/frc-root.c\n")])
    report.check(xgettext_warnings_are_faults, SOURCE_ROOT / "src" / "cli" / "frc-arguments.c",
                 [('_("TABLE")', '_("")'), ('_("TABLE")', r'_("TABLE\r")')])
    for language in (SOURCE_ROOT / "po" / "LINGUAS").read_text(encoding="utf-8").split():
        check_catalogue(report, SOURCE_ROOT / "po" / f"{language}.po")
    report.finish()


if __name__ == "__main__":
    main()
