"""The Debian package that build-aux/make-deb makes of this build."""

import gzip
import os
import re
import tempfile
from pathlib import Path

from harness import BUILD_ROOT, SOURCE_ROOT, VERSION, Report, find_prefix, require, run
from test_installation import PLACES

CACHES = {"gschemas.compiled", "icon-theme.cache", "mimeinfo.cache", "mime.cache", "globs2"}


def it_names_this_release(package):
    fields = run("dpkg-deb", "--show", "--showformat=${Package}_${Version}_${Architecture}.deb",
                 package)
    require(fields == package.name and f"fractile_{VERSION}_" in fields, f"it is {fields}")


def it_depends_on_libraries_fonts_and_icons(package):
    depends = run("dpkg-deb", "--field", package, "Depends")
    for wanted in ["libgtk-4-1 (>= ", "libadwaita-1-0 (>= ", "libgsl", "libzip", "librsvg2-common",
                   "adwaita-icon-theme", "fonts-dejavu-core", "fonts-dejavu-extra"]:
        require(wanted in depends, f"{wanted} is not among {depends}")
    require("-dev" not in depends, depends)


def root_owns_its_files_and_all_may_read_them(package):
    for line in run("dpkg-deb", "--contents", package).splitlines():
        mode, owner, *_ = line.split()
        wanted = "drwxr-xr-x" if line.endswith("/") else (
            "-rwxr-xr-x" if "/bin/" in line else "-rw-r--r--")
        require((mode, owner) == (wanted, "root/root"), line)


def it_holds_what_the_desktop_needs_and_no_cache(root):
    for place in PLACES:
        require(any(root.rglob(f"{place}*")), f"{place} is missing")
    caches = CACHES & {path.name for path in root.rglob("*")}
    require(not caches, f"it holds {caches}")


def it_holds_the_data_and_the_manual(root):
    share = find_prefix(root) / "share"
    for source, copy in [("data/examples", "fractile/examples"), ("data/models", "fractile/models"),
                         ("docs", "doc/fractile")]:
        missing = set(os.listdir(SOURCE_ROOT / source)) - set(os.listdir(share / copy))
        require(not missing, f"{copy} lacks {missing}")
    linguas = (SOURCE_ROOT / "po" / "LINGUAS").read_text(encoding="utf-8")
    languages = {path.parent.parent.name for path in share.glob("locale/*/LC_MESSAGES/fractile.mo")}
    require(languages == set(re.sub("#.*", "", linguas).split()), f"it speaks {languages}")


def its_manual_pages_are_compressed(root):
    pages = sorted(root.rglob("man1/*"))
    require([page.name for page in pages] == ["fractile-cli.1.gz", "fractile.1.gz"], str(pages))
    for page in pages:
        require(gzip.decompress(page.read_bytes()).startswith(b".TH FRACTILE"), str(page))


def it_credits_the_data_and_the_code_built_in(root):
    text = (root / "usr/share/doc/fractile/copyright").read_text(encoding="utf-8")
    for words in ["common-licenses/GPL-3", "bond-tests.csv", "1. S. J. Huemer",
                  "D. E. Shaw Research", "SUCH DAMAGE."]:
        require(words in text, f"“{words}” is missing")


def its_checksums_cover_every_file(root):
    listed = run("env", f"--chdir={root}", "md5sum", "--check", "DEBIAN/md5sums").splitlines()
    files = [path for path in (root / "usr").rglob("*") if path.is_file()]
    require(len(listed) >= len(files), f"{len(listed)} of {len(files)} files are listed")


def its_programs_start(root):
    for program in ["fractile", "fractile-cli"]:
        version = run(find_prefix(root) / "bin" / program, "--version")
        require(version == f"Fractile {VERSION}\n", version)


def main():
    if not Path("/etc/debian_version").exists():
        print("1..0 # SKIP only Debian can name the packages of the libraries")
        return
    report = Report()
    with tempfile.TemporaryDirectory() as folder:
        # The package must not inherit this.
        os.umask(0o077)
        package = Path(run(SOURCE_ROOT / "build-aux" / "make-deb", "--build-dir", BUILD_ROOT,
                           "--output-dir", folder).strip())
        for check in [it_names_this_release, it_depends_on_libraries_fonts_and_icons,
                      root_owns_its_files_and_all_may_read_them]:
            report.expect(check, package)
        root = Path(folder) / "root"
        run("dpkg-deb", "--raw-extract", package, root)
        for check in [it_holds_what_the_desktop_needs_and_no_cache,
                      it_holds_the_data_and_the_manual, its_manual_pages_are_compressed,
                      it_credits_the_data_and_the_code_built_in, its_checksums_cover_every_file,
                      its_programs_start]:
            report.expect(check, root)
    report.finish()


if __name__ == "__main__":
    main()
