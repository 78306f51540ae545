"""Prints the numbers that the window's tests expect, from EN 1990:2002, D8, by NumPy and SciPy."""
from pathlib import Path

import numpy as np
from scipy import stats

# Tables D1 and D2 for V unknown, from many tests to few.
TABLE_N = np.array([np.inf, 30, 20, 10, 8, 6, 5, 4])
TABLE_K_N = [1.64, 1.73, 1.76, 1.92, 2.00, 2.18, 2.33, 2.63]
TABLE_K_DN = [3.04, 3.44, 3.64, 4.51, 5.07, 6.36, 7.85, 11.40]


def report(name, n, b, v_delta, v_rt=0.0, bias=1.0, beta=3.8):
    q_rt, q_delta, q = np.sqrt(np.log1p([v_rt**2, v_delta**2, v_rt**2 + v_delta**2]))
    z = 0.8 * beta
    k_n = np.interp(1 / n, 1 / TABLE_N, TABLE_K_N)
    k_dn = np.interp(1 / n, 1 / TABLE_N, TABLE_K_DN)
    if beta != 3.8:
        k_dn = stats.t.ppf(stats.norm.cdf(z), n - 1) * np.sqrt(1 + 1 / n)
    r_k = b * np.exp(-(1.64 * q_rt**2 + k_n * q_delta**2) / q - q**2 / 2)
    r_d = b * np.exp(-(z * q_rt**2 + k_dn * q_delta**2) / q - q**2 / 2)
    print(f"{name}: n {n}, b {b:.4g}, V_δ {v_delta:.4g}, r_k/r_t {r_k:.4g}, r_d/r_t {r_d:.4g}, "
          f"γ_M {r_k / r_d:.4g}, γ_M* {1 / (bias * r_d):.4g}")


def report_tests(name, pairs, mean_ratio=False, **options):
    r_e, r_t = np.array(pairs, dtype=float).T
    b = np.mean(r_e / r_t) if mean_ratio else r_e @ r_t / (r_t @ r_t)
    v_delta = np.sqrt(np.expm1(np.var(np.log(r_e / r_t), ddof=1)))
    report(name, len(r_e), b, v_delta, **options)


def report_plates():
    """Invented plates with R = t^1.5·f_u/100, so that V_rt² = (1.5·V_t)² + V_f² + 3·ρ·V_t·V_f."""
    r_e, t, f_u = np.array([(171, 10.2, 505), (226, 12.1, 512), (118, 7.9, 498), (305, 15.2, 490),
                            (158, 9.8, 521), (240, 11.9, 530)]).T
    bias = 520 / 490
    for rho in 0, 0.5:
        v_rt = np.sqrt((1.5 * 0.03)**2 + 0.05**2 + 3 * rho * 0.03 * 0.05)
        pairs = np.column_stack([r_e, t**1.5 * f_u / 100])
        report_tests(f"plates, ρ {rho}", pairs, v_rt=v_rt, bias=bias)
    v_rt = np.hypot(1.5 * 0.03, 0.05)
    pairs = np.column_stack([r_e, t**1.5 * 520 / 100])
    report_tests("plates, f_u not measured", pairs, v_rt=v_rt, bias=bias)
    print(f"plates: r_nom {10**1.5 * 4.9:.4g}, at the means {10**1.5 * 5.2:.4g}")


def main():
    path = Path(__file__).parents[2] / "data/examples/bond-tests.csv"
    bond = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(2, 3))
    report_tests("bond", bond)
    report_tests("bond, swapped", bond[:, ::-1])
    report_tests("bond, r_t up to 60", bond[bond[:, 1] <= 60])
    report_tests("bond, twice", np.vstack([bond, bond]))
    report_tests("bond, bias 1.15, CoV 0.07", bond, v_rt=0.07, bias=1.15)
    report_tests("bond, bias 400/355, CoV 0.07", bond, v_rt=0.07, bias=400 / 355)
    published = np.delete(bond, 30, axis=0)
    report_tests("without Gent-BF5", published)
    report_tests("without Gent-BF5, β 4.3", published, beta=4.3)
    bond[0, 0] = 150.5
    report_tests("first r_e 150.5", bond)
    report_tests("and without Gent-BF5", np.delete(bond, 30, axis=0))
    report_tests("and mean ratio", np.delete(bond, 30, axis=0), mean_ratio=True)
    typed = [(10.5, 10), (12, 11), (13, 11), (14, 12.1)]
    report_tests("typed", typed)
    report_tests("typed and pasted", typed + [(15.5, 14), (17, 16.5)])
    report_tests("thousands", [(1121, 980), (1250, 1100), (990, 900), (1400, 1190)])
    report("stated", 20, 1.1, 0.08)
    report_plates()


if __name__ == "__main__":
    main()
