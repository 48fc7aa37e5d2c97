"""Uses every flag and output field of every release. It only grows."""

import json
import shlex

import pytest

FILES = {
    "x": "2 3 1\n",
    "y": "2 1 3\n",
    "t": "id;at;on;day\na;1,4;p;01/02/2020\nb;2,6;p;02/02/2020\nc;0,5;q;01/01/2020\n",
    "u": "id;at;on\nb;1;r\na;2;r\nd;3;r\n",
    "answer": "2\n2 3\n",
    "w": "id,one,two,kg,on\na,1,9,2,p\nb,2,8,3,p\nc,3,9.5,4,p\n",
    "long": "year,id\n1,a\n1,b\n2,a\n2,b\n",
    "pairs": "a,b\nb,a\n",
    "odd": "title\n! remark\nn|v\n1|'7'\n2|-9\n3|x\n4|8\n5|99\n",
    "meter": "t,v,on,kg\n1,5,p,1\n2,0,p,1\n3,6,p,1\n4,,p,1\n",
    "a.bed": "".join(f"c\t{10 * g}\t{10 * g + 5}\ta{g}\n" for g in range(300)),
    "b.bed": "".join(f"d\t{10 * g}\t{10 * g + 5}\tb{g}\n" for g in range(300)),
    "hits": "a1\tb1\na2\tb2\na3\tb3\n",
    "records": '{"a": {"b": 1}}\n{"a": {"b": 2}}\n',
}
ORDER = "order t u --id id --sort-by at --group-by on --allow-reverse"
FOUND = {"length": 2, "values": [2, 3], "indices": [[0, 1], [0, 2]], "lines": [[1, 1], [1, 1]]}
GROUP = {"names": ["p", "r"], "reversed": [False, True], "kept": ["a", "b"], "dropped": []}
COUNTS = {"length": 2, "shared": 2, "absent": 2, "unplaced": 0, "repeated": 0}
BLOCKS = "blocks t u --id id --sort-by at --group-by on --min-size 2 --max-gap 3"
BLOCK = {"names": ["p", "r"], "reversed": [False, True], "kept": ["a", "b"]}
SCORES = "order w --id id --sort-by one --sort-by two --sort-order asc --sort-order desc"
ODD = "odd --column v --delimiter '|' --quote \"'\" --comment ! --lines 4:7 --missing -9"


def holds(got, wanted):
    """Whether it has all that is wanted, in the same types. Later releases may add fields."""
    if isinstance(wanted, dict):
        return all(holds(got[name], value) for name, value in wanted.items())
    if isinstance(wanted, list):
        return len(got) == len(wanted) and all(map(holds, got, wanted))
    return got == wanted and type(got) is type(wanted)


@pytest.mark.parametrize(
    ("line", "printed"),
    [
        ("x y --format text --stats --threads 2 --timeout 60 --memory-limit 1G", "2\n2 3\n"),
        ("x y --format json --plot p.svg", FOUND),
        ("x y --format csv", "value,index_1,line_1,index_2,line_2\n2,0,1,0,1\n3,1,1,2,1\n"),
        ("-s '3 2 2' --sequence '3 2 2' --weak --decreasing --length", "3\n"),
        *[
            (f"x y --length --format json --algorithm {name}", {"length": 2})
            for name in ("auto", "paper", "dense", "sparse", "threshold")
        ],
        ("x y --count --format json", {"count": 1}),
        ("x y --all --limit 1", "2 3\n"),
        ("x --list --type number --encoding UTF-8", "2\n2 3\n"),
        ("t --column 2 --where on=p --decimal , --round 1 --delimiter ';' --header 1", "2\n1 3\n"),
        ("t --column id --type text", "3\na b c\n"),
        *[
            (f"t --column day --type date --date-order {order} --length", "2\n")
            for order in ("dmy", "mdy")
        ],
        ("-s '21/03/01 22/01/01' --type date --date-order ymd --length", "2\n"),
        ("table x y", "1 0 0\n1 0 2\n1 1 2\n"),
        ("table x y --format json", {"table": [[1, 0, 0], [1, 0, 2], [1, 1, 2]]}),
        *[
            (f"{ORDER} --repeats {rule} --format json", COUNTS | {"groups": [GROUP]})
            for rule in ("error", "drop", "any")
        ],
        (f"{ORDER} --length --plot p.svg", "2\n"),
        (
            f"{ORDER} --format csv",
            "id,group,group_1,position_1,reversed_1,group_2,position_2,reversed_2,status\n"
            "a,1,p,1.4,false,r,2,true,kept\nb,1,p,2.6,false,r,1,true,kept\n",
        ),
        ("pairwise --rows x y", "2 2\n2 2\n"),
        (
            "pairwise x --against y --format json",
            {"rows": ["x"], "columns": ["y"], "lengths": [[2]]},
        ),
        ("pairwise x y --format csv", "input,x,y\nx,2,2\ny,2,2\n"),
        ("judge -s '3 2 3 1 3 2 1 3' --layout two-counts", "2\n2 3\n"),
        ("judge -s '1 3 2 3 1 2 1 3' --layout one-count --cases --length", "2\n"),
        ("judge -s '3 3 2 3 1 2 1 3' --layout counts-first", "2\n2 3\n"),
        ("x y --min-length 3", "0\n\n"),
        (f"{ODD} --skip-invalid", "2\n7 8\n"),
        ("w --row b --skip-invalid --length", "2\n"),
        ("w --column kg --x id --plot p.svg --length", "3\n"),
        ("pairs --column 1 --header none --type text --length", "2\n"),
        ("records --column a.b", "2\n1 2\n"),
        ("-s '9:58 10:01' --type duration", "2\n9:58 10:01\n"),
        ("order long --id id --lists-by year --repeats each --circular --length", "2\n"),
        (
            f"{SCORES} --within on --weight kg --min-size 2 --format json",
            {"weight": 5, "groups": [{"within": "p", "kept": ["a", "b"], "dropped": ["c"]}]},
        ),
        (
            "order -s 'a b' -s 'b a' --match pairs --format json",
            {"groups": [{"ids": [["a", "b"], ["b", "a"]]}]},
        ),
        (f"{BLOCKS} --format json --plot p.svg", COUNTS | {"blocks": [BLOCK], "dropped": []}),
        (f"{BLOCKS} --circular --length", "2\n"),
        (
            f"{BLOCKS} --format csv",
            "id,block,group_1,position_1,reversed_1,group_2,position_2,reversed_2\n"
            "a,1,p,1.4,false,r,2,true\nb,1,p,2.6,false,r,1,true\n",
        ),
        (f"{BLOCKS} --format paf", "p\t3\t1\t3\t-\tr\t4\t1\t3\t2\t2\t255\tcm:i:2\n"),
        (
            "inspect long --format json",
            {
                "input": "long",
                "form": "table",
                "columns": [
                    {"name": "year", "type": "number", "first": ["1", "1", "2"]},
                    {"name": "id", "type": "text", "first": ["a", "b", "a"]},
                ],
                "notes": [],
                "refusal": None,
                "flags": "--encoding UTF-8 --delimiter , --quote '\"' --header 1 --lines 2:5",
            },
        ),
        ("pairwise x y --metric length --min-length 3", "0 0\n0 0\n"),
        (
            "pairwise x -s 2 --metric similarity --format json",
            {"similarities": [[1, 0.5], [0.5, 1]]},
        ),
        ("pairwise x -s 2 --metric distance --format json", {"distances": [[0, 0.5], [0.5, 0]]}),
        (
            "clean meter --column v --sort-by t --within on --weight kg --strict --min-rate 0 "
            "--max-rate 9 --restart 2 --plot c.svg --format json",
            {
                "length": 2,
                "weight": 2,
                "dropped": [3],
                "missing": [5],
                "restarts": [],
                "dropped_indices": [1],
                "groups": [{"names": ["p"], "length": 2, "dropped": [3]}],
            },
        ),
        ("clean x --decreasing --tolerance 1 --length", "3\n"),
        ("clean meter --column v --show dropped", "t,v,on,kg\n2,0,p,1\n"),
        ("-s 2401 --type date --date-format %y%m --length", "1\n"),
        (
            "moves -s 'a b c' -s 'B C A' --ignore-case --repeats all --plot m.svg --format json",
            {
                "length": 2,
                "removed": 0,
                "inserted": 0,
                "moved": 1,
                "steps": [{"op": "move", "id": "A", "from": 0, "to": 2, "after": "C"}],
            },
        ),
        (
            "synteny a.bed b.bed --hits hits --evalue 1 --max-gap 5 --min-size 3 --expect 1 "
            "--self --format json",
            {
                "length": 3,
                "blocks": [
                    {
                        "pairs": [["a1", "b1"], ["a2", "b2"], ["a3", "b3"]],
                        "genomes": [0, 1],
                        "names": ["c", "d"],
                        "starts": [10, 10],
                        "ends": [35, 35],
                        "reversed": [False, False],
                    }
                ],
            },
        ),
        ("synteny a.bed b.bed --hits hits --common --length", "3\n"),
        ("verify --answer answer x y", "accepted: 2 is the longest\n"),
    ],
)
def test_command_lines(command, line, printed):
    for name, content in FILES.items():
        command.file(content, name)
    output = command(*shlex.split(line))
    assert holds(output if isinstance(printed, str) else json.loads(output), printed), output


def test_statuses(command):
    assert command("--version").startswith("lcis ")
    assert "--weak" in command("--help")
    command.run("verify", "--answer", "-", "-s", "1 2", stdin="1\n1\n", status=1)
    command.error("--unknown")
    command.error("table", "-s", "1 2", "-s", "1 2", "--memory-limit", "1", status=3)
