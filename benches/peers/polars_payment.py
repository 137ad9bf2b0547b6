"""The availability payment over a CSV file of five-minute prices, in Polars."""

import sys

import polars as pl

# Each period's margin, times its reserve less load following and interruptible load, in MW.
PEAK = 0.14 * (221.01 - 72 - 42)
OFF_PEAK = 0.27 * (200.03 - 72 - 42)


def main(rows: str) -> None:
    is_peak = pl.col("Trading Interval").dt.hour().is_between(8, 21)
    payment = pl.col("Final Price ($/MWh)") * pl.when(is_peak).then(PEAK).otherwise(OFF_PEAK) * 5 / 60
    print(pl.scan_csv(rows, try_parse_dates=True).select(payment.sum()).collect().item())


if __name__ == "__main__":
    main(sys.argv[1])
