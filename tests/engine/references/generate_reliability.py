#!/usr/bin/env python3
"""Writes reliability.json and factor-check.json with SciPy, and nothing of Fractile.

Each P_f is a closed form or a quadrature. A design point comes from SciPy's SLSQP.
"""

import math

import numpy as np
from scipy import integrate, optimize, special, stats

from generate import log_sd, write

PHI = special.ndtr
STANDARD = "distribution='normal' mean='0' sd='1'"


def case(name, n, formula, pf, law=STANDARD, **expected):
    variables = "".join(f"<variable name='x{i + 1}' {law}/>" for i in range(n))
    formula = formula.replace("<", "&lt;")
    return {"name": name, "pf": pf, "expected": {k.replace("__", "."): v
                                                 for k, v in expected.items()},
            "elements": f"{variables}<formula>g = {formula}</formula>"}


def terms(pattern, first, last, glue=" + "):
    return glue.join(pattern.format(i) for i in range(first, last + 1))


def over_normal(function, low=-12, high=12, points=None):
    return integrate.quad(lambda x: stats.norm.pdf(x) * function(x), low, high, epsabs=0,
                          epsrel=1e-10, limit=500, points=points)[0]


def paraboloid(name, n, beta, kappa):
    """Breitung 1984 and Tvedt 1983, for n - 1 equal curvatures."""
    def correction(t):
        return (1 + t * kappa) ** (-(n - 1) / 2)
    pf = integrate.quad(lambda s: stats.chi2.pdf(s, n - 1) * PHI(-beta - kappa * s / 2), 0, 400,
                        epsabs=0, epsrel=1e-10, limit=500, points=[1, n])[0]
    c = beta * PHI(-beta) - stats.norm.pdf(beta)
    breitung = PHI(-beta) * correction(beta)
    tvedt = (breitung + c * (correction(beta) - correction(beta + 1))
             + (beta + 1) * c * (correction(beta) - correction(beta + 1j).real))
    return case(name, n, f"{beta} - x1 + {kappa / 2}*({terms('x{}^2', 2, n)})", pf,
                form__beta=beta, sorm__pf_breitung=breitung,
                sorm__pf_tvedt=tvedt if tvedt > 0 else None)


def planes():
    for n, beta in ((1, -3), (2, 0), (2, 3), (3, 9.262), (10, 5), (100, 9.262), (2, 25)):
        yield case(f"plane-{n}-at-{beta}", n, f"{beta}*sqrt({n}) - ({terms('x{}', 1, n)})",
                   PHI(-beta), form__beta=beta, beta_cornell=beta)
    yield case("steep", 2, "exp(12) - exp(3*x1)*exp(x2/1000)", PHI(-12 / math.hypot(3, 1e-3)),
               form__beta=12 / math.hypot(3, 1e-3))


def systems():
    yield case("two-sides", 1, "6 - abs(x1)", 2 * PHI(-6), form__beta=6)
    yield case("unequal-sides", 2, "min(1000*(5.2 - x1), (5 + x2)/1000)",
               PHI(-5.2) + PHI(-5) - PHI(-5.2) * PHI(-5), form__beta=5)
    yield case("hidden-branch", 2, "min(1 - x1/6, 50*(5.5 - x2))",
               PHI(-6) + PHI(-5.5) - PHI(-6) * PHI(-5.5), form__beta=5.5)
    for n, beta in ((8, 9.4), (100, 5)):
        yield case(f"series-of-{n}", n, f"{beta} - max({terms('x{}', 1, n, ', ')})",
                   -math.expm1(n * math.log1p(-PHI(-beta))), form__beta=beta)
    yield case("corner", 2, "max(3 - x1, 2*(2.5 - x2))", PHI(-3) * PHI(-2.5))
    yield case("deep-corner", 3, "max(5 - x1, 3*(6 - x2), 4 - x3)", PHI(-5) * PHI(-6) * PHI(-4))
    yield case("parallel-of-10", 10, f"1.5 - min({terms('x{}', 1, 10, ', ')})", PHI(-1.5) ** 10)
    yield case("jump", 2, "if(x1 + x2 < 8, 1, -1)", PHI(-8 / math.sqrt(2)), form__beta=None)
    yield case("slot", 2, "abs(x1 - 4.5) - 0.05", PHI(-4.45) - PHI(-4.55), form__beta=4.45)


def curved():
    yield paraboloid("convex", 4, 4, 0.3)
    yield paraboloid("concave", 3, 5, -0.1)
    yield paraboloid("convex-in-100", 100, 3, 0.04)
    yield case("saddle", 2, "5 - x2 - 0.5*x1^2", over_normal(lambda x: PHI(0.5 * x * x - 5)),
               form__beta=3)
    yield case("hyperbolas", 2, "30 - abs(x1*x2)",
               4 * over_normal(lambda x: PHI(-30 / x), 0.1, 14, [5.5]), form__beta=math.sqrt(60))
    for n, radius in ((2, 9), (20, 9), (100, 14)):
        yield case(f"sphere-in-{n}", n, f"{radius ** 2} - ({terms('x{}^2', 1, n)})",
                   stats.chi2.sf(radius ** 2, n), form__beta=radius, sorm__pf_breitung=None)
    yield case("island", 2, "(x1 - 4)^2 + (x2 - 4)^2 - 0.25", stats.ncx2.cdf(0.25, 2, 32),
               form__beta=math.sqrt(32) - 0.5)
    yield case("origin-fails", 20, f"{terms('x{}^2', 1, 20)} - 3", stats.chi2.cdf(3, 20),
               form__beta=-math.sqrt(3))


def families():
    yield case("exponentials-100", 100, f"{terms('x{}', 1, 100)} - 50", stats.gamma.cdf(50, 100),
               "distribution='exponential' mean='1'",
               form__beta=-10 * special.ndtri(-math.expm1(-0.5)))
    laws = {
        "gamma": (stats.gamma(25, scale=0.04), 4.2),
        "gumbel": (stats.gumbel_r(1 - np.euler_gamma * 0.2 * math.sqrt(6) / math.pi,
                                  0.2 * math.sqrt(6) / math.pi), 8),
        "lognormal": (stats.lognorm(log_sd(0.2), scale=1 / math.sqrt(1.04)), 6),
    }
    for family, (law, limit) in laws.items():
        yield case(f"far-{family}", 1, f"{limit} - x1", law.sf(limit),
                   f"distribution='{family}' mean='1' cov='0.2'",
                   form__beta=-special.ndtri(law.sf(limit)))
    yield case("uniforms", 6, f"{terms('x{}', 1, 6)} - 0.1", 0.1 ** 6 / 720,
               "distribution='uniform' lower='0' upper='1'",
               form__beta=-math.sqrt(6) * special.ndtri(0.1 / 6))


def check_beta(gamma, ratio, error):
    """A strength with bias 1.2 and CoV 0.07, under the three default loads."""
    def lognormal(u, mean, cov):
        return mean * math.exp(log_sd(cov) * u - log_sd(cov) ** 2 / 2)

    def g(u):
        scale = 0.74 * 0.26 * math.sqrt(6) / math.pi
        variable = 0.74 - scale * (np.euler_gamma + math.log(-special.log_ndtr(u[3])))
        load = lognormal(u[4], 1, 0.1) * ((1 - ratio) * (1 + 0.1 * u[2]) + ratio * variable)
        resistance = 1.05 * error(u[1]) * lognormal(u[0], 1.2, 0.07)
        return gamma * ((1 - ratio) * 1.35 + ratio * 1.5) * resistance - load
    found = optimize.minimize(lambda u: u @ u, [-1, -1, 1, 1, 1], method="SLSQP",
                              constraints={"type": "eq", "fun": g}, options={"ftol": 1e-14})

    # SLSQP stops up to 1e-5 short, so solve Lagrange's conditions from there.
    def conditions(v):
        slopes = np.array([g(v[:5] + step) - g(v[:5] - step) for step in 1e-5 * np.eye(5)]) / 2e-5
        return [*(v[:5] + v[5] * slopes), g(v[:5])]
    return np.linalg.norm(optimize.root(conditions, [*found.x, 10]).x[:5])


def factor_checks():
    s, ratios = log_sd(0.08), (0, 0.25, 1)
    errors = {"lognormal": lambda u: math.exp(s * u - s * s / 2), "normal": lambda u: 1 + 0.08 * u}
    for name, error in errors.items():
        def betas(gamma):
            return [check_beta(gamma, ratio, error) for ratio in ratios]
        expected = {f"ratios[{i}].beta": beta for i, beta in enumerate(betas(1.1))}
        for key, summary in (("gamma_m_required", np.mean), ("gamma_m_required_min", min)):
            expected[key] = optimize.brentq(lambda gamma: summary(betas(gamma)) - 3.8, 0.8, 2)
        yield {"name": name, "expected": expected, "elements": (
            "<model><variable name='f' distribution='lognormal' bias='1.2' cov='0.07'/></model>"
            f"<calibration n='40' b='1.05' v-delta='0.08' delta='{name}'/>"
            "<factor-check gamma-m='1.1' ratios='0 0.25 1'/>")}


if __name__ == "__main__":
    write("reliability", [*planes(), *systems(), *curved(), *families()])
    write("factor-check", factor_checks())
