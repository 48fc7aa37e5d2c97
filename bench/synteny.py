"""Races `lcis synteny` against MCScanX on one thread. Usage: synteny.py BUILD_FOLDER [MCSCANX]"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from end_to_end import RANDOM, measured

BLAST = "{}\t{}\t80.0\t300\t0\t0\t1\t300\t1\t300\t1e-{}\t{}\n"


def write_genomes(folder: Path, genes: int, sequences: int) -> None:
    """Two genomes with an inversion for each hundred genes, and two stray hits for each gene."""
    half = genes // 2
    order = np.arange(half)
    for start in RANDOM.integers(0, half, half // 100):
        part = slice(start, start + RANDOM.integers(2, 80))
        order[part] = order[part][::-1].copy()
    rows = {
        name: [
            (f"{name}{at * sequences // half}", f"{name}g{gene}", 5000 * at, 5000 * at + 2000)
            for at, gene in enumerate(own)
        ]
        for name, own in (("aa", np.arange(half)), ("bb", order))
    }
    for name, own in rows.items():
        (folder / f"{name}.txt").write_text("".join("\t".join(map(str, r)) + "\n" for r in own))
    (folder / "both.gff").write_text("".join((folder / f"{n}.txt").read_text() for n in rows))
    with (folder / "both.blast").open("w") as hits:
        for gene, strays in enumerate(RANDOM.integers(0, half, (half, 2))):
            hits.write(BLAST.format(f"aag{gene}", f"bbg{gene}", 150, 600))
            hits.writelines(BLAST.format(f"aag{gene}", f"bbg{other}", 20, 90) for other in strays)


def race(command: Path, peer: str | None, folder: Path) -> None:
    for genes, sequences in ((20_000, 10), (100_000, 10), (500_000, 10), (50_000, 250)):
        write_genomes(folder, genes, sequences)
        ours = (
            f"{command} synteny aa.txt bb.txt --hits both.blast --threads 1 --format collinearity"
        )
        seconds, peak = min(measured(f"cd {folder}; $TIME {ours}") for _ in range(3))
        line = f"{genes} genes on {2 * sequences} sequences: {seconds:.2f} s, {peak:.0f} MiB"
        if peer:
            theirs, their_peak = measured(f"cd {folder}; $TIME {peer} -a -b 2 both")
            line += f"; MCScanX {theirs:.2f} s, {their_peak:.0f} MiB"
        print(line, flush=True)


def tandem_array(command: Path, folder: Path) -> None:
    genes = range(1000)
    (folder / "array.bed").write_text("".join(f"c\t{g}000\t{g}800\tt{g}\n" for g in genes))
    bits = RANDOM.integers(100, 900, (1000, 1000))
    rows = (BLAST.format(f"t{a}", f"t{b}", 50, bits[a, b]) for a in genes for b in genes)
    (folder / "array.tsv").write_text("".join(rows))
    seconds, _ = measured(f"cd {folder}; $TIME {command} synteny array.bed --hits array.tsv")
    print(f"1,000 tandem genes that all hit each other: {seconds:.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        lcis = Path(sys.argv[1], "lcis").resolve()
        race(lcis, str(Path(sys.argv[2]).resolve()) if sys.argv[2:] else None, Path(scratch))
        tandem_array(lcis, Path(scratch))
