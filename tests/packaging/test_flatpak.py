"""The Flatpak manifest. flatpak-builder reads its syntax only, so the rest is checked here."""

import json
import re

from harness import APP_ID, SOURCE_ROOT, Report, require, run

MANIFEST = SOURCE_ROOT / "flatpak" / f"{APP_ID}.json"

# Enough to draw a window. Files come through the portal.
PERMISSIONS = {"--device=dri", "--share=ipc", "--socket=fallback-x11", "--socket=wayland"}


def load(path):
    return json.loads(path.read_text(encoding="utf-8"))


def flatpak_builder_reads_it(path):
    run("flatpak-builder", "--show-manifest", path, G_DEBUG="fatal-warnings")


def it_starts_fractile_on_a_gnome_release(path):
    manifest = load(path)
    wanted = {"id": APP_ID, "command": "fractile",
              "runtime": "org.gnome.Platform", "sdk": "org.gnome.Sdk"}
    for key, value in wanted.items():
        require(manifest.get(key) == value, f"{key} is not {value}")
    require(re.fullmatch(r"\d\d", manifest["runtime-version"]), "the runtime is not a release")


def it_asks_for_a_window_and_nothing_else(path):
    difference = set(load(path)["finish-args"]) ^ PERMISSIONS
    require(not difference, f"the permissions differ by {sorted(difference)}")


def is_pinned(source):
    key, digits = ("commit", 40) if source["type"] == "git" else ("sha256", 64)
    return (source.get("url", "").startswith("https://")
            and re.fullmatch(f"[0-9a-f]{{{digits}}}", source.get(key, "")))


def its_libraries_are_pinned(path):
    libraries = load(path)["modules"][:-1]
    names = {library["name"] for library in libraries}
    require(names >= {"gsl", "libzip", "random123"},
            "the runtime has none of GSL, libzip and Random123")
    for library in libraries:
        require(library["sources"] and all(map(is_pinned, library["sources"])),
                f"a source of {library['name']} is not pinned")


def it_builds_this_tree(path):
    module = load(path)["modules"][-1]
    require(module["buildsystem"] == "meson", "Fractile is built with Meson")
    folders = [(MANIFEST.parent / source["path"]).resolve() for source in module["sources"]]
    require(folders == [SOURCE_ROOT.resolve()], f"the sources are {folders}")
    options = (SOURCE_ROOT / "meson_options.txt").read_text(encoding="utf-8")
    for name in re.findall(r"-D([\w-]+)=", " ".join(module["config-opts"])):
        require(f"option('{name}'" in options, f"the project has no option {name}")


def main():
    report = Report()
    report.check(flatpak_builder_reads_it, MANIFEST,
                 [('"cleanup"', '"clean-up"'), ('"modules": [', '"modules": ')])
    report.check(it_starts_fractile_on_a_gnome_release, MANIFEST,
                 [(APP_ID, "a.b.C"), ('"command": "fractile', '"command": "fractile-cli'),
                  ('"runtime-version": "', '"runtime-version": "master')])
    report.check(it_asks_for_a_window_and_nothing_else, MANIFEST,
                 [('"--share=ipc"', f'"--share=ipc", "{permission}"')
                  for permission in ["--filesystem=host", "--filesystem=home", "--share=network"]])
    report.check(its_libraries_are_pinned, MANIFEST,
                 [('"sha256"', '"md5"'), ('"sha256": "', '"sha256": "0'), ("https:", "http:"),
                  ('"archive"', '"git"'), ('"gsl"', '"other"')])
    report.check(it_builds_this_tree, MANIFEST,
                 [('"meson"', '"cmake"'), ('".."', '"../src"'), ("-Dtests", "-Dtest")])
    report.finish()


if __name__ == "__main__":
    main()
