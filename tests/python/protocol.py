"""Holds one program's replies against another's: python3 protocol.py DMD.csv REFERENCE WORD...

It speaks the protocol without the package, so that the words may start another system's program under an emulator.
"""
import csv
import json
import signal
import subprocess
import sys
from array import array

with open(sys.argv[1]) as file:
    ROWS = list(csv.DictReader(file)) * 100

# Bytes such as 10, 13 and 26 would not survive a pipe in text mode.
COLUMNS = [
    ({"name": "état", "type": "uint8", "levels": ["no", "yes"]}, array("B", (int(row["carrier"]) for row in ROWS))),
    ({"name": "pk", "type": "float64"}, array("d", (float(row["pk"]) for row in ROWS))),
    ({"name": "small", "type": "int64"}, array("q", (place % 27 for place in range(len(ROWS))))),
]


def send(child, *words):
    request = {"words": ["auc", "the table", "--label=état", *words], "views": ["svg"], "rows": len(ROWS)}
    child.stdin.write(json.dumps({**request, "columns": [column for column, _ in COLUMNS]}).encode() + b"\n")
    child.stdin.write(b"".join(values.tobytes() for _, values in COLUMNS))
    child.stdin.flush()


def ask(child, *words):
    send(child, *words)
    reply = next(line for line in map(json.loads, child.stdout) if "status" in line)
    return reply["status"], reply["said"], reply.get("views"), reply.get("document", {}).get("results")


def replies_of(*program):
    def start():
        return subprocess.Popen([*program, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    idle = start()
    replies = [ask(idle), ask(idle, "--level=95"), ask(idle, "--method=bca", "--resamples=200")]
    idle.stdin.close()
    assert idle.wait(60) == 0, "An idle child must end with its requests."

    busy = start()
    send(busy, "--method=percentile", "--resamples=1000000000")
    assert any("%" in json.loads(line).get("progress", "") for line in busy.stdout)
    busy.stdout.close()
    busy.stdin.close()

    # Wine ends an exiting process's other threads by SIGQUIT, which at times becomes the status of the whole.
    clean = (0, -signal.SIGQUIT) if program[0] == "wine" else (0,)
    assert busy.wait(60) in clean, "A busy child must end when nobody listens."
    return replies


expected = replies_of(sys.argv[2])
assert [status for status, *_ in expected] == [0, 2, 0]
assert replies_of(*sys.argv[3:]) == expected
print(f"{len(expected)} replies are those of x64, and the child ends with its pipes.")
