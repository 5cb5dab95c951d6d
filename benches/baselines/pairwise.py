"""fitMaxEnt: the divergence of a distribution from its pairwise model."""

import numpy as np
from scipy import linalg


def cumulate(table: np.ndarray, onto: int) -> np.ndarray:
    """Sums over each pattern's supersets (onto = 0) or subsets (onto = 1)."""
    table = table.copy()
    for cell in range(len(table).bit_length() - 1):
        halves = table.reshape(-1, 2, 1 << cell)
        halves[:, onto] += halves[:, 1 - onto]
    return table


def fit_max_ent(probabilities: np.ndarray) -> float:
    """Newton's method from the independent model; all moments come from one transform."""
    first, second = np.tril_indices(len(probabilities).bit_length() - 1)
    masks = (1 << first) | (1 << second)
    wanted = cumulate(probabilities, 0)[masks]
    terms = np.zeros_like(probabilities)
    terms[masks] = np.where(first == second, np.log(wanted / (1 - wanted)), 0)
    step, least = np.zeros(len(masks)), np.inf
    while True:
        model = np.exp(cumulate(terms, 1))
        objective = np.log(model.sum()) - terms[masks] @ wanted
        if objective > least + 1e-13:
            step /= 2
            terms[masks] -= step
            continue
        least, model = objective, model / model.sum()
        moments = cumulate(model, 0)
        means = moments[masks]
        if np.abs(wanted - means).max() < 1e-11:
            return probabilities @ np.log2(probabilities / model)
        hessian = moments[masks[:, None] | masks] - np.outer(means, means)
        step = linalg.cho_solve(linalg.cho_factor(hessian), wanted - means)
        terms[masks] += step


def fit_with_dit(probabilities: np.ndarray) -> float:
    import itertools

    import dit

    cells = len(probabilities).bit_length() - 1
    data = dit.Distribution([f"{word:0{cells}b}" for word in range(1 << cells)], probabilities)
    model = dit.algorithms.maxent_dist(data, [list(pair) for pair in itertools.combinations(range(cells), 2)])
    return float(dit.shannon.entropy(model) - dit.shannon.entropy(data))
