#!/usr/bin/env python3
"""Writes the reference values beside this file. Needs NumPy and SciPy, and nothing of Fractile.

Run it by hand after adding a case. Monte Carlo's references are integrals, not samples.
"""

import csv
import json
import math
from pathlib import Path
from xml.sax.saxutils import quoteattr

import numpy as np
import scipy
from scipy import integrate, optimize, special, stats

HERE = Path(__file__).resolve().parent
BOND_TESTS = HERE.parents[2] / "data" / "examples" / "bond-tests.csv"
SAMPLES = 200_000

# EN 1990:2002, Tables D1 and D2, V unknown
TABLE_N = [3, 4, 5, 6, 8, 10, 20, 30, math.inf]
TABLE_D1 = [3.37, 2.63, 2.33, 2.18, 2.00, 1.92, 1.76, 1.73, 1.64]
TABLE_D2 = [math.nan, 11.40, 7.85, 6.36, 5.07, 4.51, 3.64, 3.44, 3.04]


def log_sd(cov):
    return math.sqrt(math.log1p(cov**2))


def make_law(family, mean, sd, lower=0.0):
    if family == "lognormal":
        shape = log_sd(sd / (mean - lower))
        return stats.lognorm(shape, lower, (mean - lower) * math.exp(-shape**2 / 2))
    if family == "weibull":
        def cov_miss(shape):
            return stats.weibull_min.std(shape) / stats.weibull_min.mean(shape) - sd / mean
        shape = optimize.brentq(cov_miss, 0.2, 500, xtol=1e-14)
        return stats.weibull_min(shape, scale=mean / stats.weibull_min.mean(shape))
    if family == "gamma":
        return stats.gamma((mean / sd)**2, scale=sd**2 / mean)
    make = {"normal": stats.norm, "gumbel": stats.gumbel_r, "exponential": stats.expon,
            "uniform": stats.uniform, "triangular": lambda *place: stats.triang(0.5, *place)}
    scale = sd / make[family]().std()
    return make[family](mean - scale * make[family]().mean(), scale)


def value_at(law, z):
    if z < 0:
        return law.ppf(special.ndtr(z))
    # For some laws SciPy inverts 1 - p, which loses the upper tail. A Newton step restores it.
    x = law.isf(special.ndtr(-z))
    return x + (law.sf(x) - special.ndtr(-z)) / law.pdf(x)


def student_at(z, degrees):
    """Solved for, because SciPy's own inverse has only eight digits."""
    def miss(log_t):
        return special.stdtr(degrees, -math.exp(log_t)) / special.ndtr(-abs(z)) - 1
    return math.copysign(math.exp(optimize.brentq(miss, -20, 60, xtol=1e-15)), z)


def distribution_cases():
    scores = [-6, -3.04, -1, 0.3, 2, 6]
    members = [(family, 40, 6, 0) for family in ("normal", "lognormal", "gumbel", "weibull",
                                                 "gamma", "exponential", "uniform", "triangular")]
    members += [("lognormal", 400, 30, 320), ("weibull", 2, 3, 0), ("weibull", 355, 3.55, 0),
                ("gamma", 2, 5, 0), ("gamma", 355, 3.55, 0)]
    for family, mean, sd, lower in members:
        law = make_law(family, mean, sd, lower)
        yield {"name": f"{family}-{mean}-{sd}", "family": family, "mean": mean, "sd": sd,
               "lower": lower, "z": scores, "x": [value_at(law, z) for z in scores],
               "density_at_mean": law.pdf(mean)}


def quantile_cases():
    scores = [-8, -5, -3.04, -1.645, -0.1, 1, 3.04, 8]
    for degrees in (1, 2, 3, 9, 30, 31, 38, 98, 1000, 199_999):
        yield {"name": f"student-{degrees}", "law": "student", "parameter": degrees, "z": scores,
               "x": [student_at(z, degrees) for z in scores]}
    for shape in (0.12, 1, 2.5, 44, 400, 5000, 30_000, 50_001, 99_999.5):
        yield {"name": f"gamma-{shape}", "law": "gamma", "parameter": shape, "z": scores,
               "x": [value_at(stats.gamma(shape), z) for z in scores]}


def read_bond_tests():
    with BOND_TESTS.open(encoding="utf-8") as file:
        return [{"group": row[1], "r_e": float(row[2]), "r_t": float(row[3]), "source": row[4]}
                for row in list(csv.reader(file))[1:]]


def statistics_cases():
    for name, count in (("eight-bond-tests", 8), ("all-bond-tests", 39)):
        tests = read_bond_tests()[:count]
        x = np.array([test["r_t"] for test in tests])
        y = np.log([test["r_e"] for test in tests] / x)
        line = stats.linregress(x, y)
        a_squared = stats.anderson(y).statistic
        yield {"name": name, "x": list(x), "y": list(y), "mean": y.mean(), "sd": y.std(ddof=1),
               "rho": line.rvalue, "t": abs(line.slope / line.stderr),
               "t_limit": student_at(special.ndtri(0.975), count - 2),
               "grubbs": max(abs(stats.zscore(y, ddof=1))),
               "suspect": int(np.argmax(abs(y - y.mean()))),
               "anderson_darling": a_squared * (1 + 0.75 / count + 2.25 / count**2)}


def series_of_tests(tests, options):
    ordered = sorted(tests, key=lambda test: test["r_e"] / test["r_t"])
    r_e, r_t = np.array([(test["r_e"], test["r_t"]) for test in ordered
                         if test["r_e"] / test["r_t"] <= options.get("tail", math.inf)]).T
    ratio, n = r_e / r_t, len(r_e)
    mean, sd = ratio.mean(), ratio.std(ddof=1)
    series = {"n": n, "ratio_mean": mean, "ratio_sd": sd,
              "ratio_mean_lower": mean - student_at(special.ndtri(0.975), n - 1) * sd / n**0.5,
              "ratio_sd_upper": sd * math.sqrt((n - 1) / stats.chi2.ppf(0.025, n - 1))}
    if "tail" in options and options.get("tail-method") != "cut":
        scores = special.ndtri((np.arange(1, n + 1) - 0.375) / (len(tests) + 0.25))
        slope, intercept = np.polyfit(scores, np.log(ratio), 1)
        return series | series_as_stated({"n": n, "b": math.exp(intercept + slope**2 / 2),
                                          "v-delta": math.sqrt(math.expm1(slope**2))})
    b = mean if options.get("b-method") == "mean-ratio" else r_e @ r_t / (r_t @ r_t)
    delta = ratio / b
    return series | {"b": b, "delta_mean": delta.mean(), "delta_sd": delta.std(ddof=1),
                     "log_delta_mean": np.log(delta).mean(),
                     "log_delta_sd": np.log(delta).std(ddof=1),
                     "v_delta": math.sqrt(math.expm1(np.log(delta).var(ddof=1)))}


def series_as_stated(options):
    cov, mean = options["v-delta"], options.get("delta-mean", 1)
    return {"n": options["n"], "b": options["b"], "v_delta": cov, "delta_mean": mean,
            "delta_sd": options.get("delta-sd", cov), "log_delta_sd": log_sd(cov),
            "log_delta_mean": math.log(mean) - log_sd(cov)**2 / 2}


def fractile_factor(row, method, n, z):
    if method == "exact":
        return z if n == math.inf else student_at(z, n - 1) * math.sqrt(1 + 1 / n)
    if method == "next-lower" or n in TABLE_N:
        return row[np.searchsorted(TABLE_N, n, side="right") - 1]
    return np.interp(-1 / n, -1 / np.array(TABLE_N), row)


def variable_law(variable):
    mean = variable.get("nominal", 1) * variable.get("bias", 1)
    return make_law(variable["distribution"], mean, variable["cov"] * mean)


def annex_d(series, n, variables, options, target):
    g_mean = math.prod(variable_law(variable).mean() for variable in variables)
    r_nom = math.prod(v.get("nominal", 1) for v in variables) if variables else math.nan
    v_rt, v_delta = math.hypot(*(variable["cov"] for variable in variables)), series["v_delta"]
    shares = {f"variables[{v['name']}].share": (v["cov"] / v_rt)**2 for v in variables}
    v_r = math.hypot(v_rt, v_delta)
    if options.get("combination") == "product":
        product = math.prod(1 + variable["cov"]**2 for variable in variables)
        v_rt, v_r = math.sqrt(product - 1), math.sqrt((1 + v_delta**2) * product - 1)
    q_rt, q_delta, q = log_sd(v_rt), log_sd(v_delta), log_sd(v_r)
    z = target.get("alpha-r", 0.8) * target.get("beta", 3.8)
    method, r_m = options.get("factors", "table"), series["b"] * g_mean
    n = n if n < 100 else math.inf

    def fractile(row, how, limit):
        k_inf, k = (fractile_factor(row, how, count, limit) for count in (math.inf, n))
        reach = k * q if n == math.inf else (k_inf * q_rt**2 + k * q_delta**2) / q
        return k, r_m * math.exp(-reach - q**2 / 2)

    k_n, r_k = fractile(TABLE_D1, method, special.ndtri(0.95))
    k_dn, r_d = fractile(TABLE_D2, method if math.isclose(z, 3.04) else "exact", z)
    return {"v_rt": v_rt, "v_r": v_r, "k_n": k_n, "k_dn": k_dn, "r_m": r_m, "r_nom": r_nom,
            "r_k": r_k, "r_d": r_d, "gamma_m": r_k / r_d, "k_c": r_nom / r_k,
            "gamma_m_star": r_nom / r_d,
            "design_point.g": g_mean * math.exp(-z * q_rt**2 / q - q_rt**2 / 2),
            "design_point.delta": math.exp(-k_dn * q_delta**2 / q - q_delta**2 / 2),
            **shares}


def element(name, attributes, children=""):
    text = "".join(f" {key}={quoteattr(str(value))}" for key, value in attributes.items())
    return f"<{name}{text}>{children}</{name}>" if children else f"<{name}{text}/>"


def describe(name, options, variables, target=None, filters=()):
    """The dossier's elements. Its tests are the bond tests, unless it states statistics."""
    parts = [element("target", target or {}),
             element("tests", {}, "".join(element("filter", each) for each in filters)),
             element("model", {}, "".join(element("variable", each) for each in variables)),
             element("calibration", options)]
    return {"name": name, "dossier": "".join(parts).replace('"', "'")}


def passes(test, rule):
    value = test[rule["column"]]
    if "equals" in rule:
        return value == rule["equals"]
    return rule.get("min", 0) <= value <= rule.get("max", math.inf)


def prefixed(prefix, values):
    return {prefix + key: value for key, value in values.items()}


STEEL = [{"name": "f_y", "distribution": "lognormal", "nominal": 355, "bias": 1.2, "cov": 0.05},
         {"name": "t", "distribution": "normal", "nominal": 12, "bias": 0.98, "cov": 0.03}]


def annex_d_case(name, options, variables=STEEL, target=None, filters=(), excluded=()):
    tests = [test for row, test in enumerate(read_bond_tests())
             if row not in excluded and all(passes(test, rule) for rule in filters)]
    whole = series_as_stated(options) if "n" in options else series_of_tests(tests, options)
    subsets = {"": whole}
    for group in sorted({test["group"] for test in tests}) if "group" in options else []:
        members = [test for test in tests if test["group"] == group]
        subsets[f"groups[{group}]."] = series_of_tests(members, options)
    expected = {}
    for prefix, series in subsets.items():
        n = whole["n"] if options.get("subset-factors") == "whole" else series["n"]
        results = annex_d(series, n, variables, options, target or {})
        expected |= prefixed(prefix + "series.", series) | prefixed(prefix + "annex_d.", results)
    case = describe(name, options, variables, target, filters)
    return case | {"excluded": list(excluded), "expected": expected}


def annex_d_cases():
    yield annex_d_case("no-variables", {}, variables=[])
    yield annex_d_case("defaults", {})
    for option, value in (("factors", "next-lower"), ("factors", "exact"),
                          ("b-method", "mean-ratio"), ("combination", "product")):
        yield annex_d_case(value, {option: value})
    wide = [{"name": name, "distribution": "lognormal", "nominal": 2, "cov": 0.3} for name in "ABC"]
    yield annex_d_case("product-of-wide-variables", {"combination": "product", "group": "group"},
                       variables=wide)
    for name, target in (("class-1", {"beta": 3.3}), ("beta-0.5", {"beta": 0.5}),
                         ("beta-10", {"beta": 10, "alpha-r": 1}),
                         ("same-product-as-table", {"beta": 3.04, "alpha-r": 1})):
        yield annex_d_case(name, {}, target=target)
    yield annex_d_case("groups", {"group": "group"})
    yield annex_d_case("groups-borrow-factors", {"group": "group", "subset-factors": "whole"})
    yield annex_d_case("tail-fit", {"tail": 1.4})
    yield annex_d_case("tail-cut", {"tail": 1.4, "tail-method": "cut"})
    yield annex_d_case("tail-within-groups", {"tail": 1.45, "group": "group"})
    yield annex_d_case("exclusions", {}, excluded=[0, 11, 30])
    yield annex_d_case("filters", {}, filters=[{"column": "source", "equals": "Yao2005"},
                                               {"column": "r_e", "min": 16, "max": 31.3}])
    yield annex_d_case("three-tests", {}, excluded=range(3, 39))
    yield annex_d_case("three-tests-exact", {"factors": "exact"}, excluded=range(3, 39))
    for n in (4, 7, 99, 100):
        yield annex_d_case(f"stated-{n}", {"n": n, "b": 1.08, "v-delta": 0.11})
    yield annex_d_case("stated-100-exact", {"n": 100, "b": 1, "v-delta": 0.2, "factors": "exact"})
    yield annex_d_case("stated-moments", {"n": 25, "b": 0.9, "v-delta": 0.07, "delta-mean": 1.04,
                                          "delta-sd": 0.08})
    yield annex_d_case("stated-without-scatter", {"n": 12, "b": 1.1, "v-delta": 0})


def delta_cdf(model, series):
    n, mean, sd = series["n"], series["log_delta_mean"], series["log_delta_sd"]
    if model == "normal":
        return stats.norm(series["delta_mean"], series["delta_sd"]).cdf
    if model == "confidence":
        return make_law("lognormal", series["ratio_mean_lower"] / series["b"],
                        series["ratio_sd_upper"] / series["b"]).cdf
    logarithm = {"predictive": stats.t(n - 1, mean, sd * math.sqrt(1 + 1 / n)),
                 "plug-in": stats.norm(mean, sd), "lognormal": stats.norm(-sd**2 / 2, sd)}[model]
    return lambda delta: logarithm.cdf(np.log(delta))


def product_fractile(variable, cdf, b, probability):
    """The fractile of b·X·δ, and the standard error of plain sampling."""
    scores = np.linspace(-7, 7, 2001)
    x = np.array([value_at(variable, z) for z in scores])

    def share_below(r):
        return integrate.simpson(cdf(r / (b * x)) * stats.norm.pdf(scores), x=scores)

    r = optimize.brentq(lambda r: share_below(r) - probability, 1e-3, 10 * b * variable.mean())
    density = (share_below(r * 1.0001) - share_below(r * 0.9999)) / (0.0002 * r)
    return [r, math.sqrt(probability * (1 - probability) / SAMPLES) / density]


def monte_carlo_case(name, options, family, cov):
    variable = {"name": "X", "distribution": family, "nominal": 20, "bias": 1.1, "cov": cov}
    series = series_as_stated(options) if "n" in options else series_of_tests(read_bond_tests(), {})
    cdf = delta_cdf(options.get("delta", "predictive"), series)
    expected = {key: product_fractile(variable_law(variable), cdf, series["b"], probability)
                for key, probability in (("r_k", 0.05), ("r_d", special.ndtr(-3.04)))}
    return describe(name, options, [variable]) | {"samples": SAMPLES, "expected": expected}


def monte_carlo_cases():
    for model in ("predictive", "plug-in", "lognormal", "normal", "confidence"):
        yield monte_carlo_case(f"delta-{model}", {"delta": model}, "lognormal", 0.07)
    yield monte_carlo_case("three-tests", {"n": 3, "b": 1.1, "v-delta": 0.03}, "lognormal", 0.07)
    for family in ("normal", "lognormal", "gumbel", "weibull", "gamma", "exponential", "uniform",
                   "triangular"):
        yield monte_carlo_case(family, {"n": 60, "b": 1.05, "v-delta": 0.02}, family, 0.12)


def plain(value):
    """Fifteen digits, and null for what does not exist."""
    if isinstance(value, dict):
        return {key: plain(member) for key, member in value.items()}
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return None if math.isnan(value) else float(f"{value:.15g}")
    return value


def write(name, cases):
    source = f"generate.py with SciPy {scipy.__version__} and NumPy {np.__version__}"
    lines = ",\n".join(json.dumps(plain(case)) for case in cases)
    text = f'{{"source": "{source}", "cases": [\n{lines}\n]}}\n'
    (HERE / f"{name}.json").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    write("distributions", distribution_cases())
    write("quantiles", quantile_cases())
    write("statistics", statistics_cases())
    write("annex-d", annex_d_cases())
    write("monte-carlo", monte_carlo_cases())
