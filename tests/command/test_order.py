"""lcis order."""

GENES = ["--id", "gene", "--group-by", "chr", "--sort-by", "start"]


def genomes(command):
    return (
        command.file("gene,chr,start\nc,1,30\na,1,10\nb,1,20\nd,2,5\ne,2,5\nf,2,NA\ng,2,9\n"),
        command.file("gene;chr;start\na;X;3\nb;X;2\nc;X;1\ne;Y;1\nd;Y;2\nf;Y;3\n"),
    )


def test_plain_lists(command):
    lists = [command.file("Ann Lee\nNA\nCy\nDi\n"), command.file("Di\nAnn Lee\nNA\nCy\nEd\n")]
    done = command.run("order", *lists)
    assert done.stdout == '3 of 4 shared items kept\nkept: "Ann Lee" NA Cy\ndropped: Di\n'
    assert done.stderr == "lcis: left out 1 item absent from some list\n"
    assert command("order", *lists, "--format", "csv").splitlines()[-2:] == [
        "Cy,1,3,4,kept",
        "Di,1,4,1,dropped",
    ]
    assert command.json("order", "-s", "a b", "-s", "c", "--plot", "p.svg")["groups"] == []


def test_groups_ties_and_reversal(command):
    lists = genomes(command)
    assert command("order", *lists, *GENES, "--length") == "3\n"
    order = command.json("order", *lists, *GENES, "--allow-reverse")
    assert [order[field] for field in ["length", "shared", "absent", "unplaced"]] == [5, 5, 1, 1]
    assert order["groups"] == [
        {"names": ["1", "X"], "reversed": [False, True], "kept": ["a", "b", "c"], "dropped": []},
        {"names": ["2", "Y"], "reversed": [False, False], "kept": ["e", "d"], "dropped": []},
    ]
    assert command("order", *lists, *GENES, "--allow-reverse", "--format", "csv").splitlines()[
        :2
    ] == [
        "id,group,group_1,position_1,reversed_1,group_2,position_2,reversed_2,status",
        "a,1,1,10,false,X,3,true,kept",
    ]


def test_repeated_ids(command):
    lists = [command.file("a\nb\nc\n"), command.file("b\na\nb\nc\n", "second")]
    assert "second:3: the id 'b' is repeated, on lines 1 and 3" in command.error("order", *lists)
    assert command.json("order", *lists, "--repeats", "drop")["groups"][0]["kept"] == ["a", "c"]
    assert command.json("order", *lists, "--repeats", "any")["length"] == 3


def test_a_table_needs_an_id(command):
    assert "--id; the columns are 1 'gene'" in command.error("order", *genomes(command))
