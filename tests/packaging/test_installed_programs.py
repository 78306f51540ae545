"""Both programs do their job from an installation, also from one that is damaged."""

import os
import re
import shutil
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from harness import APP_ID, BUILD_ROOT, Report, find_prefix, require, run

PATIENCE_SECONDS = 30
REMEMBERED_WIDTH = 1000
ENGLISH_HELP = {"fractile --help": "Print the version",
                "fractile-cli run --help": "Recomputes a dossier"}

# What a schema of another version, or a mangled one, might have in place of the text on the left.
SCHEMA_DAMAGES = {
    "a key is missing": ("window-height", "other"),
    "a key has another type": ('"window-height" type="i"', '"window-height" type="d"'),
    "it has no path": (' path="/app/fractile/Fractile/"', ""),
}


def wait_for(find, what):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := find()):
        require(time.monotonic() < deadline, f"{what} did not come")
        time.sleep(0.03)
    return found


class Installation:
    """A copy of the installed files, and a user who has run Fractile before."""

    def __init__(self, original, folder):
        self.prefix = shutil.copytree(original, folder / "prefix")
        self.share = self.prefix / "share"
        self.schemas = self.share / "glib-2.0" / "schemas"
        self.home = folder / "home"
        settings = self.home / ".config" / "glib-2.0" / "settings" / "keyfile"
        settings.parent.mkdir(parents=True)
        settings.write_text(f"[app/fractile/Fractile]\nwindow-width={REMEMBERED_WIDTH}\n",
                            encoding="utf-8")
        self.table = shutil.copy(self.share / "fractile/examples/bond-tests.csv", self.home)
        self.dossier = self.home / "bond.fractile"
        self.variables = {"HOME": str(self.home), "GSETTINGS_BACKEND": "keyfile",
                          "XDG_DATA_DIRS": f"{self.share}:/usr/share"}

    def run_cli(self, *words):
        return run(self.prefix / "bin" / "fractile-cli", *words, **self.variables)

    def calibrate(self):
        return self.run_cli("calibrate", self.table, "--v-rt=0.07", "--bias=1.1", "--samples=20000",
                            "--save", self.dossier)

    @contextmanager
    def open_window(self, title):
        """Yield the window's X identifier. The program must live until the end of the block."""
        with subprocess.Popen([self.prefix / "bin" / "fractile", self.dossier], cwd=self.home,
                              env={**os.environ, **self.variables}) as program:
            def find_window():
                require(program.poll() is None, f"fractile ended with {program.returncode}")
                return subprocess.run(["xdotool", "search", "--onlyvisible", "--name", title],
                                      capture_output=True, text=True, check=False).stdout.strip()
            try:
                yield wait_for(find_window, f"a window called {title}")
                find_window()
            finally:
                program.kill()


def measure_width(window):
    return int(re.search(r"WIDTH=(\d+)", run("xdotool", "getwindowgeometry", "--shell", window))[1])


def check_command_line(installation):
    require("Annex D: γ_M* = 1.305" in installation.calibrate(), "the factor is wrong")
    require('"gamma_m_star"' in installation.run_cli("run", installation.dossier, "--json"),
            "run gives no factor")
    installation.run_cli("verify", installation.dossier)
    report = installation.home / "bond.pdf"
    installation.run_cli("report", installation.dossier, "--output", report)
    require("1.305" in run("pdftotext", report, "-"), "the report lacks the factor")


def check_window(installation):
    """The window must save the results that are taken out of the dossier. Return its width."""
    dossier = installation.dossier
    text = dossier.read_text(encoding="utf-8")
    dossier.write_text(re.sub(r"<results.*</results>", "", text, flags=re.DOTALL), encoding="utf-8")
    with installation.open_window("^bond.fractile") as window:
        width = measure_width(window)
        run("xdotool", "windowfocus", "--sync", window, "key", "ctrl+s")
        wait_for(lambda: "gamma_m_star" in dossier.read_text(encoding="utf-8"), "the results")
    installation.run_cli("verify", dossier)
    return width


def both_programs_do_their_job(installation):
    run("glib-compile-schemas", installation.schemas)
    check_command_line(installation)
    require(check_window(installation) == REMEMBERED_WIDTH, "the settings were not read")


def they_need_no_installed_data(installation):
    shutil.rmtree(installation.share)
    check_command_line(installation)
    check_window(installation)


def they_carry_on_with_every_file_cut_short(installation):
    run("glib-compile-schemas", installation.schemas)
    for path in installation.share.rglob("*"):
        if path.is_file():
            os.truncate(path, path.stat().st_size // 3)
    users_folder = installation.home / ".local" / "share" / "fractile"
    users_folder.mkdir(parents=True)
    (users_folder / "models").write_text("not a folder", encoding="utf-8")
    # GTK warns of the icon, rightly.
    installation.variables["G_DEBUG"] = "fatal-criticals"
    installation.calibrate()
    check_window(installation)


def the_window_passes_over_a_wrong_schema(installation, old, new):
    schema = installation.schemas / f"{APP_ID}.gschema.xml"
    schema.write_text(schema.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    run("glib-compile-schemas", "--strict", installation.schemas)
    installation.calibrate()
    check_window(installation)


def the_window_says_that_gtk_has_no_schemas(installation):
    run("glib-compile-schemas", installation.schemas)
    for folder in ["icons", "mime"]:
        shutil.rmtree(installation.share / folder)
        (installation.share / folder).symlink_to(Path("/usr/share") / folder)
    installation.variables["XDG_DATA_DIRS"] = str(installation.share)
    installation.calibrate()
    with installation.open_window("^Fractile Cannot Start$") as window:
        require(measure_width(window) < REMEMBERED_WIDTH, "that is the main window")


def they_speak_english_if_a_translation_is_cut_short(installation, language):
    # The prefix is compiled in. Only this mark of a build directory makes them look elsewhere.
    (installation.prefix.parent / "meson-info").mkdir()
    (installation.prefix.parent / "po").symlink_to(installation.share / "locale")
    catalogue = installation.share / "locale" / language / "LC_MESSAGES" / "fractile.mo"
    helps = [[installation.prefix / "bin" / name, *words]
             for name, *words in map(str.split, ENGLISH_HELP)]
    for command, english in zip(helps, ENGLISH_HELP.values()):
        require(english not in run(*command, LANGUAGE=language), f"{command} is not translated")

    os.truncate(catalogue, catalogue.stat().st_size // 10)
    for command, english in zip(helps, ENGLISH_HELP.values()):
        result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False,
                                env={**os.environ, "LANGUAGE": language})
        require(english in result.stdout and "fractile.mo is damaged" in result.stderr, str(result))


def main():
    report = Report()
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        run("meson", "install", "-C", BUILD_ROOT, "--no-rebuild", "--strip", "--destdir", root)

        def install():
            return Installation(find_prefix(root), Path(tempfile.mkdtemp(dir=root)))

        for check in [both_programs_do_their_job, they_need_no_installed_data,
                      they_carry_on_with_every_file_cut_short,
                      the_window_says_that_gtk_has_no_schemas]:
            report.expect(check, install())
        for case, damage in SCHEMA_DAMAGES.items():
            report.expect(the_window_passes_over_a_wrong_schema, install(), *damage, case=case)
        for language in find_prefix(root).glob("share/locale/*"):
            report.expect(they_speak_english_if_a_translation_is_cut_short, install(),
                          language.name, case=language.name)
    report.finish()


if __name__ == "__main__":
    main()
