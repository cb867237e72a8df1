"""The shape of the source."""

import re
from collections import Counter, defaultdict
from graphlib import TopologicalSorter

from paths import ROOT

SOURCES = list((ROOT / "src").rglob("*.[ch]"))


def includes(group):
    """Which groups of files use which others."""
    homes = {path.name: group(path) for path in SOURCES}
    uses = defaultdict(set)
    for path in SOURCES:
        for name in re.findall(r'^#include "(.*)"', path.read_text(), re.M):
            uses[group(path)] |= {homes.get(name)} - {group(path), None}
    return uses


def test_the_window_has_no_circle_of_includes():
    def is_of_window(path):
        return path.relative_to(ROOT / "src").parts[0] in ("app", "state")
    for group in (lambda path: path.stem, lambda path: path.parent.name):
        uses = includes(lambda path: group(path) if is_of_window(path) else None)
        assert len(list(TopologicalSorter(uses).static_order())) > 10


def test_a_public_name_means_one_type():
    names = Counter(name for path in SOURCES if path.suffix == ".h" for name in set(re.findall(
        r"^(?:\}|typedef struct \w+) (Aus\w+);", path.read_text(), re.M)))
    assert len(names) > 100 and [name for name, n in names.items() if n > 1] == []


def test_the_manuals_links_lead_somewhere():
    links = [(page, *link) for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]
             for link in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text())]
    assert len(links) > 100
    for page, name, anchor in links:
        target = page.parent / name if name else page
        assert target.exists(), (page, name)
        assert not anchor or anchor in [
            re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", target.read_text(), re.M)], (page, anchor)
