"""Records known sounds from a private PulseAudio, through the real pipeline."""

import resource
import signal
import subprocess
import time

import numpy as np
import pytest

from gui import wait
from paths import BUILD
from pulse import PipeWire, Pulse
from takes import bytes_of_takes, locate, noise, query, recordings

RATE = 8000


@pytest.fixture
def pulse(env):
    with Pulse() as server:
        env.update(server.env)
        yield server


@pytest.fixture
def library(env):
    return env["AUSCULT_LIBRARY"]


@pytest.fixture
def played(pulse):
    """What the input "steth" carries."""
    pulse.plug("steth")
    sound = noise(180)
    pulse.play("steth", sound)
    return sound


@pytest.fixture
def begin(env, library):
    """Starts a long take, and returns once some of it is on the disk."""
    processes = []

    def start():
        processes.append(subprocess.Popen(
            [BUILD / "auscult-cli", "record", "--patient", "P-1", "--seconds", "170", "--device",
             "steth", "--site", "left-posterior-lower"],
            env=env, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True))
        wait(lambda: bytes_of_takes(library) > 0, "the take")
        return processes[-1]
    yield start
    for process in processes:
        process.kill()
        process.communicate()


def test_a_take_is_gapless_and_the_input_is_remembered(cli, pulse, played, library):
    pulse.plug("other")
    pulse.ask("set-default-source", "other.monitor")
    done = cli("record", "--patient", "P-1", "--seconds", "1.5", "--site", "right back upper",
               "--device", "steth.monitor", "--stethoscope", "Acme 1", "--filter-mode", "bell")
    assert "Saved 0:01.5" in done.stdout and "Poor take" in done.stdout
    cli("record", "--patient", "P-1", "--seconds", "0.25")

    first, second = recordings(library)
    assert (first["rate"], len(first["samples"]), first["duration_s"]) == (RATE, 12000, 1.5)
    assert (first["identifier"], first["sites"]) == ("P-1", "right-posterior-upper")
    assert locate(first["samples"], played) < locate(second["samples"], played)
    assert (second["device"], second["filter_mode"]) == ("Acme 1", "bell")
    assert second["session"] == first["session"]


@pytest.mark.parametrize("layout", ["front-left,front-right,rear-left,rear-right",
                                    "rear-right,front-center,lfe,front-left"])
def test_four_channels_keep_their_order(cli, pulse, library, layout):
    sites = ["left-posterior-upper", "right-posterior-upper", "trachea", "left-lateral"]
    sound = noise(60, channels=4)
    pulse.plug("four", layout=layout)
    pulse.play("four", sound)
    cli("record", "--patient", "P-1", "--seconds", "0.5", *(f"--site={site}" for site in sites))
    cli("record", "--patient", "P-1", "--seconds", "0.25", "--channel", "3")

    whole, third = recordings(library)
    locate(whole["samples"], sound)
    locate(third["samples"], sound[:, 2:3])
    assert whole["sites"] == ",".join(sites)


def test_a_deep_input_keeps_every_bit(cli, pulse, library):
    sound = np.random.default_rng(2).uniform(-0.5, 0.5, (30 * 44100, 1)).astype("<f4")
    pulse.plug("deep", 44100, encoding="float32le")
    pulse.play("deep", sound)
    cli("record", "--patient", "P-1", "--seconds", "0.5")
    locate(recordings(library)[0]["samples"], sound)


def test_a_killed_take_is_recovered_but_a_living_one_is_left(cli, pulse, played, begin, library):
    finish = pulse.listen("steth")
    recorder = begin()
    assert cli("list", "patients").stderr == "" and recordings(library) == []
    time.sleep(1.3)
    n_heard = (pulse.folder / "steth.raw").stat().st_size // 2
    recorder.kill()
    recorder.wait()
    heard = (finish()[:n_heard] * 32768).astype("<i2")

    assert "Recovered an interrupted recording of patient P-1" in cli("list", "patients").stderr
    assert cli("list", "patients").stderr == ""
    (saved,) = recordings(library)
    assert (saved["identifier"], saved["sites"]) == ("P-1", "left-posterior-lower")
    assert locate(heard[-100:], played) - locate(saved["samples"], played) < RATE
    cli("check")


def test_unplugging_keeps_the_take_and_never_turns_to_another_input(pulse, played, begin, library):
    pulse.plug("laptop")
    pulse.play("laptop", noise(180)[::-1])
    recorder = begin()
    pulse.unplug("steth")
    output, errors = recorder.communicate(timeout=60)

    assert recorder.returncode == 1 and "was disconnected" in errors and "Saved" in output
    locate(recordings(library)[0]["samples"], played)


def test_ctrl_c_keeps_the_take(played, begin, library):
    recorder = begin()
    recorder.send_signal(signal.SIGINT)
    assert "Saved" in recorder.communicate(timeout=60)[0] and recorder.returncode == 0
    locate(recordings(library)[0]["samples"], played)


def test_a_full_disk_is_explained_and_loses_nothing_written(cli, pulse, env, library):
    def limit_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (400_000, 400_000))
    sound = noise(60, 48000)
    pulse.plug("steth", 48000)
    pulse.play("steth", sound)
    cli("record", "--patient", "P-1", "--seconds", "0.1")
    config = pulse.folder / "client.conf"
    config.write_text("enable-shm = no\n")  # shared memory would count as a file
    done = subprocess.run([BUILD / "auscult-cli", "record", "--patient", "P-2", "--seconds", "50"],
                          env={**env, "PULSE_CLIENTCONFIG": str(config)}, preexec_fn=limit_files,
                          capture_output=True, text=True)

    assert done.returncode == 1 and "full" in done.stderr and "is kept" in done.stderr
    assert "Recovered" in cli("list", "patients").stderr
    assert recordings(library)[1]["identifier"] == "P-2"
    locate(recordings(library)[1]["samples"], sound)


def test_faults_are_told(cli, pulse):
    pulse.plug("slow", 3000)
    done = cli("record", "--patient", "P-1", "--seconds", "1.2")
    assert "3000 Hz, is too low" in done.stderr and "The input is silent" in done.stderr
    assert "Poor take" in done.stdout and "It is silent" in done.stdout

    pulse.play("slow", np.tile(np.array([32767, -32768], "<i2"), 200_000))
    done = cli("record", "--patient", "P-1", "--seconds", "0.5")
    assert "clipping" in done.stderr and "It is clipped" in done.stdout


def test_refusals_store_nothing(cli, pulse):
    take = ["record", "--patient", "P-1", "--seconds", "1"]
    pulse.plug("steth")
    assert "steth.monitor\tMonitor of steth\n" in cli("record", "--list-devices").stdout
    errors = cli(*take, "--device", "absent", status=1).stderr
    assert "no input device “absent”" in errors and "steth.monitor" in errors
    assert "has 1 channel" in cli(*take, "--device", "steth", "--channel", "2", status=1).stderr
    for wrong in (take[:3], ["record", *take[3:]], [*take[:4], "0"], [*take[:4], "nan"],
                  [*take, "--site", "elbow"], [*take, "--bronchodilator", "maybe"]):
        cli(*wrong, status=2)
    assert "P-1" not in cli("list", "patients").stdout


def test_no_input_is_explained(cli, pulse):
    if cli("record", "--list-devices", status=None).stdout:
        pytest.skip("this computer has a sound card")
    errors = cli("record", "--patient", "P-1", "--seconds", "1", status=1).stderr
    assert errors.count("\n") == 1 and "There is no sound input device" in errors


def gaps(library):
    return [(row["start_s"], row["end_s"]) for row in
            query(library, "SELECT * FROM labels WHERE kind = 'artifact' AND note = 'gap'")]


def record_while(env, library, disturb, seconds=6):
    process = subprocess.Popen([BUILD / "auscult-cli", "record", "--patient", "P-1", "--seconds",
                                str(seconds), "--device", "steth"], env=env, text=True,
                               stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    wait(lambda: bytes_of_takes(library) > 0, "the take")
    disturb(process)
    output, errors = process.communicate(timeout=120)
    assert process.returncode == 0, errors
    return output


def test_a_silent_input_leaves_a_marked_gap(env, pulse, played, library):
    away = []

    def suspend(process):
        away.append(time.monotonic())
        pulse.ask("suspend-sink", "steth", "1")
        time.sleep(2)
        pulse.ask("suspend-sink", "steth", "0")
        away.append(time.monotonic())
    output = record_while(env, library, suspend, seconds=8)
    take, = recordings(library)
    start, end = max(gaps(library), key=lambda gap: gap[1] - gap[0])
    assert "Poor take" in output and "dropped" in output and take["duration_s"] == 8
    assert 1.7 < end - start < away[1] - away[0] + 1
    assert not take["samples"][round((start + 0.1) * RATE):round((start + 1.7) * RATE)].any()


def test_a_stalled_recorder_loses_nothing(env, played, library):
    def stall(process):
        process.send_signal(signal.SIGSTOP)
        time.sleep(2.5)
        process.send_signal(signal.SIGCONT)
    assert "dropped" not in record_while(env, library, stall)
    locate(recordings(library)[0]["samples"], played)


def test_dead_silence_is_a_gap(cli, pulse, library):
    sound = noise(180).reshape(-1, RATE, 1)
    sound[:, :RATE // 2] = 0
    pulse.plug("steth")
    pulse.play("steth", sound)
    assert "dropped" in cli("record", "--patient", "P-1", "--seconds", 3).stdout
    assert 0.5 in [round(end - start, 2) for start, end in gaps(library)]


def test_an_identifier_typed_otherwise_is_no_new_patient(cli, played, library):
    def record(identifier, *options, status=0):
        return cli("record", "--seconds", 0.2, "--patient", identifier, *options, status=status)
    record("MRN-1001")
    assert "patient MRN-1001" in record("mrn-1001").stdout
    assert "same person as MRN-1001" in record("MRN1001", status=1).stderr
    record("MRN1001", "--new-patient")
    assert [row["identifier"] for row in recordings(library)] == ["MRN-1001"] * 2 + ["MRN1001"]


@pytest.fixture
def pipewire(env):
    with PipeWire() as server:
        env.update(server.env)
        yield server


@pytest.mark.parametrize("layout", ["front-left,front-right,rear-left,rear-right",
                                    "aux0,aux1,aux2,aux3"])
def test_pipewire_gives_the_default_input_with_its_channels(cli, pipewire, library, layout):
    pipewire.plug("a-microphone")
    pipewire.plug("steth", layout=layout)
    pipewire.ask("set-default-source", "steth.monitor")
    wait(lambda: pipewire.ask("get-default-source") == "steth.monitor", "the default")
    levels = np.array([0.1, 0.2, 0.3, 0.4], "<f4")
    pipewire.play("steth", np.tile(levels, (60 * 48000, 1)))
    assert "Monitor of steth" in cli("record", "--patient", "P-1", "--seconds", 2).stdout
    assert np.median(recordings(library)[0]["samples"], axis=0) == pytest.approx(levels)


def test_pipewire_never_goes_on_with_another_input(pipewire, begin, library):
    for name, level in (("built-in", -0.5), ("steth", 0.25)):
        pipewire.plug(name)
        pipewire.play(name, np.full(60 * 48000, level, "<f4"))
    process = begin()
    pipewire.unplug("steth")
    pipewire.plug("steth")
    assert "disconnected" in process.communicate(timeout=60)[1]
    samples = recordings(library)[0]["samples"]
    assert samples.min() >= 0 and samples.max() == 0.25


def test_alsa_serves_where_no_server_answers(cli, env, pulse, library, tmp_path):
    pulse.plug("steth", 48000)
    pulse.play("steth", np.full(60 * 48000, 8192, "<i2"))
    (tmp_path / "alsa.conf").write_text(
        f'pcm.hwsteth {{ type pulse server "{env["PULSE_SERVER"]}" device "steth.monitor"'
        ' hint { show on description "Stethoscope" } }')
    done = cli("record", "--patient", "P-1", "--seconds", 1, "--channel", 1, "--device", "Steth",
               PULSE_SERVER=f"unix:{tmp_path}/none", ALSA_CONFIG_PATH=str(tmp_path / "alsa.conf"))
    take, = recordings(library)
    assert "“Stethoscope”" in done.stdout and take["rate"] == 48000
    assert np.median(take["samples"]) == 2 ** 29
