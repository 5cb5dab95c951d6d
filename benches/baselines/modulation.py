"""optimalThresholds for three like cells."""

import numpy as np
from scipy import optimize, special


def optimal_thresholds(noise: list[float], modulation: list[float], spikeBudget: float) -> float:
    """The information at the best thresholds, by sequential quadratic programming."""
    nu, sigma = noise[0], modulation[0]
    x, z = np.arange(-6, 6, nu / 2), np.arange(-5.4, 5.5, 0.6)
    of_x, of_z = (np.exp(-grid**2 / 2) / np.exp(-grid**2 / 2).sum() for grid in (x, z))
    weights = np.tile(of_z, 2)

    def information(means: np.ndarray) -> float:
        fires = special.ndtr((x - means[:, None, None] - sigma * z[:, None]) / nu)
        a, b, c = responses = np.concatenate([fires, 1 - fires], axis=1)
        patterns = (a[:, None] * (b * of_x)) @ c.T
        total = special.entr(patterns) @ weights @ weights @ weights
        return (total - (special.entr(responses) @ of_x @ weights).sum()) / np.log(2)

    def spare(means: np.ndarray) -> float:
        return spikeBudget - special.ndtr(-means / np.hypot(1, nu)).sum()

    start = -special.ndtri(spikeBudget / 6 * np.arange(1, 4))
    budget = {"type": "ineq", "fun": spare}
    return -optimize.minimize(lambda means: -information(means), start, method="SLSQP", constraints=budget, tol=1e-9).fun
