"""Saves six subjects in the present folder, as pandas, NumPy and openpyxl do by default."""

import numpy as np
import openpyxl
import pandas as pd

frame = pd.DataFrame({"y": [0, 0, 0, 1, 1, 1], "s": [0.125, 0.5, 0.25, 0.375, 0.75, 0.875]}, index=[40, 3, 17, 8, 25, 3])

frame.to_csv("pandas.csv")
frame.to_csv("pandas.csv.gz")
frame.to_excel("pandas.xlsx")
frame.astype({"y": bool, "s": "float32"}).to_csv("types.csv")
pd.read_csv("pandas.csv").to_csv("twice.csv")
pd.read_csv("twice.csv").to_csv("thrice.csv")
frame.reset_index().to_csv("reset.csv", index=False)
frame.reset_index().reset_index().to_csv("reset-twice.csv")
frame.set_index("y").to_excel("indexed.xlsx")
frame.assign(id=list("abcdef")).set_index(["y", "id"]).to_excel("merged.xlsx")
with pd.ExcelWriter("codebook.xlsx") as book:
    pd.DataFrame({"variable": ["y", "s"], "position": [1, 2], "width": [1, 5]}).to_excel(book, "Codebook", index=False)
    frame.to_excel(book, "Data", index=False)

np.savetxt("numpy.txt", frame, header="y s")
np.savetxt("numpy.csv", frame, delimiter=",", header="y,s")
np.savetxt("numpy-mixed.txt", frame, header="Run 7\ny,s", footer="six rows")
np.savetxt("numpy.tsv", frame, fmt="%g", delimiter="\t", header="y\ts")

notes = openpyxl.Workbook()
for row in [["Table 1"], list(frame), *frame.values.tolist(), [], ["* measured twice"], ["Source: the laboratory"]]:
    notes.active.append(row)
notes.active.merge_cells("A1:B1")
notes.save("notes.xlsx")
