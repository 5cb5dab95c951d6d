"""circuitEntropy at its defaults: rectified subunits, sigma 10, bins of 0.25."""

import numpy as np
from scipy import fft, special, stats


def circuit_entropy(n: int) -> float:
    """Given k active ON subunits, the sums of k and n - k half-normals are independent."""
    step, size = 1 / 32, 2048  # in deviations of one input
    single = 2 * np.diff(special.ndtr(step * np.arange(size + 1)))
    spectrum = np.broadcast_to(fft.rfft(single), (n, size // 2 + 1))
    cumulative = fft.irfft(np.cumprod(spectrum, axis=0)).cumsum(axis=1)
    edges = np.arange(0, size * step, 0.25 * np.sqrt(n) / 10)
    bins = np.zeros((n + 1, len(edges) - 1))
    bins[0, 0] = 1
    for k in range(1, n + 1):
        ends = step * (np.arange(size) + (k + 1) / 2)
        bins[k] = np.diff(np.interp(edges, ends, cumulative[k - 1], left=0))
    joint = (bins.T * stats.binom.pmf(np.arange(n + 1), n, 0.5)) @ bins[::-1]
    joint = joint[joint > 1e-14]
    return -joint @ np.log2(joint)
