"""The version 4 and version 5 prices for each row of a CSV file: lazy, streaming Polars."""

import sys

import polars as pl

CAP = 160.0
CREDITS = CAP / 1.18


def wacc(issuance: float) -> pl.Expr:
    risk_free = pl.col("RISK_FREE_RATE") / 100
    equity = (risk_free + 0.83 * 0.06) * 0.6 / (1 - 0.3 * 0.5)
    debt = (risk_free + pl.col("DRP") / 100 + issuance) * 0.4
    return (1 + equity + debt) / 1.029 - 1


def price(rate: pl.Expr, years: float) -> pl.Expr:
    outlay = pl.col("PC") * (1 + pl.col("M") / 100) * CAP + pl.col("TC") + pl.col("FFC") + pl.col("LC")
    annuity = outlay * (1 + rate) ** years * rate / (1 - (1 + rate) ** -15)
    return ((pl.col("ANNUALISED_FIXED_OM") + annuity / CREDITS) / 100).round() * 100


def main(rows: str, out: str) -> None:
    (
        pl.scan_csv(rows)
        .with_columns(old=wacc(0).round(4, mode="half_away_from_zero"), new=wacc(0.00125))
        .select("id", MRCP_old=price(pl.col("old"), 2), MRCP_new=price(pl.col("new"), 0.5))
        .with_columns(MRCP_delta=pl.col("MRCP_new") - pl.col("MRCP_old"))
        .sink_csv(out)
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
