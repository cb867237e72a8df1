"""Kills the program at random moments of each kind of work on a library.

    AUSCULT_KILLS=1000 python3 -m pytest -s tests/cli/test_kills.py
"""

import os
import random
import shutil
import signal
import subprocess
import time
from collections import Counter
from itertools import count

from breathing import write_breathing
from paths import BUILD
from takes import query

N_KILLS = int(os.environ.get("AUSCULT_KILLS", 20))
KILLS_A_LIBRARY = 20
N_FILES, N_EDITS = 3, 150
LABELS = "0.3\t1.5\tinspiration\n1.6\t3\texpiration\n"


def run_until(command, env, cpu_s):
    """Kills it once it has used that much processor time, which no load on the machine shifts.
    Returns whether it was killed, its output, and the time that it used."""
    with subprocess.Popen(list(map(str, command)), env=env, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, text=True) as process:
        clock = ~process.pid << 3 | 2  # as clock_getcpuclockid() makes it
        while (used_s := time.clock_gettime(clock)) < cpu_s and not os.waitid(
                os.P_PID, process.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT):
            time.sleep(0.0005)
        process.kill()
        output, errors = process.communicate()
    assert process.returncode in (0, -signal.SIGKILL), errors
    return process.returncode != 0, output, used_s


class Work:
    """Each kind of work is a generator: it yields a command, gets whether that was killed and its
    output, and asserts what must hold either way."""

    def __init__(self, cli, library, folder):
        self.cli, self.library, self.folder = cli, library, folder
        self.numbers = count()
        self.partly_done = Counter()
        self.doomed = set()  # what the work at hand is meant to take away
        self.phrase = folder / "phrase"
        self.phrase.write_text("a long phrase of several words")

    def column(self, sql, *values):
        return [value for row in query(self.library, "SELECT " + sql, *values)
                for value in row.values()]

    def lasting(self):
        """What no later work may take away."""
        return set(self.column("uuid FROM recordings UNION ALL SELECT uuid || ifnull(note, '')"
                               " FROM labels UNION ALL SELECT id FROM audit"))

    def new_files(self):
        """The last is stored in more than one transaction."""
        name = f"P{next(self.numbers)}"
        shutil.rmtree(self.folder / "files", ignore_errors=True)
        (self.folder / "files").mkdir()
        for i in range(N_FILES):
            path = self.folder / f"files/{name}-{i}.wav"
            write_breathing(path, seconds=6, rate=96000 if i == N_FILES - 1 else 4000,
                            seed=next(self.numbers))
            path.with_suffix(".txt").write_text(LABELS)
        return name, ["import", self.folder / "files", "--patient", name, "--no-analysis"]

    def count_whole_recordings(self, name):
        labels = self.column(
            "(SELECT count(*) FROM label_sets s JOIN labels ON label_set = s.id WHERE recording"
            " = r.id) FROM recordings r WHERE name LIKE ?", f"{name}-%")
        assert labels == [2] * len(labels)
        return len(labels)

    def importing(self):
        name, arguments = self.new_files()
        killed, _ = yield [BUILD / "auscult-cli", *arguments]
        n = self.count_whole_recordings(name)
        assert killed or n == N_FILES
        self.partly_done["importing"] += 0 < n < N_FILES
        self.cli(*arguments)
        assert self.count_whole_recordings(name) == N_FILES

    def labelling(self):
        run = f"run{next(self.numbers)}"
        recording, = self.column("max(id) FROM recordings")
        _, output = yield [BUILD / "tests/store/label-probe", self.library, recording, run, N_EDITS]
        notes = self.column("note FROM labels WHERE note LIKE ?", f"{run} %")
        n, n_acknowledged = max(len(notes) - 1, 0), len(output.split())
        assert n - n_acknowledged in (0, 1)
        assert set(notes) == {f"{run} {i}" for i in range(1, n + 1)} | (
            {f"{run} last {n}"} if n else set())
        self.partly_done["labelling"] += 0 < n < N_EDITS

    def analysis(self):
        self.cli(*self.new_files()[1])
        fresh = "r.id FROM recordings r JOIN results ON recording = r.id AND results.revision" \
                " = r.revision"
        before = set(self.column(fresh))
        killed, _ = yield [BUILD / "auscult-cli", "refresh"]
        after, everything = set(self.column(fresh)), set(self.column("id FROM recordings"))
        assert before <= after and (killed or after == everything)
        self.partly_done["analysis"] += before < after < everything

    def merge(self):
        name, arguments = self.new_files()
        other = self.folder / "other.auscult"
        other.unlink(missing_ok=True)
        self.cli("--library", other, *arguments)
        killed, _ = yield [BUILD / "auscult-cli", "merge", other]
        assert self.count_whole_recordings(name) in ((0, N_FILES) if killed else (N_FILES,))

    def is_whole(self, path):
        return self.cli("--library", path, "check", status=None).returncode == 0

    def count_left_overs(self, kind):
        left = [*self.folder.glob(".auscult-*"), *self.folder.glob("*/.auscult-*")]
        self.partly_done[kind] += any(path.stat().st_size > 0 for path in left)
        for path in left:
            path.unlink()

    def backup(self):
        copy = self.folder / "copy.auscult"
        self.cli("backup", "-f", copy)
        yield [BUILD / "auscult-cli", "backup", "-f", copy]
        assert self.is_whole(copy)
        self.count_left_overs("backup")

    def locking(self):
        locked = self.folder / "locked.zip"
        locked.unlink(missing_ok=True)
        killed, _ = yield [BUILD / "auscult-cli", "backup", locked, "--password-file", self.phrase]
        assert not any(b"SQLite" in path.read_bytes() for path in self.folder.glob(".auscult-*"))
        if locked.exists() or not killed:
            self.cli("merge", locked, "--password-file", self.phrase)
        self.count_left_overs("locking")

    def restore(self):
        copy = self.folder / "copy.auscult"
        self.cli("backup", "-f", copy)
        name, arguments = self.new_files()
        before = self.lasting()
        self.cli(*arguments)
        self.doomed = self.lasting() - before | set(self.column("id FROM audit"))
        killed, _ = yield [BUILD / "auscult-cli", "restore", "--force", copy]
        kept = list(self.folder.glob("library-replaced-*.auscult"))
        if self.count_whole_recordings(name) == 0:
            assert name in self.cli("--library", *kept, "list", "patients").stdout
        else:
            assert killed and self.count_whole_recordings(name) == N_FILES
        for path in kept:
            path.unlink()
        self.count_left_overs("restore")

    def salvage(self):
        saved = self.folder / "saved.auscult"
        saved.unlink(missing_ok=True)
        killed, _ = yield [BUILD / "auscult-cli", "salvage", "-o", saved]
        assert self.is_whole(saved) if saved.exists() else killed
        self.count_left_overs("salvage")

    def automatic_backup(self):
        self.cli(*self.new_files()[1])
        yield [BUILD / "auscult-cli", "backup", "--automatic"]
        assert all(map(self.is_whole, self.folder.glob("library*-backups/*.auscult")))
        self.count_left_overs("automatic backup")

    def erasing(self):
        before = self.lasting()
        name, arguments = self.new_files()
        self.cli(*arguments)
        self.cli("backup", "--automatic")
        self.cli("trash", "put", name)
        self.doomed = self.lasting() - before
        killed, _ = yield [BUILD / "auscult-cli", "trash", "empty"]

        def holders():
            return [path for path in self.folder.glob("library*/*") if path.is_file()
                    and f"{name}-0.wav".encode() in path.read_bytes()]
        self.partly_done["erasing"] += not self.count_whole_recordings(name) and bool(holders())
        if killed:
            self.cli("trash", "empty")
        assert not holders()


def test_nothing_is_lost(cli, env, tmp_path):
    chance = random.Random(int(os.environ.get("AUSCULT_SEED", 1)))
    work = Work(cli, env["AUSCULT_LIBRARY"], tmp_path)
    kinds = [work.importing, work.labelling, work.merge, work.analysis, work.backup, work.locking,
             work.restore, work.salvage, work.automatic_backup, work.erasing]

    def attempt(kind, cpu_s):
        steps, work.doomed = kind(), set()
        command = next(steps)
        before = work.lasting() if os.path.exists(work.library) else set()
        before -= work.doomed
        killed, output, used_s = run_until(command, env, cpu_s)
        cli("check")
        assert work.column("count(*) FROM blobs WHERE sha256 IS NULL OR sha256 NOT IN"
                           " (SELECT sha256 FROM recordings)") == [0]
        assert before <= work.lasting()
        try:
            steps.send((killed, output))
        except StopIteration:
            return killed, used_s

    cli(*work.new_files()[1])
    loading_s = run_until([BUILD / "auscult-cli", "--version"], env, float("inf"))[2]
    lengths_s = {kind: attempt(kind, float("inf"))[1] for kind in reversed(kinds)}
    for n in range(N_KILLS):
        if n % KILLS_A_LIBRARY == KILLS_A_LIBRARY - 1:  # or checking would take all the time
            for path in tmp_path.glob("library*"):
                shutil.rmtree(path) if path.is_dir() else path.unlink()
            cli(*work.new_files()[1])
        kind = kinds[n % len(kinds)]
        start_s = 0 if kind == work.labelling else min(loading_s, lengths_s[kind] / 2)
        while not (outcome := attempt(kind, chance.uniform(start_s, lengths_s[kind])))[0]:
            lengths_s[kind] = outcome[1]
    print(f"\n{N_KILLS} kills; those that left the work partly done: {dict(work.partly_done)}")
