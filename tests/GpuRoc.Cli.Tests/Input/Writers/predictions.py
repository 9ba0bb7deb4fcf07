"""Saves predictions as people do. Each printed line is a call, and then the call that it must equal or the error that
it gives.
"""

import gzip
import json
import os
import sys

import numpy as np
import openpyxl
import pandas as pd

os.chdir(sys.argv[1])
random = np.random.default_rng(7)


def same(call, table, options="", command="auc"):
    name = f"same{len(os.listdir())}.csv"
    pd.DataFrame(table).to_csv(name, index=False, float_format="%.17g")
    print(f"{command} {call}|{command} {name} --label y {options}".strip())


def wide(scores):
    return {f"p_{k}": column.astype(float) for k, column in enumerate(scores.T)}


for case in range(48):
    rows, width = random.integers(8, 60), random.integers(1, 4)
    y = random.permutation(np.arange(rows) % 2)
    kind = random.choice(["<f8", ">f8", "<f4", ">f4", "<f2", "<i8", ">i4", "<i2", "i1", "u1", "<u8"])
    scores = (random.normal(size=(rows, width)) * 20 + 10 * y[:, None]).clip(0 if "u" in kind else -120, 120).astype(kind)
    truth = np.array(["no", "yes"], random.choice(["U", "S"]))[y] if case % 4 == 0 else y.astype(random.choice(list("?bif")))
    saved = np.asfortranarray(scores) if case % 2 else scores[:, 0] if width == 1 else scores
    if case % 3:
        (np.savez, np.savez_compressed)[case % 3 - 1](f"{case}.npz", truth=truth, p=saved, classes=["no", "yes"], seed=3)
        same(f"{case}.npz --label truth", {"y": y, **wide(scores)})
    else:
        np.save(f"y{case}.npy", truth)
        np.save(f"s{case}.npy", saved)
        same(f"y{case}.npy s{case}.npy --label 1", {"y": y, **wide(scores)})

y = np.arange(60) % 2
frame = pd.DataFrame({"y": y, "s": (random.normal(size=60) + y).round(6), "site": np.arange(60) // 2 % 3 + 10**17})
frame.loc[3, "s"] = np.nan
np.save("records.npy", frame.to_records(index=False))
np.save("table.npy", frame[["y", "s"]].to_numpy())
np.savez("unnamed.npz", y, frame.s)
frame.to_json("lines.jsonl", orient="records", lines=True)
frame.to_json("lines.jsonl.gz", orient="records", lines=True)
frame.to_json("array.json", orient="records", indent=2)
frame.to_json("columns.json")
with open("dumped.jsonl", "w") as file:
    for row in frame.to_dict("records"):
        print(json.dumps({"text": "é\ud83d\n", "y": bool(row["y"]), "s": [row["s"]], "meta": {"site": row["site"]}}), file=file)
with gzip.open("table.npy.gz", "wb") as file:
    np.save(file, frame[["y", "s"]].to_numpy())

for name in ["records.npy", "lines.jsonl", "lines.jsonl.gz", "array.json"]:
    same(f"{name} --label y --by site", frame, "--by site")
same("dumped.jsonl --label y --by meta.site", frame, "--by site")
for call in ["table.npy --label 1", "table.npy.gz --label table_0", "unnamed.npz --label arr_0"]:
    same(call, frame, "--marker s")

kinds, chances = np.arange(60) % 3, random.dirichlet([1, 1, 1], 60).round(6)
np.savez("classes.npz", y=kinds, p=chances)
pd.DataFrame({"y": kinds, "p": list(chances)}).to_json("classes.jsonl", orient="records", lines=True)
for name in ["classes.npz", "classes.jsonl"]:
    same(f"{name} --label y --scores p_", {"y": kinds, **wide(chances)}, "--scores p_", "multiclass")

np.save("y.npy", y)
np.save("objects.npy", frame.s.astype(object))
np.save("short.npy", frame.s[:50])
book = openpyxl.Workbook()
for sheet in ["TRUTH", "FP", "TP"]:
    book.create_sheet(sheet).append(["CaseID", "LesionID"])
book.save("jafroc.xlsx")
frame.to_stata("frame.dta")
print("auc y.npy objects.npy --label 1|!pickled Python objects")
print("auc y.npy short.npy --label 1|!has 50 rows, and the others 60")
print("auc columns.json --label y|!holds a single JSON object")
print("auc y.npy lines.jsonl --label 1|!Name the column of the subjects with --id")
print("readers jafroc.xlsx --label truth|!a JAFROC workbook")
print("auc frame.dta --label y|!a Stata file")
