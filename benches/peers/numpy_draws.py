"""Monte Carlo draws of the version 5 price, with their percentiles, in NumPy."""

import json
import sys

import numpy as np


def main(count: int) -> None:
    random = np.random.default_rng(1)
    station = random.normal(790_634.25, 50_000, count) * (1 + random.triangular(0.15, 0.186, 0.25, count)) * 160
    debt = (0.0514 + random.uniform(0.04, 0.06, count) + 0.00125) * 0.4
    rate = (1 + (0.0514 + 0.83 * 0.06) * 0.6 / 0.85 + debt) / 1.029 - 1
    capital = (station + 49_083_484.08 + 2_670_126.35 + 772_904.19) * np.sqrt(1 + rate)
    price = 26_648.64 + capital * rate / (1 - (1 + rate) ** -15) / (160 / 1.18)
    print(json.dumps({"mean": price.mean(), "percentiles": np.percentile(price, [5, 25, 50, 75, 95]).tolist()}))


if __name__ == "__main__":
    main(int(sys.argv[1]))
