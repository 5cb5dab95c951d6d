"""retinaCircuit under binary full-field flicker; docs/models/retina.md has the equations."""

import numba
import numpy as np

STEP, FRAME_STEPS, BIN_STEPS, WARM_UP = 0.1, 80, 50, 10_000
# Excitation and inhibition: P, n, tau, T; A, B, C, driving force; noise mean, sd, tau, correlation.
PATHWAYS = np.array(
    [
        [-8e4, 3.6, 12, 105, -5e-5, 0.42, -57, -60, 30, 500, 22, 0.3],
        [-1.8e5, 3, 16, 120, 1e-4, 0.37, 250, 60, -1200, 780, 33, 0.15],
    ]
)


def filtered(frames: np.ndarray, scale: float, power: float, tau: float, period: float) -> np.ndarray:
    """Light is constant within a frame, so the convolution is one matrix product."""
    u = STEP * np.arange(3000)
    kernel = scale * (u / tau) ** power * np.exp(-u / tau) * np.sin(2 * np.pi * u / period) * STEP / 1000
    pulse = np.convolve(kernel, np.ones(FRAME_STEPS))
    pulse = np.pad(pulse, (0, -len(pulse) % FRAME_STEPS)).reshape(-1, FRAME_STEPS)
    history = np.lib.stride_tricks.sliding_window_view(np.pad(frames, (len(pulse) - 1, 0)), len(pulse))
    return (np.ascontiguousarray(history[:, ::-1]) @ pulse).ravel()


@numba.njit(fastmath=True)
def simulate(drive: np.ndarray, gap: float, generator: np.random.Generator) -> tuple[int, np.ndarray]:
    decay = np.exp(-STEP / PATHWAYS[:, 10])
    spread = PATHWAYS[:, 9] * np.sqrt(1 - decay**2)
    own, shared = spread * np.sqrt(1 - PATHWAYS[:, 11]), spread * np.sqrt(PATHWAYS[:, 11])
    noise, g = np.zeros((2, 3)), np.zeros((2, 3))
    v, age, fatigue = np.full(3, -65.0), np.full(3, 60), np.zeros(3)
    spikes, word, counts, recovery = 0, 0, np.zeros(8), np.exp(-STEP / 7)
    for step in range(drive.shape[1]):
        for way in range(2):
            common = shared[way] * generator.standard_normal()
            for cell in range(3):
                x = drive[way, step] + PATHWAYS[way, 8] + noise[way, cell]
                current = (PATHWAYS[way, 4] * x + PATHWAYS[way, 5]) * x + PATHWAYS[way, 6]
                g[way, cell] = max(current / PATHWAYS[way, 7], 0)
                noise[way, cell] = decay[way] * noise[way, cell] + common + own[way] * generator.standard_normal()
        total = v[0] + v[1] + v[2]
        for cell in range(3):
            if age[cell] > 30:
                fatigue[cell] = max(fatigue[cell] * recovery, 1e-12)
            old, f = v[cell], fatigue[cell]
            leak = (-65 - 23.5 * f - old + 4 * np.exp((old + 43.9 - 12.4 * f) / 4)) / 3
            synaptic = -g[0, cell] * old - g[1, cell] * (old + 60) + gap * (total - 3 * old)
            free = old + STEP * (leak + synaptic / 28)
            age[cell] += 1
            waveform = 10 + min((age[cell] - 3) * 40 / 3, (3 - age[cell]) * 68 / 7)
            v[cell] = waveform if age[cell] <= 10 else min(free, -30)
            if free >= -30 and age[cell] >= 30:
                age[cell], fatigue[cell] = 0, 1
                word |= 1 << cell
                spikes += step >= WARM_UP
        if step % BIN_STEPS == BIN_STEPS - 1:
            counts[word] += step >= WARM_UP
            word = 0
    return spikes, counts


def retina_circuit(stimulus: str, contrast: float, gapConductance: float, durationS: int) -> float:
    """The firing rate in Hz."""
    assert stimulus == "binary"
    generator = np.random.default_rng(1)
    frames = generator.choice([-contrast, contrast], (durationS + 1) * 10_000 // FRAME_STEPS)
    drive = np.stack([filtered(frames, *pathway[:4]) for pathway in PATHWAYS])
    return simulate(drive, gapConductance, generator)[0] / 3 / durationS
