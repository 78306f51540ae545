#!/usr/bin/env python3
"""Writes studies.json: single properties and proof loads by SciPy, with nothing of Fractile."""

import math

import numpy as np
from scipy import optimize, special, stats

from generate import log_sd, write

Z_K, Z_D = special.ndtri(0.95), 3.04


def invent(seed, n, spread):
    values = np.random.default_rng(seed).lognormal(math.log(40), spread, n)
    return np.array([float(f"{value:.5g}") for value in values])


def case(name, elements, values, expected):
    table = "x\n" + "".join(f"{value}\n" for value in values)
    return {"name": name, "elements": elements, "table": table, "expected": expected}


def factors(kind, n, is_known):
    if kind == "tolerance":
        if is_known:
            return Z_K + special.ndtri(0.75) / math.sqrt(n), math.nan
        return stats.nct.ppf(0.75, n - 1, Z_K * math.sqrt(n)) / math.sqrt(n), math.nan
    return [(z if is_known else stats.t.ppf(special.ndtr(z), n - 1)) * math.sqrt(1 + 1 / n)
            for z in (Z_K, Z_D)]


def fractile_case(law, kind, n, known):
    values = invent(n, n, 0.09)
    k_n, k_dn = factors(kind, n, known is not None)
    if law == "normal":
        cov = known or max(values.std(ddof=1) / values.mean(), 0.08)
        x_k, x_d = (values.mean() * (1 - k * cov) for k in (k_n, k_dn))
    else:
        logs = np.log(values)
        scatter = log_sd(known) if known else max(logs.std(ddof=1), log_sd(0.08))
        x_k, x_d = (math.exp(logs.mean() - k * scatter) for k in (k_n, k_dn))
    given = f"cov-known='{known}'" if known else "cov-floor='0.08'"
    return case(f"{law}-{kind}-{n}-{'known' if known else 'unknown'}",
                f"<property column='x' distribution='{law}' factors='{kind}' {given}/>", values,
                {"property.k_n": k_n, "property.k_dn": k_dn, "property.x_k": x_k,
                 "property.x_d": x_d})


def anderson_darling(law, values):
    ordered, n = np.sort(values), len(values)
    weights = 2 * np.arange(1, n + 1) - 1
    return -n - float(np.mean(weights * (law.logcdf(ordered) + law.logsf(ordered[::-1]))))


def fit_case(n, spread):
    x = invent(100 + n, n, spread)
    logs, ratio = np.log(x), x / x.max()
    shape = optimize.brentq(
        lambda k: np.average(logs, weights=ratio**k) - 1 / k - logs.mean(), 0.1, 5000, xtol=1e-14)
    scale = x.max() * np.mean(ratio**shape) ** (1 / shape)
    width = optimize.brentq(
        lambda b: b - x.mean() + np.average(x, weights=np.exp((x.min() - x) / b)),
        x.std() / 100, x.std() * 10, xtol=1e-14)
    location = x.min() - width * math.log(np.mean(np.exp((x.min() - x) / width)))
    laws = {"normal": stats.norm(x.mean(), x.std(ddof=1)),
            "lognormal": stats.lognorm(logs.std(ddof=1), scale=math.exp(logs.mean())),
            "weibull": stats.weibull_min(shape, scale=scale),
            "gumbel": stats.gumbel_r(location, width)}
    expected = {f"{name}.anderson_darling": anderson_darling(law, x) for name, law in laws.items()}
    expected |= {"weibull.shape": shape, "weibull.scale": scale, "gumbel.location": location,
                 "gumbel.scale": width, "lognormal.log_sd": logs.std(ddof=1)}
    return case(f"fits-{n}", "<property column='x'/>", x,
                {f"property.fits.{key}": value for key, value in expected.items()})


def prior_case(n, prior_n, prior_dof):
    values = invent(200 + n, n, 0.1)
    mean, variance = np.log(values).mean(), np.log(values).var(ddof=1) if n > 1 else 0
    total, dof = prior_n + n, prior_dof + n - 1 + (prior_n > 0)
    centre = (prior_n * 3.75 + n * mean) / total
    scatter = math.sqrt((prior_dof * 0.11**2 + prior_n * 3.75**2 + (n - 1) * variance
                         + n * mean**2 - total * centre**2) / dof)
    x_k, x_d = (math.exp(centre - stats.t.ppf(special.ndtr(z), dof) * math.sqrt(1 + 1 / total)
                         * scatter) for z in (Z_K, Z_D))
    law = stats.lognorm(scatter, scale=math.exp(centre))
    prior = f"<prior log-mean='3.75' log-sd='0.11' n='{prior_n}' dof='{prior_dof}'/>"
    return case(f"prior-{n}-{prior_n}-{prior_dof}", f"<property column='x'>{prior}</property>",
                values, {"property.x_k": x_k, "property.x_d": x_d, "property.posterior.dof": dof,
                         "property.posterior.mean": law.mean(), "property.posterior.sd": law.std()})


def proof_case(n, members, p):
    z = special.ndtri(1 - p ** (1 / n))
    gamma = 1.0
    if members > n:
        reach = Z_D if members > 20 else -special.ndtri(1 - (1 - p) ** (1 / (members - n)))
        gamma = max(1.0, math.exp(0.15 * (z + reach)))
    element = f"<proof-load tested='{n}' members='{members}' cov='0.15' error-probability='{p}'/>"
    return case(f"proof-{n}-of-{members}", element, [1], {"proof_load.gamma": gamma})


def cases():
    for law in ("normal", "lognormal"):
        for kind in ("exact", "tolerance"):
            for n, known in ((2, None), (7, None), (150, None), (1, 0.07), (12, 0.2)):
                yield fractile_case(law, kind, n, known)
    for n, spread in ((3, 0.1), (25, 0.002), (60, 0.7)):
        yield fit_case(n, spread)
    for arguments in ((1, 3, 10), (4, 0, 6), (5, 1.5, 0), (9, 3, 10)):
        yield prior_case(*arguments)
    for arguments in ((3, 20, 0.125), (3, 21, 0.125), (6, 7, 0.3), (40, 40, 0.1), (70, 900, 0.05)):
        yield proof_case(*arguments)


if __name__ == "__main__":
    write("studies", cases())
