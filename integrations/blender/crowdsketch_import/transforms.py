"""Places and rotations by the arrayful. Quaternions are x, y, z, w, as in glTF."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]

# From the package's axes, with Y up, to Blender's.
Z_UP = np.array([[1.0, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])


def z_up(vectors: Floats) -> Floats:
    return np.stack([vectors[..., 0], -vectors[..., 2], vectors[..., 1]], axis=-1)


def compose(translation: Floats, rotation: Floats, scale: Floats) -> Floats:
    x, y, z, w = np.moveaxis(rotation / np.linalg.norm(rotation, axis=-1, keepdims=True), -1, 0)
    rows = [
        [1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w)],
        [2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w)],
        [2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y)],
    ]
    matrices = np.zeros((*x.shape, 4, 4))
    matrices[..., :3, :3] = np.moveaxis(np.array(rows), (0, 1), (-2, -1)) * scale[..., None, :]
    matrices[..., :3, 3] = translation
    matrices[..., 3, 3] = 1
    return matrices


def decompose(matrices: Floats) -> tuple[Floats, Floats, Floats]:
    """A run of matrices as locations, scales, and Blender's w, x, y, z quaternions, each on the side of the last."""
    scale = np.linalg.norm(matrices[:, :3, :3], axis=1)
    scale[np.linalg.det(matrices[:, :3, :3]) < 0] *= -1
    (a, b, c), (d, e, f), (g, h, i) = np.moveaxis(matrices[:, :3, :3] / np.where(scale, scale, 1)[:, None], 0, -1)
    # Each row is the quaternion times one of its own parts, so the row of the largest part is the most exact.
    products = np.array(
        [
            [1 + a + e + i, h - f, c - g, d - b],
            [h - f, 1 + a - e - i, b + d, c + g],
            [c - g, b + d, 1 - a + e - i, f + h],
            [d - b, c + g, f + h, 1 - a - e + i],
        ]
    )
    rotation = products[np.diagonal(products).argmax(axis=1), :, np.arange(len(matrices))]
    rotation /= np.linalg.norm(rotation, axis=1, keepdims=True)
    rotation[1:] *= np.cumprod(np.where((rotation[1:] * rotation[:-1]).sum(axis=1) < 0, -1, 1))[:, None]
    return matrices[:, :3, 3], scale, rotation
