"""Writes the values that LibraryFunctionTests expects: python3 functions.py > functions.txt (needs mpmath).

A line is a function's name and then its cases, each as arguments=value. The arguments lie on both sides of the points
at which an implementation changes its method. "none" means a refusal or a value that is not finite.
"""
import math
from itertools import product
from mpmath import *

mp.dps = 60


def case(function, arguments):
    try:
        value = mpmathify(function(*map(mpf, arguments)))
        real = abs(value.imag) <= 1e-40 * abs(value.real) and math.isfinite(float(value.real))
    except (ValueError, ZeroDivisionError):
        real = False
    return ",".join(map(repr, arguments)) + "=" + (repr(float(value.real)) if real else "none")


def row(names, function, cases, refused=()):
    tuples = lambda some: [c if isinstance(c, tuple) else (c,) for c in some]
    for name in names.split():
        print(name, *[case(function, c) for c in tuples(cases)], *[case(lambda *_: nan, c) for c in tuples(refused)])


def both(*sizes):
    return [side * size for size in sizes for side in (1, -1)]


def around(*points):
    return [float(f"{point * factor:.6g}") for point in points for factor in (0.999, 1, 1.001)]


def truncate(x):
    return sign(x) * floor(abs(x))


def rounded(x, mode):
    return [nint, lambda y: sign(y) * floor(abs(y) + 0.5), truncate, floor, ceil][int(mode)](x)


def real_root(x, n):
    return -((-x) ** (1 / n)) if x < 0 and n % 2 else x ** (1 / n)


def inverse_erfc(x):
    return erfinv(1 - x) if x > 1e-9 else findroot(lambda y: log(erfc(y) / x), sqrt(-log(x)))


ANY = [0, *both(1e-9, 0.3, 0.5, 1, 2.5, 27.3)]
HALVES = [0, *both(0.125, 0.5, 1.5, 2.5, 2.75)]
UNIT = [0, *both(1e-9, 0.3, 0.999999, 1, 1.5)]
POSITIVE = [-1, 0, 1e-300, 1e-9, 0.3, 1, 2, 8, 1000, 1e300]
PAIRS = list(product([-2.5, 0.5, 3], [-3, -0.5, 2]))
EDGES = [*both(5e-324, 1e-310, 1e-300, 0.75, 1, 1024, 1e300)]

row("Abs", fabs, ANY)
row("Sign", sign, ANY)
row("Min", min, PAIRS)
row("Max", max, PAIRS)
row("MinMagnitude", lambda *x: min(x, key=lambda y: (abs(y), y)), PAIRS)
row("MaxMagnitude", lambda *x: max(x, key=lambda y: (abs(y), y)), PAIRS)
row("Floor", floor, HALVES)
row("Ceiling", ceil, HALVES)
row("Truncate", truncate, HALVES)
row("Round", nint, HALVES)
row("Round", lambda x, n: nint(x * 10**n) / 10**n, product(both(0.125, 2.75, 1e17), [0, 2]), [(1, -1), (1, 16)])
row("RoundWithMode", rounded, product(HALVES, range(5)), [(1, 5)])
row("RoundWithMode", lambda x, n, mode: rounded(x * 10**n, mode) / 10**n,
    product(both(0.125, 0.375, 1e300), [1, 2], range(5)),
    [(1, -1, 0), (1, 16, 0)])
row("IEEERemainder Ieee754Remainder", lambda x, y: x - y * nint(x / y), PAIRS + [(1, 0)])
row("CopySign", lambda x, y: abs(x) * sign(y), PAIRS)
row("ScaleB", lambda x, n: x * 2**n, product([1e-300, -3, 1e300], [0, *both(5, 1000, 1100, 5000)]))
row("ILogB", lambda x: frexp(x)[1] - 1, EDGES)
row("BitIncrement", lambda x: math.nextafter(x, math.inf), [0, *EDGES])
row("BitDecrement", lambda x: math.nextafter(x, -math.inf), [0, *EDGES])
row("Clamp", lambda x, low, high: sorted([x, low, high])[1], product(ANY, [-0.5], [1]), [(0, 2, 1)])
row("Lerp", lambda a, b, t: a + (b - a) * t, product([2], [7], ANY))
row("FusedMultiplyAdd", lambda x, y, z: x * y + z, [(0.1, 10, -1), (2, 3, 4), (-0.7, 0.7, 0.49)])
row("Sqrt", sqrt, POSITIVE)
row("Cbrt", lambda x: real_root(x, mpf(3)), ANY + both(27, 1e30))
row("RootN", real_root, product(both(0.3, 32), [0, 2, 5, -3]))
row("Pow", power, PAIRS)
row("Hypot", hypot, PAIRS + [(0, 0), (3e200, 4e200), (4e-200, 3e-200)])
for suffix, base in ("", e), ("2", 2), ("10", 10):
    row(f"Exp{suffix}", lambda x: base**x, ANY)
    row(f"Log{suffix}", lambda x: log(x, base), POSITIVE)

    # .NET adds or subtracts the 1 in double precision, so these have few digits near 0.
    row(f"Exp{suffix}M1", lambda x: base**x - 1, HALVES)
    row(f"Log{suffix}P1", lambda x: log(1 + x, base), HALVES)
row("Log", log, product(POSITIVE, [0.5, 3]))
for name, function in ("Sin", sin), ("Cos", cos), ("Tan", tan), ("Sinh", sinh), ("Cosh", cosh), ("Tanh", tanh):
    row(name, function, ANY)
for name, function, cases in ("Asin", asin, UNIT), ("Acos", acos, UNIT), ("Atan", atan, ANY), ("Atan2", atan2, PAIRS):
    row(name, function, cases)
    row(name + "Pi", lambda *x: function(*x) / pi, cases)
for name, function in ("SinPi", sinpi), ("CosPi", cospi), ("TanPi", lambda x: sinpi(x) / cospi(x)):
    row(name, function, ANY + both(0.499999, 1.7, 1e9 + 0.25))
row("DegreesToRadians", radians, ANY)
row("RadiansToDegrees", degrees, ANY)
row("Asinh", asinh, ANY + both(1e-20, 1e200))
row("Acosh", acosh, POSITIVE + [1 + 1e-12])
row("Atanh", atanh, UNIT + both(1e-20))
for name, function in ("IsNaN", isnan), ("IsInfinity", isinf), ("IsFinite", isfinite):
    row(name, lambda x: int(function(x)), [0, 1e308, math.nan, *both(math.inf)])

GAMMA = [0, -1, -2, -21, -20.25, -1.5, -0.5, 1e-9, *around(0.5, 12), 1.5, 3, 100, 170, 171.5, 172]
row("Gamma", gamma, GAMMA)
row("GammaLn", lambda x: log(gamma(x)), GAMMA + [1e12])
row("DiGamma", digamma, GAMMA + around(1e-6) + [1e12])
row("Factorial", factorial, [-1, 0, 1, 5, 22, 23, 170, 171])
BETA = list(product([1e-9, 0.3, 2.5, 1e5, 1.001e5, 1e15], [0.5, 10])) + [(0.5, 1e15)]
row("Beta", beta, BETA, [(1, -0.5)])
row("BetaLn", lambda a, b: log(beta(a, b)), BETA + [(1e6, 2e6)], [(1, -0.5)])
BETA = list(product([0.01, 2.5, 100], [0.5, 30], [0, 1e-20, 0.05, 0.5, 0.999, 1])) + [(1e4, 3, 0.9999)]
OUTSIDE = [(1, 1, -0.1), (1, 1, 1.1), (1, 1e-7, 0.9), (2e4, 1, 0.5)]
row("BetaRegularized", lambda a, b, x: betainc(a, b, 0, x, regularized=True), BETA, OUTSIDE)
row("BetaIncomplete", lambda a, b, x: betainc(a, b, 0, x), BETA, OUTSIDE)
GAMMA = list(product([0.01, 0.5, 2.5, 100], [0, 1e-20, 9e-15, 2e-14, 0.99, 1.01, 2.4, 2.6, 99, 101]))
OUTSIDE = [(1, -1), (2e4, 1)]
row("GammaLowerRegularized", lambda a, x: gammainc(a, 0, x, regularized=True), GAMMA + [(1e4, 9900)], OUTSIDE)
row("GammaUpperRegularized", lambda a, x: gammainc(a, x, inf, regularized=True), GAMMA + [(1e4, 10100)], OUTSIDE)
row("GammaLowerIncomplete", lambda a, x: gammainc(a, 0, x), [c for c in GAMMA if c[0] < 100 or c[1] > 1], OUTSIDE)
row("GammaUpperIncomplete", lambda a, x: gammainc(a, x, inf), GAMMA, OUTSIDE + [(1e-7, 0.5)])
ERF = [0, -0.3, -3, 1e-11, 1e-9, *around(0.5, 0.75, 1.25, 2.25, 3.5, 5.25, 8, 11.5, 17, 24), 26, 40, 120]
row("Erf", erf, ERF)
row("Erfc", erfc, ERF)
row("ErfInv", erfinv, UNIT + around(0.5, 0.75) + [1 - 1e-3, 1 - 1e-5, 1 - 2e-16])
row("ErfcInv", inverse_erfc, [1e-300, 1e-140, 1e-142, 1e-15, 1e-16, 1e-3, 1e-4, *around(0.25, 0.5, 1), 1.9], [0, 2])

ORDERS = [0, 1 / 3, 1, 2.5, -0.75, -2]
BESSEL = list(product(ORDERS, [1e-9, 0.5, 1.9, 2.1, 12, 21, 23, 300])) + list(product([50.5, 100], [5, 60, 120, 600]))
LEFT = [(0, 0), (1, 0), (0.5, 0), (-0.5, 0), (1, -3), (2, -3), (0.5, -3), (1 / 3, -0.5)]
FAR = [(0, 1e6), (1 / 3, 1e9)]
OUTSIDE = [(2e4, 1), (0, 2e12), (100, 1e9)]
row("BesselJ BesselJScaled", besselj, BESSEL + LEFT + FAR, OUTSIDE)
row("BesselY BesselYScaled", bessely, BESSEL + FAR + [(0, 0), (1, -3)], OUTSIDE)
row("BesselI", besseli, BESSEL + LEFT, OUTSIDE)
row("BesselK", besselk, BESSEL + LEFT, OUTSIDE)
row("BesselIScaled", lambda n, x: besseli(n, x) * exp(-abs(x)), BESSEL + LEFT + FAR, OUTSIDE)
row("BesselKScaled", lambda n, x: besselk(n, x) * exp(x), BESSEL + LEFT + FAR, OUTSIDE)
SPHERICAL = list(product([0, 1, 2.5, 50], [1e-3, 0.5, 1.9, 2.1, 12, 23, 300]))
row("SphericalBesselJ", lambda n, x: sqrt(pi / 2 / x) * besselj(n + 0.5, x) if x else int(n == 0),
    SPHERICAL + [(0, 0), (1, 0)], OUTSIDE + [(0, -1)])
row("SphericalBesselY", lambda n, x: sqrt(pi / 2 / x) * bessely(n + 0.5, x), SPHERICAL + [(0, 0)], OUTSIDE + [(0, -1)])
LINE = [-20, -1, 0, 1e-9, 0.1, 1, *around(2, 8, 16), 50, 700]
for n in 0, 1:
    row(f"BesselI{n}", lambda x: besseli(n, x), LINE)
    row(f"BesselK{n}", lambda x: besselk(n, x), LINE)
    row(f"BesselK{n}e", lambda x: besselk(n, x) * exp(x), LINE + [1e9])
    row(f"StruveL{n}", lambda x: struvel(n, x), LINE + [1e-7, 1e-4])
