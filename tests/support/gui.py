"""Drives the real window under Xvfb: xdotool presses keys and buttons, AT-SPI reads the screen.

    with Desktop() as desktop, App(desktop, "--demo") as app:
        app.click("Patient")
        app.find("Trends")
        app.screenshot("patient.png")

A process can have one Desktop in its life, since AT-SPI connects once.
"""

import contextlib
import math
import os
import re
import shutil
import signal
import subprocess
import tempfile
import time
from itertools import islice, product
from pathlib import Path

from paths import BUILD

PATIENCE_S = float(os.environ.get("AUSCULT_PATIENCE_S", 90))

# Nothing moves or goes away by itself, so that a slow machine sees what a fast one does.
SETTINGS = {"gtk-4.0": "[Settings]\ngtk-enable-animations=0\ngtk-cursor-blink=0\n"
                       "gtk-font-name=Cantarell 11\ngtk-hint-font-metrics=1\n",
            "auscult": "[Auscult]\nkeep-messages=true\n"}


def wait(condition, what="a condition"):
    """Returns the first true value of condition()."""
    deadline = time.monotonic() + PATIENCE_S
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return value


class Desktop:
    def __init__(self, width=1440, height=900):
        self.folder = Path(tempfile.mkdtemp(prefix="auscult-desktop-"))
        self.processes = []
        self.env = {"XDG_RUNTIME_DIR": str(self.folder), "GSK_RENDERER": "cairo",
                    "GDK_BACKEND": "x11", "GDK_DEBUG": "gl-disable", "GIO_USE_VFS": "local",
                    "GSETTINGS_BACKEND": "memory", "ADW_DISABLE_PORTAL": "1",
                    "AUSCULT_AUDIO_SINK": "fakesink"}
        self.env["DISPLAY"] = ":" + self._start(
            "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0",
            f"{width}x{height}x24").stdout.readline().strip()
        self.env["DBUS_SESSION_BUS_ADDRESS"] = self._start(
            "dbus-daemon", "--session", "--nofork", "--print-address").stdout.readline().strip()
        self._start("openbox", "--sm-disable")
        wait(lambda: "window id" in self.run("xprop", "-root", "_NET_SUPPORTING_WM_CHECK"))
        for name in ("DISPLAY", "DBUS_SESSION_BUS_ADDRESS"):
            os.environ[name] = self.env[name]
        import pyatspi
        self.atspi = pyatspi
        self.root = pyatspi.Registry.getDesktop(0)

    def _start(self, *command):
        self.processes.append(subprocess.Popen(
            command, env={"PATH": os.environ["PATH"], "HOME": str(self.folder), **self.env},
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True, start_new_session=True))
        return self.processes[-1]

    def run(self, *command):
        return subprocess.run(list(map(str, command)), capture_output=True, text=True,
                              env={**os.environ, **self.env, "LC_ALL": "C.UTF-8"}).stdout

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        for process in reversed(self.processes):
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)
            process.communicate()
        shutil.rmtree(self.folder, ignore_errors=True)


def matches(wanted, name):
    """Text must be equal, but for mnemonics; a compiled pattern is searched for."""
    if isinstance(wanted, re.Pattern):
        return wanted.search(name) is not None
    plain = name.replace("_", "", 1)  # GTK 4.8 says the name of a button with a mnemonic twice
    return wanted in (None, name, plain) or plain == f"{wanted} {wanted}"


class App:
    """One run of the window. Without `env`, it gets a home of its own and `variables`."""

    def __init__(self, desktop, *args, env=None, cwd=None, program=BUILD / "auscult", **variables):
        self.desktop = desktop
        if env is None:
            env = {"PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8",
                   "GST_REGISTRY": str(BUILD / "gstreamer-registry.bin"),
                   "HOME": tempfile.mkdtemp(dir=desktop.folder), **variables}
        for name, text in SETTINGS.items():
            settings = Path(env["HOME"], ".config", name, "settings.ini")
            settings.parent.mkdir(parents=True, exist_ok=True)
            if not settings.exists():
                settings.write_text(text)
        if "ASAN_OPTIONS" in env:  # GTK frees little before it exits
            env = {**env,
                   "ASAN_OPTIONS": env["ASAN_OPTIONS"] + ":detect_leaks=0:malloc_context_size=4"}
        self.log = tempfile.NamedTemporaryFile("w+", dir=desktop.folder, delete=False)
        self.process = subprocess.Popen([program, *map(str, args)], env={**desktop.env, **env},
                                        cwd=cwd, stdout=self.log, stderr=self.log)
        self.node = self.wait(self._find_application, "the window")
        self.wait(self.window_id, "the window to get the focus")

    def _find_application(self):
        with contextlib.suppress(Exception):  # one that has just quit may still be listed
            return next(node for node in self.desktop.root
                        if node.get_process_id() == self.process.pid and node.childCount > 0)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.stop()
        print(self.complaints(), end="")

    def wait(self, condition, what="a condition"):
        def while_alive():
            assert self.process.poll() is None, f"the program ended:\n{self.output()}"
            return condition()
        try:
            return wait(while_alive, what)
        except AssertionError:
            self.desktop.run("import", "-window", "root", BUILD / "last-failure.png")
            raise

    # Reading the screen

    def walk(self, node=None):
        """Every accessible that is on screen, the newest dialog's first."""
        try:
            children = list(node) if node is not None else list(self.node)[::-1]
        except Exception:  # it went away meanwhile
            return
        for child in children:
            if child is not None:
                yield child
                yield from self.walk(child)

    def find_all(self, name=None, role=None, within=None):
        """Roles are AT-SPI's: "push button", "label", "text", "image", "check box", …"""
        def fits(node):
            with contextlib.suppress(Exception):  # it may have gone away meanwhile
                return (matches(name, node.name) and role in (None, node.getRoleName())
                        and self.extents(node)[2] > 0)
        return filter(fits, self.walk(within))

    def has(self, name=None, role=None):
        return next(self.find_all(name, role), None) is not None

    def find(self, name=None, role=None, within=None):
        """Waits for it."""
        return self.wait(lambda: list(islice(self.find_all(name, role, within), 1)),
                         f"{role or 'widget'} {name!r}")[0]

    def gone(self, name=None, role=None):
        self.wait(lambda: not self.has(name, role), f"{name!r} to go")

    def texts(self):
        return [node.name for node in self.find_all(role="label")]

    def extents(self, node):
        """x, y, width and height within its window."""
        return tuple(node.queryComponent().getExtents(self.desktop.atspi.WINDOW_COORDS))

    def window_id(self):
        """Of the active window, once it is this program's."""
        active = self.xdotool("getactivewindow")
        return active if self.xdotool("getwindowpid", active) == str(self.process.pid) else None

    def screenshot(self, path, whole_screen=False):
        """Of the active window, with its open menus."""
        time.sleep(0.4)
        x, y, width, height = self._frame()
        crop = [] if whole_screen else ["-crop", f"{width}x{height}+{x}+{y}", "+repage"]
        self.desktop.run("import", "-window", "root", *crop, path)

    def _frame(self):
        """Where the active window's content is on the screen."""
        active = self.wait(self.window_id)
        text = self.desktop.run("xwininfo", "-id", active)
        x, y, width, height = (int(re.search(rf"{key}: +(-?\d+)", text)[1]) for key in
                               ("Absolute upper-left X", "Absolute upper-left Y",
                                "Width", "Height"))
        return x, y, width, height

    # Acting

    def xdotool(self, *args):
        return self.desktop.run("xdotool", *args).strip()

    def key(self, *keys):
        """In xdotool's spelling: "ctrl+z", "Return", "bracketleft"."""
        self.xdotool("key", "--delay", 30, *keys)

    def type(self, text):
        self.xdotool("type", "--delay", 4, "--", text.replace("\n", "\r"))

    def locate(self, node, at):
        """Where a place in a node of the active window is on the screen; `at` is in shares."""
        left, top, frame_width, _ = self._frame()
        x, y, width, height = self.extents(node)
        while node.parent.getRoleName() != "application":
            node = node.parent
        border = (frame_width - self.extents(node)[2]) // 2
        return round(left + border + x + at[0] * width), round(top + border + y + at[1] * height)

    def point(self, target, role=None, at=(0.5, 0.5)):
        node = self.find(target, role) if isinstance(target, (str, re.Pattern)) else target
        self.xdotool("mousemove", *self.locate(node, at))

    def click(self, target, role=None, at=(0.5, 0.5), button=1, times=1):
        self.point(target, role, at)
        self.xdotool("click", "--repeat", times, "--delay", 60, button)

    def uncheck(self, name):
        """Clicks again where the box had moved from under the pointer."""
        box = self.find(name, "check box")

        def is_off():
            self.click(box)
            deadline = time.monotonic() + 3
            while self.is_in(box, "CHECKED") and time.monotonic() < deadline:
                time.sleep(0.05)
            return not self.is_in(box, "CHECKED")
        self.wait(is_off, f"{name} to be off")

    def drag(self, target, start, end, role=None):
        node = self.find(target, role) if isinstance(target, (str, re.Pattern)) else target
        self.point(node, at=start)
        self.xdotool("mousedown", 1)
        self.point(node, at=[(a + b) / 2 for a, b in zip(start, end)])
        self.point(node, at=end)
        self.xdotool("mouseup", 1)

    def press(self, name, role="push button", within=None):
        """Also what is scrolled out of sight, or lies in a menu."""
        button = self.find(name, role, within)
        self.wait(lambda: self.is_in(button, "SENSITIVE"), name)
        button.queryAction().doAction(0)

    def undo(self):
        """In the message at the bottom of the window."""
        self.click(self.wait(lambda: [button for button in self.find_all("Undo", "push button")
                                      if list(self.find_all(role="label", within=button))])[0])

    def is_in(self, node, state):
        node.clearCache()
        return node.getState().contains(getattr(self.desktop.atspi, f"STATE_{state}"))

    def choose(self, name, item):
        """In the drop-down called `name`."""
        chooser = self.find(name, "combo box")
        self.click(chooser)
        row = self.find(item, "label", self.find(role="list", within=chooser))
        while row.getRoleName() != "list item":
            row = row.parent
        self.key("Home", *["Down"] * row.getIndexInParent(), "Return")

    def point_at(self, figure, text):
        """Moves the pointer over a figure, from its middle outwards, until it reads out `text`."""
        left, top = self.locate(figure, (0, 0))
        right, bottom = self.locate(figure, (1, 1))
        places = sorted(product(range(left, right, 12), range(top, bottom, 12)), key=lambda p:
                        math.dist(p, ((left + right) / 2, (top + bottom) / 2)))

        def reads(place, settling_s):
            self.xdotool("mousemove", *place, "sleep", settling_s)
            figure.clearCache()
            return re.search(text, figure.description)

        def sweep():  # the read-out may lag behind the pointer
            return any(reads(place, 0) and any(reads(last, 0.2) for last in places[i::-1][:3])
                       for i, place in enumerate(places))
        self.wait(sweep, repr(text))

    def action(self, name, *parameter):
        """Activates "win.NAME" of the first window, as its menu item does."""
        self.desktop.run("gdbus", "call", "--session", "--dest", "io.github.auscult.Auscult",
                         "--object-path", "/io/github/auscult/Auscult/window/1", "--method",
                         "org.gtk.Actions.Activate", name,
                         "[" + "".join(f"<{p!r}>" for p in parameter) + "]", "{}")

    def active_title(self):
        return self.xdotool("getactivewindow", "getwindowname")

    def wait_for_window(self, title):
        self.wait(lambda: matches(title, self.active_title()), f"the window {title!r}")

    def choose_file(self, path, title):
        """Answers the file chooser called `title`, to open or to save."""
        def is_open():
            return self.xdotool("getactivewindow", "getwindowname") == title
        self.wait(is_open, f"the dialog {title!r}")
        self.key("ctrl+l", "ctrl+a")
        self.type(str(path))

        def accept():
            time.sleep(0.5)  # the chooser checks the name before it takes Enter
            if not is_open():
                return True
            self.key("Return")
            time.sleep(0.5)
        self.wait(accept, f"the dialog {title!r} to close")

    def resize(self, width, height):
        self.xdotool("windowsize", "--sync", self.wait(self.window_id), width, height)

    # Ending

    def quit(self):
        self.key("ctrl+q")
        assert self.process.wait(PATIENCE_S) == 0, self.output()

    def stop(self):
        self.process.terminate()
        try:
            self.process.wait(PATIENCE_S)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.log.write("ERROR: the program would not quit\n")

    def output(self):
        self.log.flush()
        return Path(self.log.name).read_text(errors="replace")

    def complaints(self):
        """All that it printed, if there is a warning in it or it crashed."""
        crashed = self.process.poll() in (-signal.SIGSEGV, -signal.SIGABRT, -signal.SIGTRAP)
        if crashed or re.search("WARNING|CRITICAL|ERROR|runtime error", self.output()):
            return f"exit status {self.process.returncode}\n{self.output()}"
        return ""
