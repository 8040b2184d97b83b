"""Solves and simulates four-stages with stockpyl and with Echelon, and checks that they agree."""

import os
import time

import numpy as np
from stockpyl import helpers, ssm_serial
from stockpyl.sim import simulation
from stockpyl.supply_chain_network import echelon_to_local_base_stock_levels, serial_system

import echelon
from echelon._jvm import java_class

# From the mill down. stockpyl's retailer orders after demand, which takes a period more.
HOLDING, LEAD_TIMES, MEAN, SHORTAGE = [0.25, 0.5, 0.75, 1], [1, 1, 1, 1], 4, 9
# stockpyl charges the sender's holding cost on goods in transit; Echelon does not.
IN_TRANSIT = MEAN * sum(cost * lead for cost, lead in zip(HOLDING, LEAD_TIMES[1:], strict=False))


def find_nearest(array, values, *rest, **more):
    """stockpyl 1.0 mixes scalars and arrays here in a way that NumPy 2 refuses."""
    found = helpers.find_nearest(array, np.atleast_1d(values), *rest, **more)
    return found if np.ndim(values) else found[0]


ssm_serial.find_nearest = find_nearest


def timed(work):
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def chain(levels=(0, 0, 0, 0)):
    return serial_system(
        num_nodes=4,
        node_order_in_system=[4, 3, 2, 1],
        local_holding_cost=HOLDING,
        echelon_holding_cost=[0.25] * 4,
        shipment_lead_time=LEAD_TIMES,
        stockout_cost=[0, 0, 0, SHORTAGE],
        demand_type="P",
        mean=MEAN,
        policy_type="BS",
        base_stock_level=list(levels),
    )


def main():
    os.environ["ECHELON_CACHE"] = "off"
    (levels, theirs), seconds = timed(
        lambda: ssm_serial.optimize_base_stock_levels(
            network=chain(), ltd_upper_tail_prob=1e-10, sum_ltd_upper_tail_prob=1e-14
        )
    )
    theirs -= IN_TRANSIT
    print(f"stockpyl: optimum {theirs:.4f} in {seconds:.2f} s, levels {levels}")
    firms = echelon.parallel_env("four-stages").possible_agents
    board, seconds = timed(lambda: echelon.solve("four-stages", episodes=2))
    ours = board["policies"]["team-optimum"]["total"]
    found = [row["level"] for row in board["findings"]["baseStockLevels"]["rows"]]
    print(f"Echelon: optimum {ours:.4f} in {seconds:.2f} s, levels {found}")
    if abs(theirs / ours - 1) > 1e-3:
        raise SystemExit("the optima differ")

    local, periods = echelon_to_local_base_stock_levels(chain(), levels), 10_000
    network = chain([local[node] for node in (4, 3, 2, 1)])
    options = {"rand_seed": 1, "progress_bar": False, "consistency_checks": "N"}
    total, seconds = timed(lambda: simulation(network, periods, **options))
    print(
        f"stockpyl: simulated {total / periods - IN_TRANSIT:.3f}, {periods / seconds:,.0f} a second"
    )

    supply = java_class("echelon.SupplyChain").open("four-stages")
    policies = java_class("java.util.ArrayList")(
        [supply.policy(one, "base-stock") for one in firms]
    )
    score, seconds = timed(lambda: supply.evaluate(policies, 25_000, 1))
    print(f"Echelon: simulated {score.total():.3f}, {25_000 * 200 / seconds:,.0f} a second")


if __name__ == "__main__":
    main()
