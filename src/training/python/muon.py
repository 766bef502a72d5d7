"""Muon (Jordan et al., 2024): momentum made orthogonal, which learns in fewer steps."""

import torch
from torch import Tensor, nn

MOMENTUM = 0.95
DECAY = 0.02


def orthogonal(matrix: Tensor) -> Tensor:
    """Nearly the closest orthogonal matrix, by five Newton-Schulz steps."""
    tall = matrix.shape[0] > matrix.shape[1]
    x = matrix.T if tall else matrix
    x = x / (x.norm() + 1e-12)
    for _ in range(5):
        gram = x @ x.T
        x = torch.addmm(x, torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315), x, beta=3.4445)
    return x.T if tall else x


class Muon:
    def __init__(self, matrices: list[nn.Parameter]) -> None:
        self.velocities = {matrix: torch.zeros_like(matrix) for matrix in matrices}

    def step(self, rate: float) -> None:
        for matrix, velocity in self.velocities.items():
            assert matrix.grad is not None
            velocity.mul_(MOMENTUM).add_(matrix.grad)
            direction = orthogonal(matrix.grad + MOMENTUM * velocity)
            size = max(1, matrix.shape[0] / matrix.shape[1]) ** 0.5
            matrix.data.mul_(1 - rate * DECAY).sub_(direction, alpha=rate * size)
