"""A plain read-compute-print evaluator that takes 50 ms a candidate."""

import json
import sys
import time

for line in sys.stdin:
    request = json.loads(line)
    x, y = request["variables"]["x"], request["variables"]["y"]
    time.sleep(0.05)
    outputs = {"near": x**2 + y**2, "far": (x - 1) ** 2 + (y - 1) ** 2}
    print(json.dumps({"id": request["id"], "outputs": outputs}), flush=True)
