"""A private sound server whose null sinks stand in for stethoscopes and loudspeakers.

What is played into the sink NAME comes out of the input NAME.monitor.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from gui import wait


class Pulse:
    def __init__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="auscult-pulse-"))
        socket = self.folder / "pulse/native"
        socket.parent.mkdir()
        self.env = {"PULSE_SERVER": f"unix:{socket}"}
        self._own = {"PATH": os.environ["PATH"], "HOME": str(self.folder), "LC_ALL": "C",
                     "XDG_RUNTIME_DIR": str(self.folder), **self.env}
        self._sinks = {}
        self._processes = []
        self.server = self._serve(socket)
        wait(lambda: socket.exists() and self.ask("info"), "the sound server")

    def _serve(self, socket):
        return self.start("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1",
                          "--disable-shm", "--use-pid-file=no", "--realtime=no",
                          "--high-priority=no", "-L",
                          f"module-native-protocol-unix auth-anonymous=1 socket={socket}")

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        for process in reversed(self._processes):
            process.kill()
            process.communicate()
        shutil.rmtree(self.folder, ignore_errors=True)

    def start(self, *command, stdout=subprocess.DEVNULL):
        self._processes.append(subprocess.Popen(list(map(str, command)), env=self._own,
                                                stdout=stdout, stderr=subprocess.DEVNULL))
        return self._processes[-1]

    def ask(self, *command):
        return subprocess.run(["pactl", *command], env=self._own, capture_output=True,
                              text=True).stdout.strip()

    def _format(self, name):
        _, rate, layout, encoding = self._sinks[name]
        return ["--raw", f"--rate={rate}", f"--channels={layout.count(',') + 1}",
                f"--channel-map={layout}", f"--format={encoding}"]

    def plug(self, name, rate=8000, layout="mono", encoding="s16le"):
        """Without rewinds, a null sink works in steps of 50 ms rather than 2 s."""
        module = self.ask("load-module", "module-null-sink", f"sink_name={name}", f"rate={rate}",
                          f"channels={layout.count(',') + 1}", f"channel_map={layout}",
                          f"format={encoding}", "norewinds=1",
                          f"sink_properties=device.description={name}")
        self._sinks[name] = (module, rate, layout, encoding)

    def unplug(self, name):
        self.ask("unload-module", self._sinks.pop(name)[0])

    def play(self, name, samples):
        """Starts playing an array in the sink's own format; the server holds all that it can."""
        with tempfile.NamedTemporaryFile(dir=self.folder, delete=False) as file:
            file.write(samples.tobytes())
        streams = self.ask("list", "short", "sink-inputs")
        process = self.start("pacat", f"--device={name}", "--latency-msec=20000",
                             *self._format(name), file.name)
        wait(lambda: self.ask("list", "short", "sink-inputs") not in ("", streams), "the sound")
        return process

    def listen(self, name):
        """Starts capturing a mono 16-bit sink; calling the result ends that and gives the sound."""
        path = self.folder / f"{name}.raw"
        path.unlink(missing_ok=True)
        process = self.start("parec", f"--device={name}.monitor", "--latency-msec=50",
                             *self._format(name), path)

        def size():
            return path.stat().st_size if path.exists() else 0

        def finish():
            goal = size() + self._sinks[name][1] // 2
            wait(lambda: size() > goal, "the end of the sound")
            process.terminate()
            process.wait()
            return np.fromfile(path, "<i2") / 32768
        wait(size, "the capture")
        return finish


class PipeWire(Pulse):
    """The same through PipeWire, whose inputs all run at 48 kHz in floating point."""

    def _serve(self, socket):
        self._own["DBUS_SESSION_BUS_ADDRESS"] = f"unix:path={self.folder}/bus"
        self._own["DBUS_SYSTEM_BUS_ADDRESS"] = self._own["DBUS_SESSION_BUS_ADDRESS"]
        self.start("dbus-daemon", "--session", "--nofork",
                   "--address=" + self._own["DBUS_SESSION_BUS_ADDRESS"])
        wait((self.folder / "bus").exists, "the bus")
        server = self.start("pipewire")
        wait((self.folder / "pipewire-0").exists, "PipeWire")
        self.start("wireplumber")
        self.start("pipewire-pulse")
        self.env["XDG_RUNTIME_DIR"] = str(self.folder)  # where GStreamer's plugin would find it
        return server

    def plug(self, name, rate=48000, layout="mono", encoding="float32le"):
        super().plug(name, rate, layout, encoding)
        wait(lambda: f"{name}.monitor" in self.ask("list", "short", "sources"), "the input")
