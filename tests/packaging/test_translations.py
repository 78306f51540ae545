"""po/POTFILES is complete, and xgettext reads every source without a warning."""

import shutil
import sys

from harness import SOURCE_ROOT, Report, run

CHECK_POTFILES = SOURCE_ROOT / "build-aux" / "check-potfiles"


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


def main():
    report = Report()
    listed = "src/cli/frc-arguments.c\n"
    report.check(potfiles_lists_the_files_with_strings, SOURCE_ROOT / "po" / "POTFILES",
                 [(listed, ""), (listed, f"{listed}src/numeric/frc-root.c\n")])
    report.check(xgettext_warnings_are_faults, SOURCE_ROOT / "src" / "cli" / "frc-arguments.c",
                 [('_("TABLE")', '_("")'), ('_("TABLE")', r'_("TABLE\r")')])
    report.finish()


if __name__ == "__main__":
    main()
