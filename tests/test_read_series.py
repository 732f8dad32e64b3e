"""Files as people save them read as the clean one does, or are refused with the line and cause."""

import io
import math
import subprocess
import sys

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from fishlib import fit, read_series

CLEAN = """year,catch,index
2001,1250.5,1.82
2002,1830,1.675
2003,12400,1.31
2004,2610,
2005,980,0.94
2006,0,0.9
2007,515,1.05
"""
EXPECTED = pd.DataFrame(
    {
        "year": range(2001, 2008),
        "catch": [1250.5, 1830, 12400, 2610, 980, 0, 515],
        "index": [1.82, 1.675, 1.31, math.nan, 0.94, 0.9, 1.05],
    }
)
HEADER, *LINES = CLEAN.splitlines()
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
ALIGNED = "\n".join("{:>4} {:>8} {:>7}".format(*line.split(",")) for line in [HEADER, *LINES])
STOCKS = "\n".join(
    [f"stock,{HEADER}", *(f"cod,{y},1,1" for y in range(2001, 2008)), *(f"ling,{n}" for n in LINES)]
)
YEARS, CATCHES, INDICES = zip(*(line.split(",") for line in LINES), strict=True)
WIDE = "\n".join(
    ",".join(row)
    for row in [["Series", *(f"[{y}]" for y in YEARS)], ["Catch", *CATCHES], ["CPUE", *INDICES]]
)
# FishStatJ's layout: a column of flags after each year, and totals and a credit at the foot.
FAO = "\n".join(
    [
        "Country (Name),ASFIS species (Name),Unit," + ",".join(f"[{y}],S" for y in YEARS),
        "Norway,Cod,Tonnes," + ",".join("...," for _ in YEARS),
        "Norway,Ling,Tonnes," + ",".join(f"{catch},E" for catch in CATCHES),
        "Totals - Tonnes,,," + ",".join(f"{catch}," for catch in CATCHES),
        "Made up for a test.",
    ]
)
WITH_REGION = "\n".join([f"{HEADER},région", *(f"{line},Côte" for line in LINES)])


@pytest.fixture
def read(tmp_path):
    def save_and_read(content, **options):
        path = tmp_path / "series.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_series(path, **options)

    return save_and_read


def six_years(row, header=HEADER):
    return "\n".join([header, *(row.format(year) for year in range(2001, 2007))])


SAME = {
    "clean": CLEAN,
    **{
        encoding: WITH_REGION.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "decimal commas": EUROPEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "aligned": ALIGNED,
    "aligned, with a title and a rule": "Catch and index by year\n"
    + ALIGNED.replace("index", "index\n---- -------- -------"),
    "aligned, with units": ALIGNED.replace("    catch", " catch (t)"),
    "aligned, with two-word names": ALIGNED.replace("    catch", "  Total catch"),
    "aligned, with thousands spaces": ALIGNED.replace(" 12400", "12 400"),
    "single spaces": CLEAN.replace("2610,", "2610,NA").replace(",", " "),
    "a header as a comment": "# " + CLEAN.replace("2610,", "2610,NA").replace(",", " "),
    "tabs below spaces": CLEAN.replace(HEADER, "Year\tCatch   Index").replace(",", "\t"),
    "spaces below tabs": "year\tcatch\tindex\n" + ALIGNED.partition("\n")[2].replace("   ", "  "),
    "a doubled tab": CLEAN.replace(",", "\t").replace("2003\t", "2003\t\t"),
    "R's row names": '"year" "catch" "index"\n'
    + "\n".join(
        f'"{n}" {line}'.replace("2610,", "2610,NA") for n, line in enumerate(LINES)
    ).replace(",", " "),
    **{names: CLEAN.replace(HEADER, names) for names in ("yr,ct,bt", "time,Landings_t,index1")},
    "empty years at the ends": CLEAN.replace("2001", "2000,,\n2001") + "2008,NA,NA\n",
    "one stock, once misspelt": WITH_REGION.replace("région", "stock").replace("Côte", "Cote", 1),
    "bars": CLEAN.replace(",", "|"),
    "padding": CLEAN.replace(",", " , "),
    "header spelling": CLEAN.replace(HEADER, " YEAR ,Catch (t),C.P.U.E. [kg/day]"),
    "wrapped header": CLEAN.replace("catch", '"Catch\n(t)"'),
    "title": "Catch, by year\nLake survey\n\n" + CLEAN,
    "separator hint": "sep=;\n" + EUROPEAN,
    "empty rows": CLEAN.replace("2003", "\n,,\n2003") + ",,\n\n",
    "trailing commas": "\n".join([HEADER, *(line + "," for line in LINES)]),
    "column order": "\n".join(",".join(line.split(",")[::-1]) for line in [HEADER, *LINES]),
    "falling years": "\n".join([HEADER, *LINES[::-1]]),
    "thousands commas": CLEAN.replace("12400", '"12,400"').replace("1250.5", '"1,250.5"'),
    "thousands points": EUROPEAN.replace("12400", "12.400").replace("1250", "1.250"),
    "thousands spaces": EUROPEAN.replace("12400", "12\u202f400").replace("1830", "1 830"),
    "thousands apostrophes": CLEAN.replace("12400", "12'400"),
    "exponent": CLEAN.replace("12400", "1.24E+04"),
    "full-width digits": CLEAN.replace("1250.5", "１２５０．５"),
    "units": CLEAN.replace("2001", ",t,kg\n2001"),
    "units with a number": CLEAN.replace("2001", "yr,1000 t,kg/h\n2001"),
    "aligned, with a row of units": ALIGNED.replace("index", "index\n           (t)  (kg/h)"),
    "aligned, with totals": ALIGNED + "\nTotal 19585.5",
    "totals": CLEAN + "Total,19585.5,\n",
    "totals and means": CLEAN + "Sum 2001-2007,19586,\n2001-2007 mean,2798,1.3\n",
    "totals without a label": CLEAN + ",19585.5,\n",
    "totals in German": EUROPEAN + "Gesamt;19585,5;\n",
    "a footnote": CLEAN + "Source: the harbour's records of 2008\n",
    **{
        f"a column of {empty!r} beside a full one": "\n".join(
            ["catches,year,landings,cpue,index", *(f"{empty},{line},{empty}" for line in LINES)]
        )
        for empty in ("", "NA", "0")
    },
    "years across": WIDE,
    "years across, plain": WIDE.replace("[", "").replace("]", "").replace("Series", "Year"),
    "years across, as R names them": WIDE.replace("[", "X").replace("]", "").replace("Series", ""),
    "years across, with a title": "Catch of ling\n\n" + WIDE.replace(",", ";").replace(".", ","),
    "years across, with units": WIDE.replace("Series", "Series,Unit")
    .replace("Catch", "Total catch,t")
    .replace("CPUE", "CPUE,kg/h"),
    "short row": CLEAN.replace("2610,", "2610"),
    **{f"missing as {word}": CLEAN.replace("2610,", f"2610,{word}") for word in ("NA", "#N/A")},
}


@pytest.mark.parametrize("name", SAME)
def test_reads_as_the_clean_file(read, name):
    assert_frame_equal(read(SAME[name]), EXPECTED)


REFUSED = {
    "line 4: year 2003 is missing": CLEAN.replace("2003,12400,1.31\n", ""),
    "line 4: year 2002 is repeated from line 3": CLEAN.replace("2003", "2002"),
    "line 4: the year is missing": CLEAN.replace("2003", ""),
    "line 4: year '2003.5' is not a whole": CLEAN.replace("2003", "2003.5"),
    "line 4: year '2003/04' is not a number": CLEAN.replace("2003", "2003/04"),
    "line 4: year 'Total'.*totals at the foot": CLEAN.replace("2003", "Total,3080.5,\n2003"),
    "line 2: the year is missing": CLEAN.replace("2001", ""),
    "line 8: the year is missing": CLEAN.replace("2007", ""),
    "line 8: year '2007p' is not a number": CLEAN.replace("2007", "2007p"),
    "line 9: year 'later' is not a number": CLEAN + "later,500,1\n",
    r"column '\[2003\]': catch 'lost' is not a number": WIDE.replace("12400", "lost"),
    r"column '\[2004\]': year 2003 is missing": WIDE.replace("[2003]", "[2008]"),
    "line 4: 'Catch' is repeated from line 2": WIDE + "\n" + WIDE.splitlines()[1],
    "no index, cpue or effort column.*index='Trawl'": WIDE.replace("CPUE", "Trawl"),
    "line 2: catch '1 F' is not a number": six_years("{},1 F,2,3", "year,catch,landings,index"),
    "too few years; 2 have(?s:.*)not used: 'landings'": six_years(
        "{},,2,3", "year,catches,landings,index"
    ).replace("2001,,", "2001,5,"),
    "line 4: the catch is missing": CLEAN.replace("12400", "NA"),
    "line 7: the catch is negative": "Title\n\n" + CLEAN.replace("2003,", "\n2003,−"),
    "line 4: catch 'inf' is not a number": CLEAN.replace("12400", "inf"),
    "line 4: catch '1e999' is not a number": CLEAN.replace("12400", "1e999"),
    "line 4: catch '12400¹' is not a number": CLEAN.replace("12400", "12400¹"),
    "line 4: the index is zero": CLEAN.replace("1.31", "0"),
    "line 4: the index is negative": CLEAN.replace("1.31", "-999"),
    "line 2: catch '1.250' is ambiguous": six_years("{};1.250;2", "year;catch;index"),
    "line 4: catch '12.400' is ambiguous": CLEAN.replace("12400", "12.400").replace(".5,", ","),
    "line 4: index '1,31' needs a decimal comma": CLEAN.replace("1.31", '"1,31"'),
    "line 4: the row has more cells": CLEAN.replace("12400", "12,400"),
    "line 5: the row has more cells": CLEAN.replace("2610", "2,610"),
    "line 4: .*quotation mark is not closed": WITH_REGION.replace("1.31,", '1.31,"'),
    "line 2 to line 7: too few years; 5 have": "\n".join([HEADER, *LINES[:-1]]),
    "line 1: too few years": HEADER,
    "line 1: the file is empty": "",
    "every catch is zero": six_years("{},0,1"),
    "line 1: no index, cpue or effort column": CLEAN.replace("index", "trawl"),
    "line 1: more than one catch column": six_years("{},1,2,3", f"{HEADER},Catch (kg)"),
    "'index1', 'index2'.*index='index1'": six_years("{},1,2,3", "year,catch,index1,index2"),
    "2 stocks: 'cod', 'ling'.*stock='cod'": STOCKS,
    "2 stocks: 'cod', 'ling'. Choose": STOCKS.replace("cod,20", "cod,19"),
    "column 'lake' holds 2 stocks": STOCKS.replace("stock", "lake"),
    "no catch column.*index_file=": six_years("{},1", "year,cpue"),
    "line 4: the catch is missing.*0 would say": ALIGNED.replace("12400", "     "),
    "line 5: the row has too few cells": ALIGNED.replace("     2610", "        2 610"),
    "no header names the columns": "\n".join(LINES),
    "line 2: no catch for an effort of 3": six_years("{},0,3", "year,catch,effort") + "\n2007,1,1",
    "line 2: the effort is zero": six_years("{},3,0", "year,catch,effort"),
    "line 2: catch over effort is out of": six_years("{},1e300,1e-300", "year,catch,effort"),
    "line 502: too many rows": HEADER + "".join(f"\n{year},1,1" for year in range(501)),
    "Save the sheet as CSV": b"PK\x03\x04",
    "not valid utf-16": CLEAN.encode("utf-16")[:-1],
}


@pytest.mark.parametrize("message", REFUSED)
def test_refuses_with_the_line_and_the_cause(read, message):
    with pytest.raises(ValueError, match=message):
        read(REFUSED[message])


NOTED = {
    "No index in 2004": CLEAN,
    "Columns not used: 'région'": WITH_REGION,
    "Text above the header on line 4": SAME["title"],
    "want of a catch: 2000, 2008": SAME["empty years at the ends"],
    "2008 has an index but no catch": CLEAN + "2008,,1.1",
    "beyond the last named column were not read, from line 4": CLEAN.replace("\n", ",\n").replace(
        "1.31,", "1.31,x"
    ),
    "units or other text: line 2": SAME["units"],
    "holds totals: line 9": SAME["totals"],
    "no year and no number: line 9": SAME["a footnote"],
    "years run across": WIDE,
    "catch was taken from 'landings', because there is no number above zero in 'catches'": (
        SAME["a column of 'NA' beside a full one"]
    ),
    "sorted by year": SAME["falling years"],
    "'12,400' was read as 12400": SAME["thousands commas"],
    "'1.250' was read as 1.25": six_years("{}\t1.250\t2", "year\tcatch\tindex"),
}


@pytest.mark.parametrize("note", NOTED)
def test_what_was_left_out_or_inferred_reaches_the_summary_once(read, note):
    assert fit(read(NOTED[note]), "capacity").summary().count(note) == 1


def test_a_clean_file_has_no_notes(read):
    assert read(six_years("{},1.250,2")).attrs["notes"] == []


@pytest.mark.parametrize(("decimal", "catch"), [(".", 1.25), (",", 1250)])
def test_the_caller_can_settle_the_decimal_mark(read, decimal, catch):
    series = read(six_years("{};1.250;2", "year;catch;index"), decimal=decimal)
    assert series["catch"].tolist() == [catch] * 6


def test_a_decimal_mark_that_the_file_contradicts_is_refused(read):
    with pytest.raises(ValueError, match="line 2: catch '1250.5' needs a decimal point"):
        read(CLEAN, decimal=",")


def test_effort_gives_the_index_and_a_closed_year_has_none(read):
    series = read(six_years("{},60,4", "year,catch,effort") + "\n2007,0,0")
    assert series["index"][:6].tolist() == [15] * 6
    assert math.isnan(series["index"][6])


def test_an_index_is_preferred_to_effort(read):
    assert read(six_years("{},60,4,7", "year,catch,effort,cpue"))["index"].tolist() == [7] * 6


@pytest.mark.parametrize(
    "frame",
    [
        EXPECTED[::-1],
        EXPECTED.set_index("year"),
        EXPECTED.convert_dtypes(),
        EXPECTED.astype(str),
        EXPECTED.set_index("year").T,
        pd.read_csv(io.StringIO(WIDE)),
        EXPECTED.rename(columns=str.upper).assign(boats=3),
    ],
)
def test_reads_a_dataframe_and_leaves_it_alone(frame):
    before = frame.copy()
    assert_frame_equal(read_series(frame), EXPECTED)
    assert_frame_equal(frame, before)


def test_the_caller_can_name_the_columns(read):
    text = EUROPEAN.replace("year;catch;index", "Jahr;Fang (t);Dichte")
    assert_frame_equal(read(text, year="jahr", catch="Fang", index="Dichte"), EXPECTED)
    several = six_years("{},60,4,7,9", "year,catch,days,index1,index2")
    assert read(several, index="index2")["index"].tolist() == [9] * 6
    assert read(several, effort="days")["index"].tolist() == [15] * 6


def test_a_plain_name_is_preferred_to_another_for_the_same_thing(read):
    series = read(six_years("1,{},2,3,4,5", "time,year,landings,catch,bt,cpue"))
    assert series.iloc[0].tolist() == [2001, 3, 5]


@pytest.mark.parametrize(
    "text", [STOCKS, STOCKS.replace("ling", "").replace(",2001,12", "ling,2001,12")]
)
def test_the_caller_can_choose_a_stock(read, text):
    assert_frame_equal(read(text, stock="ling"), EXPECTED)
    assert_frame_equal(read_series(pd.read_csv(io.StringIO(text)), stock="ling"), EXPECTED)


def test_an_empty_column_is_judged_for_the_chosen_stock_alone(read):
    cod = six_years("cod,9,{},7,1", "stock,catches,year,landings,index")
    text = "\n".join([cod, "cod,54,Total,42,", *(f"ling,NA,{line}" for line in LINES)])
    assert read(text, stock="cod")["catch"].tolist() == [9] * 6
    assert_frame_equal(read(text, stock="ling"), EXPECTED)
    with pytest.raises(ValueError, match="every catch is zero or missing"):
        read(text, stock="ling", catch="catches")


def test_effort_stands_in_for_an_empty_index(read):
    assert read(six_years("{},60,4,", "year,catch,effort,cpue"))["index"].tolist() == [15] * 6


def test_a_row_of_an_export_of_catches_is_chosen_and_joined_to_an_index(read):
    surveys = EXPECTED.drop(columns="catch")
    series = read(FAO, stock="Ling", index_file=surveys)
    assert_frame_equal(series, EXPECTED)
    assert "The catch was taken from line 3." in series.attrs["notes"]
    assert "Not read, as it holds totals: line 4." in series.attrs["notes"]
    assert_frame_equal(read(FAO, stock="Totals - Tonnes", index_file=surveys), EXPECTED)
    with pytest.raises(ValueError, match="holds 2 stocks: 'Cod', 'Ling'"):
        read(FAO, index_file=surveys)
    with pytest.raises(ValueError, match="line 3: 'catch' is repeated from line 2"):
        read(FAO, stock="Norway", index_file=surveys)
    with pytest.raises(ValueError, match="no index, cpue or effort column.*index_file="):
        read(FAO, stock="Ling")


def test_stocks_are_told_apart_where_the_years_run_across(read):
    header, catch, index = WIDE.splitlines()
    rows = [f"Stock,{header}", f"cod,Catch{',1' * 7}", f",CPUE{',1' * 7}", f"ling,{catch}"]
    assert_frame_equal(read("\n".join([*rows, f",{index}"]), stock="ling"), EXPECTED)


def test_a_database_of_many_stocks_is_read_up_to_the_limit(read, monkeypatch):
    others = "".join(f"\nstock {n},{year},1000,1" for n in range(8000) for year in YEARS)
    assert len(others) > 1_000_000
    assert_frame_equal(read(STOCKS + others, stock="ling"), EXPECTED)
    monkeypatch.setattr("fishlib.assessment._file._MAX_BYTES", 1000)
    with pytest.raises(ValueError, match=r"line \d+: the file is too large.*1,000 bytes"):
        read(STOCKS + others, stock="ling")


def test_a_column_of_biomass_called_stock_is_not_a_list_of_stocks():
    assert_frame_equal(read_series(EXPECTED.assign(stock=range(7))), EXPECTED)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"stock": "lign"}, "no stock 'lign'. The nearest: 'ling'"),
        ({"index": "trawl"}, "index='trawl' must name exactly one of the columns 'stock', 'year'"),
        ({"index": "catch", "catch": "catch"}, "one column cannot be two"),
        ({"index": "index", "effort": "index"}, "not both"),
    ],
)
def test_a_wrong_choice_is_refused(read, options, message):
    with pytest.raises(ValueError, match=message):
        read(STOCKS, **options)


def test_a_stock_that_no_column_names_is_refused(read):
    with pytest.raises(ValueError, match="no column holds that name"):
        read(CLEAN, stock="cod")


def test_an_index_file_is_joined_by_year(read, tmp_path):
    surveys = EXPECTED.drop(columns="catch").dropna().rename(columns={"index": "trawl"})
    path = tmp_path / "surveys.csv"
    surveys[::-1].assign(line=1).to_csv(path, sep=";", decimal=",", index=False)
    catches = EXPECTED.drop(columns="index").to_csv(index=False)
    assert_frame_equal(read(catches, index_file=path, index="trawl"), EXPECTED)
    with pytest.raises(ValueError, match="index_file, line 1: .*'trawl', 'line'.*index='trawl'"):
        read(catches, index_file=path)


def test_only_the_first_index_after_the_last_catch_is_kept(read):
    series = read(CLEAN.replace("2001", "2000,,2\n2001") + "2008,,1.1\n2009,,1.2")
    assert_frame_equal(series[:-1], EXPECTED)
    assert series.iloc[-1].tolist() == pytest.approx([2008, math.nan, 1.1], nan_ok=True)
    assert "Left out, for want of a catch: 2000, 2009." in series.attrs["notes"]
    assert_frame_equal(read_series(series), series)


def test_a_dataframe_fault_names_its_row():
    with pytest.raises(ValueError, match="row 2: the catch is negative"):
        read_series(EXPECTED.replace(12400, -1))


def test_bad_arguments(tmp_path):
    with pytest.raises(TypeError, match="CSV path or a DataFrame"):
        read_series([1, 2])
    with pytest.raises(ValueError, match="decimal must be"):
        read_series(EXPECTED, decimal=";")
    with pytest.raises(FileNotFoundError):
        read_series(tmp_path / "absent.csv")


def test_importing_fishlib_does_not_load_pandas():
    code = "import sys, fishlib; print('pandas' in sys.modules, 'read_series' in dir(fishlib))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False True\n"
