"""auscult-cli study against SciPy, and against statsmodels and vegan where they are installed."""

import csv
import itertools
import json
import subprocess

import numpy as np
import pytest
from scipy import optimize, special, stats
from statsmodels.formula import api as formulas
from statsmodels.stats.anova import anova_lm
from statsmodels.stats.meta_analysis import effectsize_smd
from statsmodels.stats.proportion import proportion_confint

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


def interval(row, key):
    return [row[key], row[key + "_low"], row[key + "_high"]]


def noncentral_bounds(cdf):
    """The noncentralities at which the observed statistic is the 97.5th and 2.5th percentile."""
    return np.array([optimize.brentq(lambda nc: cdf(nc) - share, 1e-9, 2000, xtol=1e-12)
                     if cdf(1e-9) > share else 0 for share in (0.975, 0.025)])


def variance_share(samples):
    f, k, n = stats.f_oneway(*samples).statistic, len(samples), sum(map(len, samples))
    bounds = noncentral_bounds(lambda nc: stats.ncf.cdf(f, k - 1, n - k, nc))
    return pytest.approx([f * (k - 1) / (f * (k - 1) + n - k), *bounds / (bounds + n)], abs=1e-6)


def delong(cases, controls):
    wins = (np.sign(cases[:, None] - controls) + 1) / 2
    area = wins.mean()
    error = np.sqrt(stats.sem(wins.mean(0)) ** 2 + stats.sem(wins.mean(1)) ** 2)
    assert area == close(stats.mannwhitneyu(cases, controls).statistic / wins.size)
    return np.array([area, *special.expit(stats.norm.interval(
        0.95, special.logit(area), error / area / (1 - area)))])


def test_effects_and_their_intervals(study, data):
    result = study("groups", "--by", "group", "--permutations", 9, values=[*VALUES, "lung"])
    for key, row in result["values"].items():
        samples = split(data, key)
        ranks = np.split(stats.rankdata(np.concatenate(samples)),
                         np.cumsum([len(s) for s in samples])[:-1])
        assert interval(row, "eta2") == variance_share(samples)
        assert interval(row, "epsilon2") == variance_share(ranks)
        for pair, (a, b) in zip(row["dunn"], itertools.combinations(samples, 2)):
            g, variance = effectsize_smd(a.mean(), a.std(ddof=1), len(a),
                                         b.mean(), b.std(ddof=1), len(b))
            assert interval(pair, "hedges_g") == close(
                [g, *stats.norm.interval(0.95, g, variance ** 0.5)])
            assert interval(pair, "cliffs_delta") == close(2 * delong(a, b) - 1)
    share, low, high = interval(result["permanova"], "r2")
    assert 0 <= low <= share < high < share + 0.1

    counts = stats.contingency.crosstab(data["sex"], data["group"])[1]
    chi2 = stats.chi2_contingency(counts)[0]
    row = study("baseline", "--by", "group", values=["sex"])["values"]["sex"]
    assert interval(row, "effect") == pytest.approx([
        stats.contingency.association(counts),
        *np.sqrt(noncentral_bounds(lambda nc: stats.ncx2.cdf(chi2, 2, nc)) / N)], abs=1e-6)

    row = study("correlate", "--with", "lung", values=["tied"])[0]
    rho = stats.spearmanr(data["tied"], data["lung"], nan_policy="omit")[0]
    assert interval(row, "rho") == close([rho, *np.tanh(stats.norm.interval(
        0.95, np.arctanh(rho), np.sqrt((1 + rho ** 2 / 2) / (row["n"] - 3))))])


def test_a_very_large_effect_has_its_interval(cli, tmp_path):
    samples = np.random.default_rng(1).normal([[0], [5]], 1, (2, 80))
    (tmp_path / "far.csv").write_text("g,x\n" + "".join(
        f"{g},{x}\n" for g in (0, 1) for x in samples[g]))
    result = json.loads(cli("study", "groups", "far.csv", "--by", "g", "--values", "x",
                            "--permutations", 9, "--format", "json").stdout)
    assert interval(result["values"]["x"], "eta2") == variance_share(samples)


def test_bands_and_trends(study, data):
    rows = study("baseline", "--by", "sex", "--banded", "lung", "--edges", "60", "--table", "tests")
    known = ~np.isnan(data["lung"])
    counts = stats.contingency.crosstab(data["lung"][known] >= 60, data["sex"][known])[1]
    assert (rows[-1]["value"], rows[-1]["p"]) == ("lung_band", close(stats.fisher_exact(counts)[1]))

    row = study("norms", "--on", "age", values=["skewed"])["values"]["skewed"]["trends"][0]
    r = stats.pearsonr(data["age"], data["skewed"])
    assert interval(row, "r") == close([r.statistic, *r.confidence_interval()])
    assert row["quadratic_adjusted_r2"] == close(
        formulas.ols("skewed ~ age + I(age ** 2)", data).fit().rsquared_adj)


@pytest.mark.parametrize("key", ["tied", "gappy"])
def test_roc(study, data, key):
    controls, *others = split(data, key)
    cases = np.concatenate(others)
    row = study("roc", "--by", "group")["values"][key]
    sign = 1 if delong(cases, controls)[0] >= 0.5 else -1
    cases, controls = sign * cases, sign * controls
    assert row["cases_are"] == ("higher" if sign > 0 else "lower")
    assert interval(row, "auc") == close(delong(cases, controls))
    cut = max(np.concatenate([cases, controls]),
              key=lambda c: (round((cases >= c).mean() + (controls < c).mean(), 12), c))
    assert row["cut_off"] == close(sign * cut)
    for name, hits in (("sensitivity", cases >= cut), ("specificity", controls < cut)):
        assert interval(row, name) == close(
            [hits.mean(), *proportion_confint(hits.sum(), len(hits), method="wilson")])


@pytest.fixture
def repeated(cli, tmp_path):
    """Runs a command on a row a patient and a column a state, written in no order."""
    def run(command, values, states):
        rows = [f"P{p},{state},{x}" for p, row in enumerate(values)
                for state, x in zip(states, row)] + [f"alone,{states[0]},1000"]
        (tmp_path / "long.csv").write_text(
            "\n".join(["id,state,x", *np.random.default_rng(0).permutation(rows)]))
        return json.loads(cli("study", command, "long.csv", "--by", "state", "--patient", "id",
                              "--values", "x", "--format", "json").stdout)["values"]["x"]
    return run


@pytest.mark.parametrize("n, decimals, method", [(12, 9, "exact"), (49, 9, "exact"),
                                                 (50, 9, "approx"), (30, 0, "approx")])
def test_paired(repeated, n, decimals, method):
    values = np.random.default_rng(n).normal([10, 10.8], 2, (n, 2)).round(decimals)
    differences = values[:, 1] - values[:, 0]
    row = repeated("paired", values, ["pre", "post"])
    t = stats.ttest_rel(values[:, 1], values[:, 0])
    assert (row["n"], row["a"], row["t_p"]) == (n, "pre", close(t.pvalue))
    assert interval(row, "mean_difference") == close([differences.mean(), *t.confidence_interval()])
    assert row["wilcoxon_p"] == close(
        stats.wilcoxon(differences, correction=True, method=method).pvalue)
    assert row["shift"] == close(np.median(np.add.outer(differences, differences)[
        np.triu_indices(n)]) / 2)
    if decimals:  # the interval holds the shifts that the test does not reject
        for bound, outwards in ((row["shift_low"], -1e-7), (row["shift_high"], 1e-7)):
            outside, inside = (stats.wilcoxon(differences - bound - step, correction=True,
                                              method=method).pvalue
                               for step in (outwards, -outwards))
            assert outside < 0.05 <= inside


def test_repeatability(repeated):
    """The ratings of Shrout and Fleiss (1979), whose ICC(2,1) is 0.29 and ICC(3,1) 0.71."""
    values = np.array([[9, 2, 5, 8], [6, 1, 3, 2], [8, 4, 6, 8], [7, 1, 2, 6], [10, 5, 6, 9],
                       [6, 2, 4, 7]])
    (n, k), row = values.shape, repeated("repeatability", values, "abcd")
    who, judge = np.indices(values.shape).reshape(2, -1)
    table = anova_lm(formulas.ols("x ~ C(who) + C(judge)",
                                  {"x": values.ravel(), "who": who, "judge": judge}).fit())
    rows, columns, error = table["mean_sq"]
    icc = (rows - error) / (rows + (k - 1) * error + k * (columns - error) / n)
    a, b = k * icc / n / (1 - icc), 1 + k * icc * (n - 1) / n / (1 - icc)
    df = (a * columns + b * error) ** 2 / (
        (a * columns) ** 2 / (k - 1) + (b * error) ** 2 / (n - 1) / (k - 1))
    f = rows / stats.f.ppf([0.975, 0.025], n - 1, df)
    assert interval(row, "icc") == close(
        [icc, *n * (f - error) / (k * columns + (k * n - k - n) * error + n * f)])
    f = rows / error / np.array([1, *stats.f.ppf([0.975, 0.025], n - 1, (n - 1) * (k - 1))])
    assert interval(row, "icc_consistency") == close((f - 1) / (f + k - 1))
    assert (round(row["icc"], 2), round(row["icc_consistency"], 2)) == (0.29, 0.71)
    assert row["p"] == close(table["PR(>F)"][0])

    differences, limits = values[:, 1] - values[:, 0], row["limits"][0]
    mean, sd = differences.mean(), differences.std(ddof=1)
    assert interval(limits, "bias") == close(
        [mean, *stats.t.interval(0.95, n - 1, mean, stats.sem(differences))])
    assert interval(limits, "upper") == close([mean + 1.96 * sd, *stats.t.interval(
        0.95, n - 1, mean + 1.96 * sd, sd * np.sqrt(1 / n + 1.96 ** 2 / 2 / (n - 1)))])
