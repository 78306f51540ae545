"""Times FORM and importance sampling beside OpenTURNS, if that is installed. It judges nothing.

usage: peers.py BENCHMARK-RELIABILITY
"""

import statistics
import subprocess
import sys
import tempfile
import time

# An invented slab in bending: name, law, mean and standard deviation.
VARIABLES = [
    ("As", "normal", 820, 16), ("fy", "lognormal", 560, 30), ("h", "normal", 220, 5),
    ("c", "normal", 25, 8), ("fc", "lognormal", 38, 5), ("L", "normal", 6000, 15),
    ("G", "normal", 7, 0.6), ("Q", "gumbel", 3, 0.8), ("m", "lognormal", 1.05, 0.07),
    ("t", "lognormal", 1, 0.08),
]
FORMULA = "m*As*fy*(h - c - 5 - 0.514*As*fy/(1000*fc)) - t*(G + Q)*L^2/8"


def time_fractile(program):
    variables = "".join(f"<variable name='{name}' distribution='{law}' mean='{mean}' sd='{sd}'/>"
                        for name, law, mean, sd in VARIABLES)
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(f"<dossier format='1'><reliability>{variables}"
                   f"<formula>g = {FORMULA}</formula></reliability></dossier>")
        file.flush()
        return [float(word) for word in subprocess.check_output([program, file.name]).split()]


def time_median(task):
    times = []
    for _ in range(7):
        start = time.perf_counter()
        result = task()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times), result


def time_openturns(ot):
    laws = {"normal": ot.Normal,
            "lognormal": lambda mean, sd: ot.LogNormalMuSigma(mean, sd).getDistribution(),
            "gumbel": lambda mean, sd: ot.GumbelMuSigma(mean, sd).getDistribution()}
    law = ot.ComposedDistribution([laws[name](mean, sd) for _, name, mean, sd in VARIABLES])
    g = ot.SymbolicFunction([variable[0] for variable in VARIABLES], [FORMULA])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(g, ot.RandomVector(law)), ot.Less(), 0)

    def search():
        form = ot.FORM(ot.AbdoRackwitz(), event, law.getMean())
        form.run()
        return form.getResult()

    def sample():
        sampling = ot.PostAnalyticalImportanceSampling(point)
        sampling.setBlockSize(1000)
        sampling.setMaximumOuterSampling(100000)
        sampling.setMaximumCoefficientOfVariation(0.01)
        sampling.run()
        return sampling.getResult().getProbabilityEstimate()

    searching, point = time_median(search)
    return [searching, point.getHasoferReliabilityIndex(), *time_median(sample)]


def show(name, row):
    print(f"{name:10} FORM {row[0]:7.2f} ms (beta {row[1]:.4f})   "
          f"sampling to a CoV of 1 % {row[2]:7.1f} ms (P_f {row[3]:.3e})")


def main():
    ours = time_fractile(sys.argv[1])
    show("Fractile", ours)
    try:
        import openturns
    except ImportError:
        print("Install python3-openturns to compare.")
        return
    theirs = time_openturns(openturns)
    show("OpenTURNS", theirs)
    print(f"Ratios: FORM {theirs[0] / ours[0]:.1f}, sampling {theirs[2] / ours[2]:.1f}, "
          f"both {(theirs[0] + theirs[2]) / (ours[0] + ours[2]):.1f}")


if __name__ == "__main__":
    main()
