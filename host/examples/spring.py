"""An evaluator: it reads a candidate a line, and writes its outputs. See spring.toml."""

import json
import sys

for line in sys.stdin:
    request = json.loads(line)
    wire, coil, turns = (request["variables"][name] for name in ("wire", "coil", "turns"))
    outputs = {"mass": 1.94e-5 * wire**2 * coil * turns, "rate": 1e4 * wire**4 / coil**3 / turns}
    print(json.dumps({"id": request["id"], "outputs": outputs}), flush=True)
