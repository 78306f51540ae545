"""Meson's plan for installing puts each file where the desktop looks for it."""

import json

from harness import APP_ID, BUILD_ROOT, Report, require

PLACES = [
    "fractile",
    "fractile-cli",
    f"applications/{APP_ID}.desktop",
    f"glib-2.0/schemas/{APP_ID}.gschema.xml",
    f"icons/hicolor/scalable/apps/{APP_ID}.svg",
    f"icons/hicolor/symbolic/apps/{APP_ID}-symbolic.svg",
    "man1/fractile.1",
    "man1/fractile-cli.1",
    f"metainfo/{APP_ID}.metainfo.xml",
    f"mime/packages/{APP_ID}.xml",
]


def everything_is_installed(path):
    destinations = json.loads(path.read_text(encoding="utf-8")).values()
    for place in PLACES:
        require(any(destination.endswith(f"/{place}") for destination in destinations),
                f"{place} is not installed")


def main():
    report = Report()
    report.check(everything_is_installed, BUILD_ROOT / "meson-info" / "intro-installed.json",
                 [("/mime/packages/", "/mime/"), ('/fractile"', '/other"')])
    report.finish()


if __name__ == "__main__":
    main()
