"""The desktop file, the metainfo, the MIME type, the settings and the icons."""

import configparser
import shutil
from xml.etree import ElementTree

from harness import APP_ID, BUILD_ROOT, MIME_TYPE, SOURCE_ROOT, VERSION, Report, require, run

BUILT = BUILD_ROOT / "data"
ICONS = SOURCE_ROOT / "data" / "icons"


def desktop_file_is_valid(path):
    hints = run("desktop-file-validate", path)
    require(not hints, hints)


def desktop_file_opens_dossiers(path):
    parser = configparser.ConfigParser(interpolation=None)
    parser.read(path, encoding="utf-8")
    wanted = {"Icon": APP_ID, "Exec": "fractile %f", "MimeType": f"{MIME_TYPE};"}
    for key, value in wanted.items():
        require(parser["Desktop Entry"].get(key) == value, f"{key} is not {value}")


def metainfo_is_valid(path):
    # Later versions of AppStream insist on a home page, and the project has none.
    version = run("appstreamcli", "--version").split()[2]
    excuses = [] if version.startswith("0.") else ["--override=url-homepage-missing=info"]
    run("appstreamcli", "validate", "--no-net", *excuses, path)


def metainfo_describes_this_release(path):
    component = ElementTree.parse(path).getroot()
    wanted = {"id": APP_ID, "launchable": f"{APP_ID}.desktop", "provides/mediatype": MIME_TYPE}
    for element, text in wanted.items():
        require(component.findtext(element) == text, f"{element} is not {text}")
    require(component.find("releases/release").get("version") == VERSION,
            f"the newest release is not {VERSION}")


def dossier_has_its_mime_type(path):
    share = path.parent
    packages = share / "mime" / "packages"
    packages.mkdir(parents=True)
    shutil.copy(path, packages)
    folders = {"XDG_DATA_HOME": str(share), "XDG_DATA_DIRS": str(share), "GIO_USE_VFS": "local"}
    run("update-mime-database", share / "mime", **folders)
    example = SOURCE_ROOT / "data" / "examples" / "bond-tests.fractile"
    info = run("gio", "info", "--attributes=standard::content-type", example, **folders)
    require(f"standard::content-type: {MIME_TYPE}\n" in info, info)


def settings_have_their_defaults(path):
    run("glib-compile-schemas", "--strict", path.parent)
    listing = run("gsettings", "--schemadir", path.parent, "list-recursively", APP_ID,
                  GSETTINGS_BACKEND="memory")
    for setting in ["window-width 1280", "window-height 800", "window-maximized false"]:
        require(f"{APP_ID} {setting}" in listing.splitlines(), f"there is no {setting}")


def check_icon(path, size):
    run("rsvg-convert", "--output", path.with_suffix(".png"), path)
    icon = ElementTree.parse(path).getroot()
    require(icon.get("viewBox") == f"0 0 {size} {size}", f"the canvas is not {size} square")
    return icon


def icon_renders(path):
    check_icon(path, 128)


def symbolic_icon_can_be_recoloured(path):
    for shape in check_icon(path, 16).iter():
        require("stroke" not in shape.attrib, "GTK recolours fills only")


def main():
    report = Report()
    desktop_file = BUILT / f"{APP_ID}.desktop"
    report.check(desktop_file_is_valid, desktop_file,
                 [("Science;", "Sience;"), ("Terminal=false", "Terminal=no")])
    report.check(desktop_file_opens_dossiers, desktop_file,
                 [(APP_ID, "@APP_ID@"), (" %f", ""), (MIME_TYPE, "text/xml")])

    metainfo = BUILT / f"{APP_ID}.metainfo.xml"
    report.check(metainfo_is_valid, metainfo, [("CC0-1.0", "Mine"), ("summary>", "summery>")])
    report.check(metainfo_describes_this_release, metainfo,
                 [(f"{APP_ID}<", "a.b.C<"), (".desktop<", "<"), (f'"{VERSION}"', '"0.0.1"')])

    report.check(dossier_has_its_mime_type, BUILT / f"{APP_ID}.xml",
                 [("*.fractile", "*.fractal"), (MIME_TYPE, "text/x-other"), ("</mime-info>", "")])
    report.check(settings_have_their_defaults, SOURCE_ROOT / "data" / f"{APP_ID}.gschema.xml",
                 [(APP_ID, "a.b.C"), (">800<", ">tall<"), ("window-width", "width")])
    report.check(icon_renders, ICONS / f"{APP_ID}.svg", [("</svg>", ""), ("0 0 128", "0 0 64")])
    report.check(symbolic_icon_can_be_recoloured, ICONS / f"{APP_ID}-symbolic.svg",
                 [("</svg>", ""), ("fill=", "stroke=")])
    report.finish()


if __name__ == "__main__":
    main()
