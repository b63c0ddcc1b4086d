"""An evaluator that hands each candidate to a Dask cluster. See cluster.toml.

cluster.py [SCHEDULER]    without an address it starts a small cluster on this machine
"""

import json
import os
import sys
import threading
from functools import partial

from distributed import Client, Future


def simulate(wire: float, coil: float, turns: int) -> dict[str, float]:
    """Runs on a worker. Put your simulation here."""
    return {"mass": 1.94e-5 * wire**2 * coil * turns, "rate": 1e4 * wire**4 / coil**3 / turns}


def connect() -> Client:
    if len(sys.argv) > 1:
        return Client(sys.argv[1])
    return Client(n_workers=2, host="127.0.0.1", scheduler_port=0, dashboard_address=None)


def main() -> None:
    # Only replies may reach standard output, so whatever else prints goes to standard error.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    lock = threading.Lock()
    # Dask forgets a task when nothing refers to its future.
    under_way: dict[int, Future] = {}

    def reply(candidate: int, future: Future) -> None:
        try:
            line = json.dumps({"id": candidate, "outputs": future.result()})
        except Exception as error:  # noqa: BLE001 (whatever it is, it fails this candidate alone)
            line = json.dumps({"id": candidate, "error": repr(error)})
        with lock:
            print(line, file=replies, flush=True)
        del under_way[candidate]

    with connect() as client:
        for line in sys.stdin:
            request = json.loads(line)
            future = client.submit(partial(simulate, **request["variables"]), pure=False)
            under_way[request["id"]] = future
            future.add_done_callback(partial(reply, request["id"]))


if __name__ == "__main__":
    main()
