"""Exact Shapley values of 16 inputs to a product over a sum, in NumPy."""

import json
from math import comb

import numpy as np

COUNT = 16


def main() -> None:
    mixtures = np.arange(1 << COUNT)
    is_new = (mixtures[:, None] >> np.arange(COUNT)) & 1
    inputs = 1 + np.where(is_new, 0.03, 0.01) * np.arange(1, COUNT + 1)
    values = inputs[:, ::2].prod(axis=1) / inputs[:, 1::2].sum(axis=1)
    weights = np.array([1 / (COUNT * comb(COUNT - 1, size)) for size in range(COUNT)])
    sizes = is_new.sum(axis=1)
    shares = []
    for cause in range(COUNT):
        without = mixtures[is_new[:, cause] == 0]
        shares.append(float(weights[sizes[without]] @ (values[without | 1 << cause] - values[without])))
    print(json.dumps(shares))


if __name__ == "__main__":
    main()
