"""What people read is German with decimal commas, and what programs read stays as it is."""

import json
import re
import tempfile
from pathlib import Path

from harness import APP_ID, BUILD_ROOT, SOURCE_ROOT, Fault, Report, require, run

CLI = BUILD_ROOT / "src" / "cli" / "fractile-cli"
EXAMPLES = SOURCE_ROOT / "data" / "examples"
SCRATCH = tempfile.TemporaryDirectory()
FOLDER = Path(SCRATCH.name)

UNSET = dict.fromkeys(["LC_ALL", "LC_MESSAGES", "LC_NUMERIC", "LANG", "LANGUAGE", "LOCPATH"], "")
ENGLISH = {**UNSET, "LANG": "C.UTF-8"}
GERMAN = {**UNSET, "LANG": "de_DE.UTF-8", "LOCPATH": str(FOLDER)}
ENGLISH_WORD = re.compile(r"\b(?:the|and|of|with|for|is|by|from|mean|Annex|Table|section)\b")
# The members of the JSON that hold sentences for people.
SENTENCES = {"message", "design_rule"}


def make_quick(name, *replacements):
    """Copy an example with few samples, and without the claims that rest on many."""
    text = (EXAMPLES / f"{name}.fractile").read_text(encoding="utf-8")
    text = re.sub(r'samples="\d+"', 'samples="20000"', text)
    text = re.sub(r"<results.*</results>", "", text, flags=re.DOTALL)
    for old, new in replacements:
        require(old in text, f"{name} lacks “{old}”")
        text = text.replace(old, new)
    path = FOLDER / f"{name}.fractile"
    path.write_text(text, encoding="utf-8")
    return path


def read_report(dossier):
    run(CLI, "report", dossier, "--output", FOLDER / "report.pdf", **GERMAN)
    return run("pdftotext", "-layout", FOLDER / "report.pdf", "-")


def require_phrases(text, *phrases):
    words = " ".join(text.split())
    missing = [phrase for phrase in phrases if phrase not in words]
    require(not missing, f"missing: {missing}")


def require_german(text):
    require(not ENGLISH_WORD.search(text), f"English: {ENGLISH_WORD.findall(text)}")
    # Clauses, equations and versions keep their points.
    points = re.findall(r"(?:= |: |·)−?\d+\.\d+", text)
    require(not points, f"decimal points: {points}")


def terminal_is_german():
    text = run(CLI, "run", make_quick("ipe160-buckling"), **GERMAN)
    require_phrases(text, "Knicken eines IPE 160", "Teilsicherheitsbeiwert", "γ_M* = 1,050",
                    "[Mittelwertkorrektur b: 1,0488]", "Knickwiderstand, kN", "Querschnitt 46,5")
    require_german(text)


def report_is_german():
    text = read_report(make_quick("ipe160-buckling"))
    require_phrases(text, "Knicken eines IPE 160", "Seite 1 von", "= 1,050", "Knickwiderstand, kN",
                    "Eine Stütze aus S235", "Huemer, TU Graz, für S235", "Gruppe: Querschnitt")
    require_german(text)


def lists_and_reasons_are_german():
    require_phrases(read_report(make_quick("factor-check")), "0,1 0,2 0,3")
    require_phrases(run(CLI, "run", make_quick("bond-tests"), **GERMAN),
                    "In der veröffentlichten Auswertung weggelassen")


def own_text_is_not_translated():
    dossier = make_quick("ipe160-buckling", ("A column of S235", "My column"),
                         ("Slenderness, (6.50)", "Mine"), ("Huemer, TU Graz", "Density"))
    require_phrases(read_report(dossier), "Buckling of an IPE 160", "My column buckles", "Density",
                    "Buckling resistance, kN", "Gruppe: section")


def drop_sentences(members):
    return {key: value for key, value in members.items() if key not in SENTENCES}


def save_and_list(dossier, language):
    saved = FOLDER / "saved.fractile"
    output = run(CLI, "run", dossier, "--json", "--save", saved, **language)
    return json.loads(output, object_hook=drop_sentences), saved.read_bytes()


def results_and_files_are_unchanged():
    for name in ["bond-tests", "ipe160-buckling", "epoxy-series", "tension-bar"]:
        dossier = make_quick(name)
        require(save_and_list(dossier, GERMAN) == save_and_list(dossier, ENGLISH),
                f"{name} depends on the language")


def example_verifies_with_the_same_fingerprint():
    german, english = (run(CLI, "verify", EXAMPLES / "epoxy-series.fractile", **language)
                       for language in [GERMAN, ENGLISH])
    fingerprint = re.search(r"\b[0-9a-f]{64}\b", english)[0]
    require_phrases(german, "Zugfestigkeit eines Epoxidharzes", "Angaben stimmen", fingerprint)


def language_needs_no_generated_locale():
    german, english = "dem 1,600-Fachen", "1.600 times"
    for variables, phrase in [({"LANGUAGE": "de"}, german),
                              ({"LANGUAGE": "de", "LANG": "C.UTF-8"}, german),
                              ({"LANG": "de_LU.UTF-8"}, german),
                              ({"LANGUAGE": "de", "LC_NUMERIC": "C"}, "dem 1.600-Fachen"),
                              ({"LANGUAGE": "de", "LC_ALL": "C"}, english)]:
        text = run(CLI, "run", EXAMPLES / "proof-load.fractile", **{**UNSET, **variables})
        require(phrase in text, f"{variables} gives no “{phrase}”")


def program_holds_no_path_to_the_build():
    catalogues = str(BUILD_ROOT / "po").encode()
    require(catalogues not in CLI.read_bytes(), "the path is compiled in")


def desktop_files_are_german():
    for suffix, phrases in [
            (".desktop", ["Comment[de]=Teilsicherheitsbeiwerte", "Name[de]=Fractile "]),
            (".metainfo.xml", ['<summary xml:lang="de">Teilsicherheitsbeiwerte']),
            (".xml", ['<comment xml:lang="de">Fractile-Dossier'])]:
        path = BUILD_ROOT / "data" / f"{APP_ID}{suffix}"
        require_phrases(path.read_text(encoding="utf-8"), *phrases)


def main():
    run("localedef", "-i", "de_DE", "-f", "UTF-8", FOLDER / "de_DE.UTF-8")
    report = Report()
    for check in [terminal_is_german, report_is_german, lists_and_reasons_are_german,
                  own_text_is_not_translated, results_and_files_are_unchanged,
                  example_verifies_with_the_same_fingerprint, language_needs_no_generated_locale,
                  program_holds_no_path_to_the_build, desktop_files_are_german]:
        fault = None
        try:
            check()
        except Fault as error:
            fault = str(error)
        report.add(check.__name__.replace("_", " "), fault)
    report.finish()


if __name__ == "__main__":
    with SCRATCH:
        main()
