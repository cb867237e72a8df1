"""Drives a headless Chromium, which can reach no network, over its debugging pipe."""

import base64
import json
import os
import subprocess

from gui import wait


class Browser:
    def __init__(self, folder, page):
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 >/dev/null', "sh", "chromium", "--headless",
             "--remote-debugging-pipe", "--disable-gpu", "--disable-background-networking",
             "--host-resolver-rules=MAP * ~NOTFOUND", "--mute-audio", "--window-size=1280,1100",
             f"--user-data-dir={folder}", *(["--no-sandbox"] if os.geteuid() == 0 else [])],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.count, self.session = 0, {}
        target = self.ask("Target.createTarget", url=page.as_uri())
        self.session = self.ask("Target.attachToTarget", flatten=True, **target)
        self.wait("location.protocol == 'file:' && document.readyState == 'complete'")

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.process.communicate()  # it ends with its pipe

    def ask(self, method, **params):
        self.count += 1
        question = {"id": self.count, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(question).encode() + b"\0")
        self.process.stdin.flush()
        while True:
            answer = bytearray()
            while (byte := self.process.stdout.read(1)) != b"\0":
                assert byte, "the browser ended"
                answer += byte
            if (message := json.loads(answer)).get("id") == self.count:
                return message["result"]

    def value(self, script):
        return self.ask("Runtime.evaluate", expression=script, returnByValue=True)["result"].get(
            "value")

    def wait(self, script):
        return wait(lambda: self.value(script), script)

    def click(self, selector):
        """With the pointer, as a browser lets only a person start a sound."""
        box = self.value(f"document.querySelector({selector!r}).getBoundingClientRect().toJSON()")
        for kind in ("mousePressed", "mouseReleased"):
            self.ask("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1,
                     x=box["x"] + box["width"] / 2, y=box["y"] + box["height"] / 2)

    def screenshot(self, path):
        path.write_bytes(base64.b64decode(self.ask("Page.captureScreenshot")["data"]))
