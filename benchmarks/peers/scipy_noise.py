"""SciPy at its best. Prints nanoseconds a sample, noise included.

scipy_noise.py lfilter WORKLOAD
scipy_noise.py circulant
"""
import sys
import timeit

import numpy as np
import scipy.fft
import scipy.signal

NOISE = np.random.Generator(np.random.SFC64(2026))  # NumPy's fastest generator
DEPTHS = {"delta": 41, "step": 40, "table16": 16, "table200": 200, "table4096": 4096}


def lfilter(workload):
    """lfilter cannot skip zeros or keep a running sum, so only the depth matters. An exponential kernel is ARMA(2, 1)."""
    if workload == "exponential":
        numerator, denominator = [1.0, -0.976], [1.0, -1.776, 0.7882]
    else:
        depth = DEPTHS[workload]
        numerator, denominator = [1.0], np.concatenate(([1.0], np.repeat(-0.3 / depth, depth)))
    samples = 2**14 if workload == "table4096" else 2**18
    return samples, lambda: scipy.signal.lfilter(numerator, denominator, NOISE.standard_normal(samples))


def circulant():
    """Circulant embedding gives any correlation, but a whole path at once. Its spectrum is prepared beforehand."""
    samples = 2**16
    root_spectrum = np.ones(samples + 1)

    def path():
        weights = NOISE.standard_normal(2 * len(root_spectrum)).view(np.complex128)
        weights *= root_spectrum
        return scipy.fft.irfft(weights, overwrite_x=True)[:samples]

    return samples, path


def main():
    np.empty(2**21)  # Once a block this large has been freed, glibc stops mapping fresh pages for every array.
    samples, run = circulant() if sys.argv[1] == "circulant" else lfilter(sys.argv[2])
    after_warm_up = timeit.repeat(run, number=1, repeat=16)[1:]
    print(min(after_warm_up) * 1e9 / samples)


if __name__ == "__main__":
    main()
