"""Does the main job by keyboard alone, and reads the window as a screen reader does: by AT-SPI."""

import os
import re
import subprocess
import time
from pathlib import Path

import pyatspi
from gi.repository import GLib

EXAMPLES = Path(__file__).resolve().parents[2] / "data" / "examples"
CONTROLS = {"push button", "toggle button", "check box", "radio button", "text", "entry", "slider",
            "spin button", "combo box", "page tab", "list item", "table", "image"}
PATIENCE_SECONDS = 30
MOST_TABS = 60


def wait_for(what, find):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        while GLib.MainContext.default().iteration(False):
            pass
        try:
            found = find()
        except GLib.Error:  # a widget went away while it was being read
            found = None
        if found:
            return found
        time.sleep(0.02)
    raise AssertionError(f"waited in vain for {what}")


def xdotool(*arguments):
    return subprocess.run(["xdotool", *arguments], check=True, capture_output=True,
                          encoding="utf-8").stdout.split()


def was_laid_out(node):
    """GTK 4.8 lists pages that were never shown too, and calls no widget SHOWING."""
    try:
        return node.queryComponent().getExtents(pyatspi.WINDOW_COORDS).height > 0
    except NotImplementedError:  # a page of a stack, which is no widget
        return True


def walk(node):
    yield node
    for child in node:
        if child is not None and was_laid_out(child):
            yield from walk(child)


class Session:
    def __init__(self, *arguments):
        self.focus = None
        self.moves = 0
        pyatspi.Registry.registerEventListener(self.on_focus, "object:state-changed:focused")
        self.process = subprocess.Popen([os.environ["FRACTILE"], *arguments])
        self.application = wait_for("the program", self.find_application)
        self.activate("Fractile$")

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        pyatspi.Registry.deregisterEventListener(self.on_focus, "object:state-changed:focused")
        self.process.kill()
        self.process.wait()

    def on_focus(self, event):
        if event.detail1:
            self.focus = event.source
            self.moves += 1

    def find_application(self):
        return next((application for application in pyatspi.Registry.getDesktop(0)
                     if application and application.get_process_id() == self.process.pid), None)

    def activate(self, title):
        """There is no window manager to give a new window the focus."""
        xdotool("search", "--sync", "--onlyvisible", "--name", title, "windowfocus", "--sync")

    def read(self):
        return [(node.getRoleName(), node.name, node) for node in walk(self.application)]

    def expect(self, text):
        wait_for(f"“{text}”", lambda: any(text in node.name for node in walk(self.application)))

    def tab_to(self, name):
        for _ in range(MOST_TABS):
            if self.focus and self.focus.name == name:
                return
            moves = self.moves
            xdotool("key", "Tab")
            wait_for("the focus to move", lambda: self.moves > moves)
        raise AssertionError(f"Tab never reaches “{name}”")

    def require_names(self):
        nodes = wait_for("the tree", self.read)
        assert any(role in CONTROLS for role, _, _ in nodes)
        nameless = [f"{role} “{name}” near {list_names(node.parent)[:3]}"
                    for role, name, node in nodes
                    if not is_name(name) and needs_name(role, node)]
        assert not nameless, "no name:\n" + "\n".join(nameless)


def is_name(text):
    """For want of a name, GTK gives that of the widget's class."""
    return text.strip() and not re.match("(Gtk|Adw|Frc)[A-Z]", text)


def list_names(node):
    return [part.name for part in walk(node) if is_name(part.name)]


def needs_name(role, node):
    return role == "math" or (role in CONTROLS and
                              node.getState().contains(pyatspi.STATE_FOCUSABLE))


def main_job_by_keyboard():
    saved = Path.home() / "bond.fractile"
    with Session() as session:
        session.expect("Paste Tests")
        subprocess.run(["xclip", "-selection", "clipboard", EXAMPLES / "bond-tests.csv"],
                       check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        xdotool("key", "ctrl+v")
        session.expect("39 of 39 tests count.")
        xdotool("key", "ctrl+Home", "Down")
        wait_for("the current cell", lambda: ", row 2: " in session.focus.name)
        assert session.focus.getRoleName() == "table"

        xdotool("key", "alt+2")
        session.expect("Enter One Bias and CoV")
        session.tab_to("Enter One Bias and CoV")
        xdotool("key", "Return")
        wait_for("the bias", lambda: "Bias" in session.focus.name)
        xdotool("type", "1.15\t0.07\n")
        session.expect("= 1.248")  # from references.py

        xdotool("key", "alt+3", *["alt+Right"] * 7)
        session.expect("8\u2002Design value")
        session.require_names()

        xdotool("key", "ctrl+s")
        session.activate("^Save")
        session.expect("Cancel")
        xdotool("key", "ctrl+l", "ctrl+a")
        xdotool("type", str(saved))
        # The chooser judges the name in the background before it lets Enter through.
        wait_for("the file", lambda: saved.exists() or xdotool("key", "Return", "sleep", "0.3"))
        assert 'gamma_m_star">1.248' in saved.read_text(encoding="utf-8")


def other_pages_have_names():
    with Session(EXAMPLES / "ipe160-buckling.fractile") as session:
        session.expect("= 1.050")
        for key, sign in [("alt+2", "Solve for"), ("alt+4", "Sweep"), ("alt+5", "claims hold"),
                          ("F5", "Step or experiment")]:
            xdotool("key", key)
            session.expect(sign)
        session.require_names()
        session.activate("^Presentation$")
        xdotool("key", "9", "shift+Right", "shift+Right")
        session.expect("Draw a Series")
        session.require_names()


def main():
    tests = [main_job_by_keyboard, other_pages_have_names]
    print(f"1..{len(tests)}", flush=True)
    # libatspi warns that GTK has no cache, which must not be fatal here.
    GLib.log_set_always_fatal(GLib.LogLevelFlags.LEVEL_ERROR)
    del os.environ["GTK_A11Y"], os.environ["G_DEBUG"]
    with subprocess.Popen(["dbus-daemon", "--session", "--nofork", "--print-address"],
                          stdout=subprocess.PIPE, encoding="utf-8") as bus:
        os.environ["DBUS_SESSION_BUS_ADDRESS"] = bus.stdout.readline().strip()
        try:
            for number, test in enumerate(tests, 1):
                test()
                print(f"ok {number} {test.__name__.replace('_', ' ')}", flush=True)
        finally:
            bus.terminate()


if __name__ == "__main__":
    main()
