"""The change in the price from the fuel rule, in plain Python: the least that a script could do."""

WACC = 0.0814


def price(hours: float) -> float:
    fuel = 2_176_159.10 + hours * 160 * 12.2 / 0.0386 * 0.814
    capital = (790_634.25 * 1.186 * 160 + 49_083_484.08 + fuel + 772_904.19) * (1 + WACC) ** 2
    return 26_648.64 + capital * WACC / (1 - (1 + WACC) ** -15) / (160 / 1.18)


if __name__ == "__main__":
    print(price(14) - price(12))
