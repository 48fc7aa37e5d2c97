"""What stands round a table's data is passed over with a note, and a doubt names its flag."""

import shlex

import pytest


def rows(count, form="{i},{v}\n", start=1):
    return "".join(form.format(i=i, v=3 * i + 1) for i in range(start, start + count))


def series(count):
    return [3 * i + 1 for i in range(1, count + 1)]


def short(value):
    return ascii(value)[:36]


LONG = 20_000  # Rows enough for several windows of text.
FRUIT = "fruit,kg\nfig,7\nplum,12\nquince,31\n"
DAYS = "day,kg\n1,7\n2,12\n3,31\n"
KG = [7, 12, 31]


@pytest.mark.parametrize(
    ("content", "flags", "values", "note"),
    [
        # Below the data
        (FRUIT + "Total:,50\n", "--column kg", KG, "row of totals ('Total:,50' on line 5)"),
        (FRUIT + "All,50\n", "--column kg", KG, "totals"),
        (FRUIT + "Kokku,50\n", "--column kg", KG, "--lines :5"),
        (FRUIT + ",50\n", "--column kg", KG, "totals"),
        (FRUIT + "Summe,50\nMean,16.7\n\nSource: the market\n", "--column 2", KG, "2 rows of"),
        (FRUIT + "Source: Market Office, 2031\n", "--column kg", KG, "below the data"),
        (FRUIT + "\nWeighed by hand, and rounded.\nNo more\n", "--column kg", KG, "2 lines below"),
        (DAYS + "Yearly,50\n", "--column kg", KG, "totals"),
        (DAYS + "(3 rows)\n", "--column day", [1, 2, 3], "below the data"),
        (DAYS + "\nscale,error\n1,99\n", "--column kg", KG, "below the data"),
        ("day kg\n1 7\n2 12\n3 31\n* weighed on the old scale\n", "--column kg", KG, "below"),
        ("7\n12\n31\n\nWeighed by hand\n", "", KG, "below the data"),
        ("kg\n7\n12\n31\nTotal: 50\n", "--column kg", KG, "below the data"),
        ("kg\n7\n12\n31\n2031 weights are provisional\n", "--column kg", KG, "below the data"),
        ("at,n,kg\nfig,17,7\nplum,9,12\nyam,4,31\nFarm,30,9\n", "--column kg", KG, "totals"),
        ("n,v\n" + rows(LONG) + f"Alt,{sum(series(LONG))}\n", "--column v", series(LONG), "totals"),
        (rows(LONG, "{v}\n") + "End of the run\n", "", series(LONG), "below the data"),
        (FRUIT + "Subtotal,50\nyam,32\nTotal,82\n", "--column kg", [*KG, 32], "subtotals"),
        # Above it
        ("% by the harbour\n% Day, Kg\n1 7\n2 12\n3 31\n", "--column kg", KG, "comment"),
        ("% by the harbour\n7\n12\n31\n", "", KG, "comment"),
        ("day,kg\n-,(net)\n1,7\n2,12\n3,31\n", "--column kg", KG, "'-,(net)'"),
        ("Weights of the catch\n1 7 0\n2 12 0\n3 31 0\n", "--column 2", KG, "above the data"),
        ("North Harbour Weights\n" * 4 + "1;7\n2;12\n3;31\n", "--column 2", KG, "4 lines above"),
        ("3\n1 7\n2 12\n9 31\n", "--column 1", [1, 2, 9], "above the data"),
        ("port,1998,1999\nAyr,7,1\nLoo,12,1\nRye,31,1\n", "--column 2", KG, "--header none"),
        ("#1,7\n2,12\n3,31\n", "--column 2", KG, "--lines 2:"),
        ("day,kg\n#1,5\n2,7\n3,12\n4,31\n", "--column kg", KG, "--comment none"),
        ("#1\n7\n12\n31\n", "", KG, "'#1'"),
        ("sun,l0\nmon,7\ntue,12\nwed,31\n", "--column 2", KG, "'sun,l0'"),
        ("4\n5 7 12 31\n", "", [4, 5, 7, 12, 31], "--lines 2:"),
        ("3\n4 5 1\n2\n6 7\n", "", [3, 4, 5, 6, 7], "lcis judge"),
        # In it
        ('at,kg\nAyr,7\n",12\n",31\n', "--column kg", KG, "ditto"),
        ('at,by,kg\nAyr,Al,7\n",",12\nRye,",31\n', "--column kg", KG, "ditto"),
        ('"kg" "m"\n"a" 7 9\n"b" 12 8\n"c" 31 7\n', "--column kg", KG, "row names"),
        ("kg\tm\na\t7\t9\nb\t12\t8\nc\t31\t7\n", "--column kg", KG, "row names"),
        ("day kg\n1 7\n2 12 wet day\n3 31\n", "--column kg", KG, "past the last column"),
        ("day,kg\n1,7*\n2,12 [a]\n3,31†\n", "--column kg", KG, "3 footnote marks"),
        (
            "day;net\n1;(7,50 €)\n2;-€2\n3;0\n4;1.200 €\n",
            "--column net",
            [-7.5, -2, 0, 1200],
            "sign",
        ),
        ("7 %\n12%\n31 %\n", "", KG, "percent"),
        (DAYS + "4,#REF!\n5,#WERT!\n6,####\n", "--column kg", KG, "3 missing values"),
        ("#NUM!\n7\n12\n31\n", "", KG, "missing"),
        ("day,kg,m\n1,7,1\n2,12\n3,31,1\n", "--column kg", KG, "--skip-invalid"),
        ("day\tn\n1\t1\n2\t2.500\n3\t3.100\n", "--column n", [1, 2.5, 3.1], "--decimal ,"),
        ("day,kg\n0,-9999\n" + DAYS[7:], "--column kg", [-9999, *KG], "--missing -9999"),
        ("7\n12\n31\n999.9\n", "", [*KG, 999.9], "--missing 999.9"),
        ("2,5\n3,1\n", "--column 1", [2, 3], "--decimal ,"),
        ("id,3,2,1\nx,7,9,0\ny,12,8,5\nz,31,1,4\n", "--column 2", KG, "--header none"),
        ("id,1,2\n5,7,9\n6,12,8\n7,31,1\n", "--column 2", KG, "the one headed '2' is --column 3"),
        ("# nothing yet\n", "", [], "no values"),
        ("day,kg\n1,NA\n", "--column kg", [], "no values"),
        # Flags
        (DAYS + "4,x\n5,6,7\n", "--column kg --skip-invalid", KG, "invalid value ('x' on line 5)"),
        (DAYS + "4,M\n5,88.0\n", "--column kg --missing M --missing 88", KG, "2 missing"),
        ("7 -1 12 31", "--missing -1", KG, "1 missing"),
        ("port,code,2001,2002,2003,sum\nAyr,a,7,12,31,50\n", "--row ayr", KG, "outside the series"),
    ],
    ids=short,
)
def test_read_with_a_note(command, content, flags, values, note):
    name = command.file(content)
    assert command.json(name, *shlex.split(flags))["values"] == values
    assert note in command.run(name, *shlex.split(flags)).stderr


def test_many_comments_like_rows_share_one_doubt(command):
    name = command.file("day,kg\n" + rows(500, "#{i},{v}\n") + DAYS[7:])
    notes = command.run(name, "--column", "kg").stderr
    assert notes.count("--comment none") == 1
    assert "skipped 500 comments" in notes


@pytest.mark.parametrize(
    ("content", "flags", "values"),
    [
        (FRUIT, "--column kg", KG),
        ("a,10\nb,20\nc,30\n", "--column 2", [10, 20, 30]),
        ("name,n\nAl,1\nBea,2\nCy,3\nDot,6\n", "--column n", [1, 2, 3, 6]),
        ("chr,n\n1,4\n2,5\n3,6\nX,7\nY,8\n", "--column n", [4, 5, 6, 7, 8]),
        ("1,5\n2,7\n", "--column 2", [5, 7]),
        ("(7.5)\n2\n", "", [-7.5, 2]),
        ("998\n999\n", "", [998, 999]),
        ("n,v\n1,1.250\n2,2.125\n", "--column v", [1.25, 2.125]),
        ("| day | kg |\n|:--|--:|\n| 3 | 7 |\n| 2 | 12 |\n| 1 | 31 |\n", "--column 2", KG),
        (
            "+---+----+\n| n | kg |\n+---+----+\n| 1 | 7 |\n| 2 | 12 |\n+---+----+\n",
            "--column kg",
            KG[:2],
        ),
        ("a|7,5\nb|12,5\n", "--column 2", [7.5, 12.5]),
        ("2031-01-01 7,5\n2031-01-02 12,5\n", "--column 2", [7.5, 12.5]),
        ("#a1,7\n#b2,12\n#c3,31\n", "--column 2", KG),
        ("# day kg\n1 7\n2 12\n3 31\n", "--column kg", KG),
        ("% share,kg\n1,7\n2,12\n3,31\n", "--column kg", KG),
        (DAYS + "day,m\n1,99\n", "--column kg --lines :4", KG),
        ("day,kg\n1,99\n\nLater\n" + DAYS, "--column kg --lines 6:", KG),
        ("day,m\n1,99\n\n" + DAYS, "--column 2 --lines 5:", KG),
        ("n,v\n" + rows(LONG), "--column v --lines 15001:15002", [45001, 45004]),
        ("x,y\n" + rows(LONG) + DAYS, f"--column kg --header {LONG + 2}", KG),
        (rows(LONG, "{v}\n"), "--lines 15000:15001", [45001, 45004]),
        (FRUIT + "Total,50\n", "--column kg --lines 2:5", [*KG, 50]),
        ("day,kg\n#1,7\n2,12\n3,31\n", "--column kg --comment none", KG),
        ("at,kg\n'a,b',7\n'c',12\n", '--column kg --quote "\'"', KG[:2]),
        ("when,1,2,3\nkg,7,12,31\nm,1,1,1\n", "--row kg --header none", KG),
        ("59.5\n1:00\n59:59.25\n1:00:00\n100:00:00\n", "--type duration", None),
        (
            '{"a": {"kg": 7}}\n{"a": {"m": [1], "kg": "12"}}\n\n{"a": {"kg": 31}}',
            "--column a.kg",
            KG,
        ),
        (
            '[{"k": "a", "v": 1}, {"k": "b", "v": 9007199254740993}]',
            "--column v --where k=b",
            [2**53 + 1],
        ),
        (rows(LONG, '{{"v": {v}}}\n'), "--column v", series(LONG)),
        ("a\nbé".encode("cp1258"), "--type text --encoding CP1258", ["a", "bé"]),
    ],
    ids=short,
)
def test_read_without_a_note(command, content, flags, values):
    name = command.file(content)
    assert command.json(name, *shlex.split(flags))["values"] == (values or content.split())
    assert command.run(name, *shlex.split(flags)).stderr == ""


@pytest.mark.parametrize(
    ("content", "flags", "line", "words"),
    [
        ("# Weights of kg at sea\n1 2 3 4 5\n2 3 4 5 6\n", "--column kg", 2, "no column"),
        ("980\n1,200\n2,350\n", "--column 1", 2, "--decimal"),
        ("1,020\n1,200\n", "--column 1", 1, "--decimal"),
        (DAYS + "\nYears\nday,kg\n1,99\n", "--column kg", 7, "--lines 2:4"),
        (DAYS + "\nweek,kg\n1,99\n", "--column kg", 6, "--lines 2:4"),
        (DAYS + "week,m\n1,99\n", "--column 2", 5, "--lines 2:4"),
        (FRUIT + "\nport,2001,2002\nAyr,1,2\n", "--column 2", 6, "--lines 2:4"),
        ("n,v\n" + rows(LONG) + "\nw,v\n" + rows(LONG), "--column v", LONG + 3, "--lines"),
        ("n,v\n" + rows(500) + rows(5, "{i};{v}\n"), "--column v", 502, "delimiter changes"),
        ("n,v\n" + rows(500) + rows(5, "{i};{v},5\n"), "--column v", 502, "delimiter changes"),
        ("n,v\n" + rows(500) + rows(5, "{i} {v}\n"), "--column v", 502, "delimiter changes"),
        ("n,v\n" + rows(500, "x{i},{v}\n") + '",1\n",2\n', "--column v", 502, "--quote none"),
        ("a,7\nb,1,200\nc,31\n", "--column 2", 2, "3 fields among rows of 2"),
        ("1 7 1\n2 3\n3 31 1\n", "--column 2", 2, "which is missing"),
        ("n,kg,by\n1,7,Al\n2,1,200,Bo\n", "--column kg", 3, "4 fields"),
        ("by,kg,m\nAl,7,1\n12,2\nCy,31,1\n", "--column kg", 3, "slipped"),
        (DAYS + "4,4O\n", "--column kg", 5, "--skip-invalid"),
        (FRUIT + "yam,lots\n", "--column kg", 5, "--skip-invalid"),
        ("x,1,2\nx,3,4\n", "--row x", 2, "names line 1 too"),
        ("n;v\na;1\nb;(-5)\nc;3\n", "--column v", 3, "not a number"),
        ("1:00\n1:75\n", "--type duration", 2, "not a duration"),
        ('{"a": 1}\n', "--column b", 1, "1 'a'"),
    ],
    ids=short,
)
def test_refused_with_a_way_out(command, content, flags, line, words):
    message = command.error(command.file(content, "f"), *shlex.split(flags))
    assert message.startswith(f"lcis: f:{line}: ")
    assert words in message
    assert "lcis inspect" in message
    assert "flags: --encoding" in command("inspect", "f", *shlex.split(flags))


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("a\n$5\n£6\n", 3, "not in the unit"),
        ("a\n0.5\n60%\n", 3, "not in the unit"),
        ('{"a": 1}\n{"a": 2,}\n', 2, "not valid JSON"),
        ('[{"a": 1},\n{"a": 2}', 2, "cut short"),
        ('{"a": 1, "a": 2}', 1, "two keys"),
        ('[{"a": 1}, 2]', 1, "bare value"),
    ],
    ids=short,
)
def test_refused(command, content, line, words):
    message = command.error(command.file(content, "f"), "--column", "a")
    assert message.startswith(f"lcis: f:{line}: ")
    assert words in message


def test_a_file_name_is_taken_whole(command):
    assert command(command.file("1 2", "[a,b]"), command.file("2", "++"), "--length") == "1\n"


def test_inspect(command):
    name = command.file("Catch\n\nday;kg;by\n1;7,5;Al\n2;-999;Bo\n3;x;Cy\n4;8;Di\nTotal;0;\n")
    text = command("inspect", name)
    for words in ["'7,5' '-999' 'x'", "'Catch' on line 1", "--missing -999", "invalid value ('x'"]:
        assert words in text
    report = command.json("inspect", name)
    assert [(c["name"], c["type"]) for c in report["columns"]] == [
        ("day", "number"),
        ("kg", "number"),
        ("by", "text"),
    ]
    assert report["flags"] == (
        "--encoding UTF-8 --delimiter ';' --quote '\"' --header 3 --lines 4:7 --decimal ,"
    )
