"""The manual pages render cleanly, and agree with the programs' own help."""

import re

from harness import BUILD_ROOT, SOURCE_ROOT, Report, require, run

CLI = BUILD_ROOT / "src" / "cli" / "fractile-cli"
WINDOW = BUILD_ROOT / "src" / "app" / "fractile"


def render(path):
    return run("groff", "-man", "-ww", "-Tutf8", "-P-cbou", path)


def read_section(path, heading):
    section = re.search(rf"^{heading}\n(.*?)^\S", render(path), re.MULTILINE | re.DOTALL)
    require(section, f"there is no section {heading}")
    return section[1]


def list_flags(text):
    return set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", text))


def list_entries(section):
    return set(re.findall(r"^ {7}(\w+)", section, re.MULTILINE))


def ask_for_help(*command):
    return run(*command, "--help", LANGUAGE="")


def list_commands():
    return set(re.findall(r"fractile-cli ([a-z]+) [A-Z]", ask_for_help(CLI)))


def ask_for_all_help(command):
    """An experiment's flags are listed only after its name."""
    text = ask_for_help(CLI, command)
    names = re.findall(rf"fractile-cli {command} ([a-z]+) ", text)
    return text + "".join(ask_for_help(CLI, command, name) for name in names)


def require_same(what, described, real):
    require(real and described == real, f"{what} differ by {sorted(described ^ real)}")


def it_renders_without_warnings(path):
    require("@" not in render(path), "a placeholder is left")


def it_has_every_command(path):
    require_same("the commands", list_entries(read_section(path, "COMMANDS")), list_commands())


def it_has_the_flags_of_each_command(path):
    parts = re.findall(r"^ {3}(\S.*)\n((?: {7}.*\n|\n)*)", read_section(path, "OPTIONS"),
                       re.MULTILINE)
    for command in list_commands():
        text = "".join(body for heading, body in parts if command in heading)
        require_same(f"the flags of {command}", list_flags(text),
                     list_flags(ask_for_all_help(command)))
    require(list_flags(ask_for_help(CLI)) <= list_flags(read_section(path, "OPTIONS")),
            "a flag of the usage is missing")


def it_has_every_exit_status(path):
    manual = (SOURCE_ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    helps = "".join(ask_for_help(CLI, command) for command in list_commands())
    statuses = re.findall(r"^\| (\d) \|", manual, re.MULTILINE)
    statuses += re.findall(r"exit status is (\d)", helps)
    require_same("the statuses", list_entries(read_section(path, "EXIT STATUS")), set(statuses))


def it_has_the_flags_of_the_window(path):
    require_same("the flags", list_flags(read_section(path, "OPTIONS")),
                 list_flags(ask_for_help(WINDOW)))


def main():
    report = Report()
    cli_page = BUILD_ROOT / "data" / "fractile-cli.1"
    window_page = BUILD_ROOT / "data" / "fractile.1"
    for page in [cli_page, window_page]:
        report.check(it_renders_without_warnings, page, [(".PP", ".XY"), ("Fractile ", "@V@")])
    report.check(it_has_every_command, cli_page, [(".B verify\nCompare", ".B check\nCompare")])
    report.check(it_has_the_flags_of_each_command, cli_page,
                 [("\\-\\-seed", "\\-\\-sow"), (".SS For run", ".SS For verify")])
    report.check(it_has_every_exit_status, cli_page, [(".B 2\n", ".B 3\n")])
    report.check(it_has_the_flags_of_the_window, window_page, [("\\-\\-version", "\\-\\-release")])
    report.finish()


if __name__ == "__main__":
    main()
