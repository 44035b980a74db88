"""A Splitlab strategy in Python: splitlab prove problem.p --strategy 'process:command=python3 agent.py'"""
import json
import sys

# For each kind of choice, what a unit of some features is worth. The highest score comes first.
WORTH = {
    "split": {"remainderSize": -100, "weight": -1},
    "assert": {"weight": -1},
    "clause": {"weight": -1, "unrelated": -2, "placeholders": -0.5, "goalLinks": 1},
}

for line in sys.stdin:
    message = json.loads(line)
    if message["type"] == "start":
        if message["version"] != 1 or message["mode"] != "score":
            sys.exit("this agent scores items, by version 1 of the protocol")
        names = message["features"]
        terms = {
            choice: [(names[choice].index(name), value) for name, value in worth.items()]
            for choice, worth in WORTH.items()
        }
    elif message["type"] == "score":
        scores = [
            sum(value * item["features"][at] for at, value in terms[message["choice"]])
            for item in message["items"]
        ]
        print(json.dumps({"scores": scores}), flush=True)
