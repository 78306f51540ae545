#!/usr/bin/env python3
"""Writes the references for formula models. Like generate.py, it needs nothing of Fractile.

Derivatives are taken by a complex step, and correlations by a double integral.
"""

import math

import numpy as np
from scipy import integrate, stats

from generate import (TABLE_D1, TABLE_D2, element, fractile_factor, log_sd, make_law,
                      series_of_tests, value_at, write)

FORMULA = """L = 30*nominal(t)
A = w*t
R = k*A*f_y/(1 + (L/t)^2*f_y/1e6)/1000"""
VARIABLES = [
    {"name": "t", "group": "size", "nominal": 10, "bias": 0.98, "cov": 0.04,
     "distribution": "normal", "nominal-column": "t_nom"},
    {"name": "f_y", "nominal": 355, "bias": 1.15, "cov": 0.07, "distribution": "lognormal"},
    {"name": "w", "group": "size", "nominal": 80, "bias": 1.01, "cov": 0.02,
     "distribution": "normal"},
    {"name": "k", "nominal": 0.9},
]
NAMES = [variable["name"] for variable in VARIABLES]
BIAS = np.array([variable.get("bias", 1) for variable in VARIABLES])
COV = np.array([variable.get("cov", 0) for variable in VARIABLES])
NOMINAL = np.array([variable["nominal"] for variable in VARIABLES], dtype=float)
COLUMNS = ["batch", "r_e", "t", "t_nom", "f_y", "k", "rival"]
MEMBERS = {"A": (6, 0.9), "B": (16, 0.7)}


def resistance(x, nominal):
    t, f_y, w, k = x
    return k * w * t * f_y / (1 + (30 * nominal[0] / t)**2 * f_y / 1e6) / 1000


def specimen(test, nominal):
    """Measured and nominal values. The width w has no column."""
    measured = np.array([test["t"], test["f_y"], nominal[2] * BIAS[2], test["k"]])
    return measured, np.array([test["t_nom"], test["f_y"] / BIAS[1], nominal[2], test["k"]])


def invent_tests(members=None):
    """`members` gives each batch its own t_nom and k."""
    random = np.random.default_rng(7)
    tests = []
    for i in range(14):
        t_nom, k = members["AB"[i % 2]] if members else (6 + 2 * (i % 5), (0.8, 1)[i % 3 > 0])
        test = {"batch": "AB"[i % 2], "t": round(t_nom * random.normal(0.98, 0.04), 2),
                "t_nom": t_nom, "f_y": round(random.uniform(280, 520)), "k": k}
        r_t = resistance(*specimen(test, NOMINAL))
        tests.append(test | {"r_t": r_t, "r_e": round(r_t * random.lognormal(0.06, 0.06), 1),
                             "rival": round(r_t * random.lognormal(-0.1, 0.1), 1)})
    return tests


def scatter(x, nominal, divisor, matrix):
    slopes = np.array([resistance(x + 1e-30j * unit, nominal).imag / 1e-30 for unit in np.eye(4)])
    terms = slopes * COV * BIAS * nominal
    variance = terms @ matrix @ terms
    return math.sqrt(variance) / divisor, terms * (matrix @ terms) / variance


def fractiles(series, g_mean, v_rt):
    k_n, k_dn = (fractile_factor(row, "table", series["n"], 0) for row in (TABLE_D1, TABLE_D2))
    if "v_delta" not in series:
        sd_rt, s = v_rt * g_mean, series["delta_sd"]
        return [g_mean + series["b"] - (z * sd_rt**2 + k * s**2) / math.hypot(sd_rt, s)
                for z, k in ((1.64, k_n), (3.04, k_dn))]
    q_rt, q_delta = log_sd(v_rt), log_sd(series["v_delta"])
    q = log_sd(math.hypot(v_rt, series["v_delta"]))
    return [series["b"] * g_mean * math.exp(-(z * q_rt**2 + k * q_delta**2) / q - q**2 / 2)
            for z, k in ((1.64, k_n), (3.04, k_dn))]


def annex_d(series, tests, variant, nominal, matrix):
    g_mean, r_nom = resistance(BIAS * nominal, nominal), resistance(nominal, nominal)
    specimens = [specimen(test, nominal) for test in tests]
    each = [scatter(x, own, resistance(x, own), matrix) for x, own in specimens]
    if variant in ("measured", "per-test"):
        v_rt, shares = np.mean([v for v, _ in each]), np.mean([s for _, s in each], axis=0)
    else:
        v_rt, shares = scatter(nominal * (BIAS if variant == "mean" else 1), nominal, g_mean,
                               matrix)
    r_k, r_d = fractiles(series, g_mean, v_rt)
    factors = [resistance(own, own) / fractiles(series, resistance(BIAS * own, own), v)[1]
               for (_, own), (v, _) in zip(specimens, each)]
    return {"v_rt": v_rt, "r_nom": r_nom, "r_k": r_k, "r_d": r_d, "gamma_m": r_k / r_d,
            "gamma_m_star": np.mean(factors) if variant == "per-test" else r_nom / r_d,
            "variable_groups[size].share": shares[0] + shares[2],
            **{f"variables[{NAMES[i]}].share": shares[i] for i in range(3)}}


def evaluate(tests, options, matrix, nominal=NOMINAL):
    if options.get("form") == "additive":
        gaps = np.array([test["r_e"] - test["r_t"] for test in tests])
        series = {"n": len(tests), "b": gaps.mean(), "delta_sd": gaps.std(ddof=1)}
    else:
        series = series_of_tests(tests, options)
    kept = [test for test in tests if test["r_e"] / test["r_t"] <= options.get("tail", math.inf)]
    return series, annex_d(series, kept, options["v-rt"], nominal, matrix)


def model_case(name, options, correlations=(), swept=None, members=None):
    tests, matrix = invent_tests(members), np.eye(4)
    for a, b, rho in correlations:
        matrix[NAMES.index(a), NAMES.index(b)] = matrix[NAMES.index(b), NAMES.index(a)] = rho
    subsets = {"": (tests, NOMINAL),
               "rivals[rival].": ([test | {"r_t": test["rival"]} for test in tests], NOMINAL)}
    for batch in "AB" if "group" in options else "":
        own = NOMINAL.copy()
        if members:
            own[NAMES.index("t")], own[NAMES.index("k")] = members[batch]
        subsets[f"groups[{batch}]."] = [test for test in tests if test["batch"] == batch], own
    expected = {}
    for prefix, (subset, own) in subsets.items():
        for part, values in zip(("series", "annex_d"), evaluate(subset, options, matrix, own)):
            expected |= {f"{prefix}{part}.{key}": value for key, value in values.items()}
    children = element("rival", {"column": "rival"})
    if swept:
        children += element("sweep", dict(zip(("variable", "from", "to"), swept), points=3))
        for i, value in enumerate(np.linspace(*swept[1:], 3)):
            nominal = np.where(np.array(NAMES) == swept[0], value, NOMINAL)
            results = evaluate(tests, options, matrix, nominal)[1]
            expected |= {f"sweep[{i}].annex_d.{key}": value for key, value in results.items()}
    parts = [element("variable", variable) for variable in VARIABLES]
    parts += [element("correlation", dict(zip(("a", "b", "rho"), pair))) for pair in correlations]
    model = element("model", {}, "".join(parts) + element("formula", {}, FORMULA))
    rows = [COLUMNS] + [[str(test[column]) for column in COLUMNS] for test in tests]
    return {"name": name, "dossier": model + element("calibration", options, children),
            "table": "\n".join(",".join(row) for row in rows), "expected": expected}


def model_cases():
    correlations = [("t", "f_y", -0.7), ("w", "t", 0.3)]
    for variant in ("nominal", "mean", "measured", "per-test"):
        yield model_case(f"{variant}-groups", {"v-rt": variant, "group": "batch"},
                         swept=("w", 40, 200))
        yield model_case(f"{variant}-correlated", {"v-rt": variant}, correlations, ("t", 6, 20))
        yield model_case(f"{variant}-members", {"v-rt": variant, "group": "batch"}, correlations,
                         members=MEMBERS)
    yield model_case("per-test-tail", {"v-rt": "per-test", "tail": 1.1})
    yield model_case("additive", {"v-rt": "mean", "form": "additive", "group": "batch"},
                     swept=("k", 0.7, 1.1))
    yield model_case("additive-members", {"v-rt": "mean", "form": "additive", "group": "batch"},
                     members=MEMBERS)
    yield model_case("additive-per-test", {"v-rt": "per-test", "form": "additive"})


def nataf_case(first, second, normal_rho):
    laws = [make_law(family, 10, 10 * cov) for family, cov in (first, second)]
    z = np.linspace(-8, 8, 1601)
    a, b = (np.array([(value_at(law, at) - law.mean()) / law.std() for at in z]) for law in laws)
    density = stats.multivariate_normal(cov=[[1, normal_rho], [normal_rho, 1]]).pdf(
        np.dstack(np.meshgrid(z, z)))
    rho = integrate.simpson(integrate.simpson(np.outer(a, b) * density, x=z), x=z)
    return {"name": f"{first[0]}-{second[0]}", "a": first[0], "a_cov": first[1], "b": second[0],
            "b_cov": second[1], "normal_rho": normal_rho, "rho": rho}


def nataf_cases():
    yield nataf_case(("lognormal", 0.8), ("gumbel", 0.3), 0.7)
    yield nataf_case(("weibull", 0.5), ("gamma", 0.9), -0.85)
    yield nataf_case(("uniform", 0.2), ("exponential", 1), 0.95)
    yield nataf_case(("triangular", 0.1), ("normal", 0.1), -0.4)


if __name__ == "__main__":
    write("models", model_cases())
    write("nataf", nataf_cases())
