"""auscult-cli study against SciPy, and against statsmodels and vegan where they are installed."""

import csv
import itertools
import json
import subprocess

import numpy as np
import pytest
from scipy import stats
from statsmodels.formula import api as formulas
from statsmodels.stats.anova import anova_lm

VALUES = ["tied", "skewed", "gappy"]
GROUPS = ["a", "b", "c"]
N = 150


def close(expected):
    return pytest.approx(expected, rel=1e-6, abs=0)


@pytest.fixture
def data(tmp_path):
    """Unequal groups with ties and missing values, also written to table.csv."""
    random = np.random.default_rng(7)
    shift = random.choice(3, N, p=[0.2, 0.3, 0.5])
    table = {"group": np.array(GROUPS)[shift], "site": random.choice(["x", "y", "z"], N),
             "sex": random.choice(["female", "male"], N), "age": random.integers(20, 50, N) * 1.0,
             "tied": np.round(random.normal(0.25 * shift)),
             "skewed": random.lognormal(0.1 * shift) * 1e-5, "gappy": random.normal(70, 9, N)}
    table["lung"] = np.round(60 + 3 * table["tied"] + random.normal(0, 9, N))
    for key in ("tied", "gappy", "lung"):
        table[key][random.random(N) < 0.08] = np.nan
    with open(tmp_path / "table.csv", "w", newline="") as file:
        csv.writer(file).writerows([table, *([cell if cell == cell else "" for cell in row]
                                             for row in zip(*table.values()))])
    return table


@pytest.fixture
def study(cli, data):
    def run(command, *args, values=VALUES):
        return json.loads(cli("study", command, "table.csv", "--values", ",".join(values), *args,
                              "--format", "json").stdout)
    return run


def split(data, key, by="group"):
    return [data[key][(data[by] == level) & ~np.isnan(data[key])] for level in np.unique(data[by])]


def spearman(data, key, rows):
    rows = rows & ~np.isnan(data[key] + data["lung"])
    return rows.sum(), *stats.spearmanr(data[key][rows], data["lung"][rows])


def holm(p):
    order = np.argsort(p)
    stepped = np.maximum.accumulate(np.array(p)[order] * np.arange(len(p), 0, -1))
    return np.minimum(stepped, 1)[np.argsort(order)]


def dunn(samples):
    ranks = stats.rankdata(np.concatenate(samples))
    parts = np.split(ranks, np.cumsum([len(sample) for sample in samples])[:-1])
    return [2 * stats.norm.sf(abs(a.mean() - b.mean()) / ranks.std(ddof=1)
                              / np.sqrt(1 / len(a) + 1 / len(b)))
            for a, b in itertools.combinations(parts, 2)]


def test_groups(study, data):
    result = study("groups", "--by", "group")
    for key in VALUES:
        found, samples = result["values"][key], split(data, key)
        pairs = list(itertools.combinations(samples, 2))
        assert found["kruskal_p"] == close(stats.kruskal(*samples).pvalue)
        assert found["anova_p"] == close(stats.f_oneway(*samples).pvalue)
        assert [(d["a"], d["b"]) for d in found["dunn"]] == list(itertools.combinations(GROUPS, 2))
        assert [d["p_holm"] for d in found["dunn"]] == close(holm(dunn(samples)))
        assert [d["mann_whitney_p"] for d in found["dunn"]] == close(
            [stats.mannwhitneyu(*pair).pvalue for pair in pairs])
        assert [d["welch_p"] for d in found["dunn"]] == close(
            [stats.ttest_ind(*pair, equal_var=False).pvalue for pair in pairs])
        for row, sample in zip(found["summary"], samples, strict=True):
            assert [row[k] for k in ("p5", "q1", "median", "q3", "p95", "mean", "sd")] == close(
                [*np.percentile(sample, [5, 25, 50, 75, 95]), sample.mean(), sample.std(ddof=1)])

    matrix = np.array([data[key] for key in VALUES]).T
    complete = ~np.isnan(matrix).any(axis=1)
    z = stats.zscore(matrix[complete])
    power = np.linalg.svd(z, compute_uv=False) ** 2
    between = sum(len(part) * np.sum(part.mean(axis=0) ** 2)
                  for part in (z[data["group"][complete] == group] for group in GROUPS))
    assert result["pca"]["explained"] == close(power / power.sum())
    assert result["permanova"]["r2"] == close(between / power.sum())
    assert result["permanova"]["f"] == close(between / 2 / (power.sum() - between) * (len(z) - 3))


def test_correlations(study, data):
    rows = study("correlate", "--with", "lung", "--by", "site")
    expected = [spearman(data, row["value"], data["site"] == row["group"]) for row in rows]
    p = np.array([each[2] for each in expected])
    assert len({(row["value"], row["group"]) for row in rows}) == 9
    for row, each in zip(rows, expected):
        assert (row["n"], row["rho"], row["p"]) == close(each)
        assert row["p_fdr"] == close(min(q * len(p) / np.sum(p <= q) for q in p[p >= each[2]]))


def test_baseline_takes_the_fitting_test(study, data):
    found = study("baseline", "--by", "group", values=["gappy", "skewed", "sex"])["values"]
    counts = stats.contingency.crosstab(data["sex"], data["group"])[1]
    assert [(row["test"], row["p"]) for row in found.values()] == [
        ("anova", close(stats.f_oneway(*split(data, "gappy")).pvalue)),
        ("kruskal-wallis", close(stats.kruskal(*split(data, "skewed")).pvalue)),
        ("chi-square", close(stats.chi2_contingency(counts)[1]))]

    found = study("baseline", "--by", "sex", values=["gappy", "skewed"])["values"]
    assert [(row["test"], row["p"]) for row in found.values()] == [
        ("welch", close(stats.ttest_ind(*split(data, "gappy", "sex"), equal_var=False).pvalue)),
        ("mann-whitney", close(stats.mannwhitneyu(*split(data, "skewed", "sex")).pvalue))]


def test_norms_and_regression(study, data):
    found = study("norms", "--by", "site", "--on", "age,lung,sex")["values"]
    for key in VALUES:
        fit = formulas.ols(f"{key} ~ age + lung + male",
                           {**data, "male": 1.0 * (data["sex"] == "male")}).fit()
        terms, whole = found[key]["coefficients"], found[key]["fits"][0]
        assert found[key]["anova_p"] == close(stats.f_oneway(*split(data, key, "site")).pvalue)
        assert (whole["n"], whole["adjusted_r2"], whole["p"]) == close(
            (fit.nobs, fit.rsquared_adj, fit.f_pvalue))
        for column, expected in (("estimate", fit.params), ("se", fit.bse), ("p", fit.pvalues),
                                 ("low_95", fit.conf_int()[0])):
            assert [term[column] for term in terms] == close(list(expected))
        means = fit.model.exog.mean(axis=0)
        assert len(found[key]["predictions"]) == 5
        for row in found[key]["predictions"]:
            bounds = fit.get_prediction([[1, row["at"], *means[2:]]], transform=False)
            assert [row["low_90"], row["high_90"]] == close(bounds.conf_int(True, 0.1)[0])


def test_subgroups(study, data):
    options = ("--with", "lung", "--by", "site", "--subgroups", "age_group,sex",
               "--age-bands", "20,35,50", "--table")
    data["old"] = data["age"] >= 35
    assert [row["p"] for row in study("correlate", *options, "welch")] == close(
        [stats.ttest_ind(*split(data, "lung", by), equal_var=False).pvalue
         for by in ("old", "sex")])

    cells = list(itertools.product([False, True], ["female", "male"], "xyz"))
    z = [np.mean([np.arctanh(spearman(data, key, (data["old"] == old) & (data["sex"] == sex)
                                      & (data["site"] == site))[1]) for key in VALUES])
         for old, sex, site in cells]
    table = anova_lm(formulas.ols("z ~ C(old) * C(sex)", {
        "z": z, "old": [cell[0] for cell in cells], "sex": [cell[1] for cell in cells]}).fit(),
        typ=2)
    found, squares = study("correlate", *options, "anova"), table["sum_sq"].values
    assert [row["p"] for row in found] == close(table["PR(>F)"].values[:3])
    assert [row["partial_eta2"] for row in found] == close(squares[:3] / (squares[:3] + squares[3]))


def test_permanova_against_vegan(study, tmp_path):
    script = """
        set.seed(1)
        d <- na.omit(read.csv("table.csv")[c("group", "tied", "skewed", "gappy")])
        z <- scale(d[-1])
        for (out in c("", "c", "b", "a")) {
          k <- d$group != out
          v <- vegan::adonis2(z[k, ] ~ d$group[k], method = "euclidean", permutations = 499)
          cat(sprintf("%.12g", c(v$F[1], v$R2[1], v$`Pr(>F)`[1])), "\\n")
        }"""
    lines = subprocess.run(
        ["Rscript", "-"], input=script, cwd=tmp_path, text=True, stdout=subprocess.PIPE,
        check=True).stdout.splitlines()
    found = study("groups", "--by", "group")["permanova"]
    for test, line in zip([found, *found["pairs"]], lines, strict=True):
        f, r2, p = map(float, line.split())
        assert (test["f"], test["r2"]) == close((f, r2))
        assert abs(test["p"] - p) < 3 * np.sqrt(test["p"] * (1 - test["p"]) / 499) + 1 / 500
