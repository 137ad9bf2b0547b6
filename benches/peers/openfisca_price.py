"""The version 4 and version 5 prices for each row of a CSV file: OpenFisca, with pandas."""

import sys
from typing import Any

import numpy as np
import pandas as pd
from openfisca_core.entities import build_entity
from openfisca_core.periods import DateUnit
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

CAP = 160.0
# The years in which each version's formulas apply.
OLD, NEW = "2011", "2012"
FACILITY = build_entity("facility", "facilities", "A facility", is_person=True)


def wacc(facility: Any, year: Any, issuance: float) -> Any:
    risk_free = facility("RISK_FREE_RATE", year) / 100
    equity = (risk_free + 0.83 * 0.06) * 0.6 / (1 - 0.3 * 0.5)
    debt = (risk_free + facility("DRP", year) / 100 + issuance) * 0.4
    return (1 + equity + debt) / 1.029 - 1


def capital_cost(facility: Any, year: Any, years: float) -> Any:
    station = facility("PC", year) * (1 + facility("M", year) / 100) * CAP
    outlay = station + facility("TC", year) + facility("FFC", year) + facility("LC", year)
    return outlay * (1 + facility("WACC", year)) ** years


def price(facility: Any, year: Any) -> Any:
    rate = facility("WACC", year)
    annuity = facility("CAPCOST", year) * rate / (1 - (1 + rate) ** -15)
    return np.round(facility("ANNUALISED_FIXED_OM", year) + annuity / (CAP / 1.18), -2)


FORMULAS: dict[str, dict[str, Any]] = {
    "WACC": {
        f"formula_{OLD}": lambda facility, year: np.round(wacc(facility, year, 0), 4),
        f"formula_{NEW}": lambda facility, year: wacc(facility, year, 0.00125),
    },
    "CAPCOST": {
        f"formula_{OLD}": lambda facility, year: capital_cost(facility, year, 2),
        f"formula_{NEW}": lambda facility, year: capital_cost(facility, year, 0.5),
    },
    "MRCP": {"formula": price},
}


def main(rows: str, out: str) -> None:
    frame = pd.read_csv(rows)
    inputs = list(frame.columns[1:])
    system = TaxBenefitSystem([FACILITY])
    for name in [*inputs, *FORMULAS]:
        period = DateUnit.YEAR if name in FORMULAS else DateUnit.ETERNITY
        members = {"value_type": float, "entity": FACILITY, "definition_period": period}
        system.add_variable(type(name, (Variable,), members | FORMULAS.get(name, {})))
    simulation = SimulationBuilder().build_default_simulation(system, len(frame))
    for name in inputs:
        simulation.set_input(name, OLD, frame[name].to_numpy())
    old, new = simulation.calculate("MRCP", OLD), simulation.calculate("MRCP", NEW)
    pd.DataFrame({"id": frame["id"], "MRCP_old": old, "MRCP_new": new, "MRCP_delta": new - old}).to_csv(out, index=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
