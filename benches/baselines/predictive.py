"""feedbackCircuit at its defaults: threshold 0.3, and 300 steps of 0.1."""

import numpy as np


def feedback_circuit(dictionary: np.ndarray, stimulus: np.ndarray) -> float:
    """The final error. Like the package, it also finds the step limit and each step's figures."""
    assert 0.1 < 2 / np.linalg.eigvalsh(dictionary @ dictionary.T)[-1]
    drive = 0.1 * dictionary
    internal, residual = np.zeros(dictionary.shape[1]), stimulus
    activities, residuals = np.empty((300, len(internal))), np.empty((300, len(stimulus)))
    for step in range(300):
        internal += residual @ drive
        activities[step] = activity = internal - np.minimum(np.maximum(internal, -0.3), 0.3)
        residuals[step] = residual = stimulus - dictionary @ activity
    active = activities != 0
    _counts, _order = active.sum(axis=1), np.argsort(active.argmax(axis=0))
    return (np.linalg.norm(residuals, axis=1) / np.linalg.norm(stimulus))[-1]
