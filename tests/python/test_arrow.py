"""Arrow's arrays and tables, shown to the package through the protocol alone, against a count of pairs."""

import gc
import random
import sys
from datetime import date, datetime, timedelta
from decimal import Decimal

import gpuroc
import pytest

pa = pytest.importorskip("pyarrow")
pytestmark = pytest.mark.filterwarnings("ignore::gpuroc.GpuRocWarning")

RANDOM = random.Random(1)
Y = [row % 2 for row in range(90)]
X = [RANDOM.randrange(40) + 10 * ill for ill in Y]


@pytest.fixture(autouse=True, params=["alone", "with NumPy"])
def libraries(request, monkeypatch):
    pytest.importorskip("numpy")
    if request.param == "alone":
        monkeypatch.setitem(sys.modules, "numpy", None)


def area(truth, scores):
    cases, controls = ([x for y, x in zip(truth, scores) if y == side and x is not None] for side in (1, 0))
    return pytest.approx(sum((a > b) + (a == b) / 2 for a in cases for b in controls) / len(cases) / len(controls), abs=1e-12)


def only(value):
    name = "__arrow_c_array__" if hasattr(value, "__arrow_c_array__") else "__arrow_c_stream__"
    return type("Foreign", (), {name: lambda self: getattr(value, name)()})()


@pytest.mark.parametrize(
    "kind, convert",
    [
        *((kind, int) for kind in (pa.int8(), pa.uint16(), pa.int32(), pa.uint64(), pa.float32(), pa.float64())),
        *((kind, str) for kind in (pa.string(), pa.large_string(), pa.string_view())),
        (pa.string_view(), lambda x: f"{x:.20f}"),
        (pa.decimal128(9, 2), lambda x: Decimal(x) / 4),
        (pa.duration("ms"), lambda x: timedelta(seconds=x)),
    ],
)
def test_scores_of_any_type_in_slices_and_chunks(kind, convert):
    for scores in X, [None if row % 7 == 0 else x for row, x in enumerate(X)]:
        whole = pa.array([x if x is None else convert(x) for x in scores], kind)
        truth = pa.array(list(map(bool, Y)))
        assert gpuroc.auc(only(truth[11:]), only(whole[11:])).estimate == area(Y[11:], scores[11:])
        assert gpuroc.auc(truth, only(pa.chunked_array([whole[:13], whole[13:13], whole[13:]]))).estimate == area(Y, scores)


@pytest.mark.parametrize(
    "groups", [["b", "a"], [date(2020, 2, 29), date(1969, 1, 1)], [datetime(2020, 1, 1, 5), datetime(2001, 1, 1)]]
)
def test_a_table_has_names_and_groups(groups):
    by = pa.array([groups[row >= 40] for row in range(90)])
    table = pa.table({"y": Y, "x": X, "g": by, "coded": by.dictionary_encode(), "unused": [[1]] * 90})[3:]
    for source in table, only(table), only(table.to_batches()[0]):
        for name in "g", "coded":
            result = gpuroc.auc(source, label="y", marker="x", by=name, own_groups=True)
            assert [(row.group, row.estimate) for row in result] == [
                (groups[0], area(Y[3:40], X[3:40])),
                (groups[1], area(Y[40:], X[40:])),
            ]
    with pytest.raises(gpuroc.GpuRocError, match="column 'unused' has the type"):
        gpuroc.auc(table, label="y", marker="unused")


def test_an_ordered_dictionary_is_a_rating():
    codes = [x // 20 for x in X]
    grades = pa.DictionaryArray.from_arrays(codes, ["low", "mid", "high"], ordered=True)
    assert gpuroc.auc(Y, grades).estimate == area(Y, codes)


def test_what_was_read_is_released():
    gc.collect()
    before = pa.total_allocated_bytes()
    gpuroc.auc(only(pa.table({"y": Y, "x": X})), label="y")
    gc.collect()
    assert pa.total_allocated_bytes() == before


def test_a_structure_with_null_rows_is_refused():
    columns = [pa.array(Y), pa.array(X)]
    rows = pa.StructArray.from_arrays(columns, ["y", "x"], mask=pa.array([place < 3 for place in range(90)]))
    with pytest.raises(gpuroc.GpuRocError, match="null as a whole"):
        gpuroc.auc(only(rows), label="y")
    assert gpuroc.auc(only(rows[3:]), label="y").estimate == area(Y[3:], X[3:])
