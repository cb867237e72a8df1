"""Three readers' label files, and a data set's split and names."""

import csv
import json

from pytest import approx

from breathing import write_breathing


def test_fleiss_and_consensus(cli, tmp_path):
    for name, text in (("a", "0\t4\twheeze\n"), ("b", "0\t6\twheeze\n8\t9\trub\n"),
                       ("c", "2\t5\twheeze\n")):
        (tmp_path / f"{name}.txt").write_text(text)
    files = "a.txt", "b.txt", "c.txt"
    rows = json.loads(cli("labels", "agree", *files, "--duration", 20, "--format", "json").stdout)
    wheeze = next(row for row in rows if row["scope"] == "wheeze")

    # All agree for 16 s of 20, and one pair of three for the rest; 13 s of 60 are wheeze.
    observed, chance = (16 + 4 / 3) / 20, (13 / 60) ** 2 + (47 / 60) ** 2
    assert wheeze["kappa"] == approx((observed - chance) / (1 - chance))
    assert wheeze["kappa_low"] < wheeze["kappa"] < wheeze["kappa_high"]
    assert cli("labels", "consensus", *files).stdout == "0.000000\t5.000000\twheeze\n"


def test_split_and_own_names(cli, tmp_path):
    def split(name, seed):
        cli("dataset", "-o", name, "--split", "60/20/20", "--seed", seed)
        with open(tmp_path / name / "manifest.csv", encoding="utf-8-sig") as file:
            return sorted({(row["patient"], row["split"]) for row in csv.DictReader(file)})

    for number in range(5):
        folder = tmp_path / f"in{number}"
        folder.mkdir()
        for take in range(2):
            write_breathing(folder / f"take{take}.wav", seconds=1, seed=2 * number + take)
        (folder / "take0.txt").write_text("0\t0.5\twheeze\n")
        cli("import", folder, "--patient", f"P{number}", "--no-analysis")

    first = split("first", 1)
    assert sorted(part for _, part in first) == ["test", "train", "train", "train", "validation"]
    assert first == split("again", 1) != split("other", 2)
    cli("dataset", "-o", "bad", "--split", "60/20/30", status=2)

    cli("dataset", "-o", "names", "--labels-only", "--own-names")
    assert sorted(path.name for path in (tmp_path / "names").iterdir()) == [
        "take0.txt", *(f"take0~{n}.txt" for n in range(2, 6))]
    assert "imported" in (tmp_path / "first" / "labels.csv").read_text()


def test_each_part_gets_its_share_of_a_diagnosis(cli, tmp_path):
    for number in range(8):
        (tmp_path / f"in/P{number}").mkdir(parents=True)
        write_breathing(tmp_path / f"in/P{number}/a.wav", seconds=1, seed=number)
    (tmp_path / "table.csv").write_text("patient,diagnosis\n" + "".join(
        f"P{number},{'asthma' if number < 2 else 'healthy'}\n" for number in range(8)))
    cli("import", "in", "table.csv", "--no-analysis")
    for seed in range(6):
        cli("dataset", "-o", f"set{seed}", "--split", "50/50", "--seed", seed)
        with open(tmp_path / f"set{seed}/manifest.csv", encoding="utf-8-sig") as file:
            assert sorted(row["split"] for row in csv.DictReader(file)
                          if row["patient"] in ("P0", "P1")) == ["test", "train"]
