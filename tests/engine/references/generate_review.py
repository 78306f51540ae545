#!/usr/bin/env python3
"""Writes what authors who misread Annex D would print. Needs nothing of Fractile.

The tests are the first twelve bond tests, and the variables those of generate.STEEL.
"""

import math

import numpy as np
from scipy import special

from generate import (STEEL, TABLE_D1, TABLE_D2, TABLE_N, describe, fractile_factor, log_sd,
                      read_bond_tests, write)

# EN 1990:2002, Tables D1 and D2, V known, from n = 3
KNOWN_D1 = [1.89, 1.83, 1.80, 1.77, 1.74, 1.72, 1.68, 1.67, 1.64]
KNOWN_D2 = [3.56, 3.44, 3.37, 3.33, 3.27, 3.23, 3.16, 3.13, 3.04]
TESTS = read_bond_tests()[:12]


def read_factor(row, known_row, z, n, slips):
    if "large" in slips:
        return row[-1]
    if "in-n" in slips:
        return np.interp(n, TABLE_N[:-1], row[:-1])
    method = next((name for name in ("exact", "next-lower") if name in slips), "table")
    factor = fractile_factor(known_row if "known" in slips else row, method, n, z)
    return factor * math.sqrt(1 + ("twice" in slips) / n)


def calibrate(slips, omitted=None, n_for_factors=None):
    r_e, r_t = np.array([(test["r_e"], test["r_t"])
                         for row, test in enumerate(TESTS) if row != omitted]).T
    n = n_for_factors or len(r_e)
    b = np.mean(r_e / r_t) if "mean-ratio" in slips else r_e @ r_t / (r_t @ r_t)
    v_delta = math.sqrt(math.expm1(np.log(r_e / r_t).var(ddof="population" not in slips)))
    weights = [1 / v["bias"] if "nominal" in slips else 1 for v in STEEL[::-1]]
    v_rt = math.hypot(*(v["cov"] * w for v, w in zip(STEEL, weights))) * ("no-x" not in slips)
    q_rt, q_delta, q = log_sd(v_rt), log_sd(v_delta), log_sd(math.hypot(v_rt, v_delta))
    r_nom = math.prod(v["nominal"] for v in STEEL)
    r_m = b * r_nom * math.prod(v["bias"] for v in STEEL)

    def fractile(row, known_row, z):
        k, k_inf = read_factor(row, known_row, z, n, slips), z if "exact" in slips else row[-1]
        reach = k * q if "large" in slips else (k_inf * q_rt**2 + k * q_delta**2) / q
        return r_m * math.exp(-reach - ("no-q2" not in slips) * q**2 / 2)

    return {"series.b": b, "series.v_delta": v_delta,
            "annex_d.r_k": fractile(TABLE_D1, KNOWN_D1, special.ndtri(0.95)),
            "annex_d.gamma_m_star": r_nom / fractile(TABLE_D2, KNOWN_D2, 3.04)}


def misreading_cases():
    right = calibrate([])["annex_d.gamma_m_star"]
    for codes, slips, omitted in [
        (["large-sample-factors"], ["large"], None), (["known-cov-factors"], ["known"], None),
        (["sample-term-twice"], ["twice"], None), (["other-factors"], ["exact"], None),
        (["other-factors"], ["next-lower"], None), (["other-factors"], ["in-n"], None),
        (["other-b-method"], ["mean-ratio"], None), (["population-sd"], ["population"], None),
        (["no-basic-variables"], ["no-x"], None), (["other-v-rt"], ["nominal"], None),
        (["no-half-q2"], ["no-q2"], None), (["omitted-test"], [], 4),
        (["known-cov-factors", "population-sd"], ["known", "population"], None),
        (["omitted-test", "no-half-q2"], ["no-q2"], 7),
    ]:
        values = calibrate(slips, omitted)
        name = "+".join(slips + ["omission"] * (omitted is not None))
        yield describe(name, {}, STEEL) | {
            "codes": "|".join(codes), "unsafe": bool(values["annex_d.gamma_m_star"] < right),
            "claims": {f"calibration.{key}": f"{value:.6g}" for key, value in values.items()}}


def sensitivity_cases():
    def factor(*arguments, **keywords):
        return calibrate(*arguments, **keywords)["annex_d.gamma_m_star"]

    omissions = [factor([], row) for row in range(len(TESTS))]
    expected = {"omission-greatest": max(omissions), "omission-least": min(omissions),
                "factors=exact": factor(["exact"]), "factors=next-lower": factor(["next-lower"]),
                "b-method=mean-ratio": factor(["mean-ratio"]), "v-rt=nominal": factor(["nominal"])}
    yield describe("twelve-bond-tests", {}, STEEL) | {"expected": {
        **{f"alternatives[{name}].factor": value for name, value in expected.items()},
        "alternatives[omission-least].row": int(np.argmin(omissions)) + 1,
        "five_more_tests": factor([], n_for_factors=17)}}


if __name__ == "__main__":
    write("misreadings", misreading_cases())
    write("sensitivity", sensitivity_cases())
