// What each command's --help says besides its options.
#pragma once

#include <array>
#include <string_view>

#include "command/arguments.hpp"

namespace lcis::command {

struct Help {
  Command command;
  std::string_view name, summary, footer;
};

inline constexpr std::array<Help, 11> helps{{
    {Command::find, "",
     "Finds a longest increasing subsequence common to all the inputs, exactly.\n"
     "An input is a file, - for standard input, or -s VALUES.",
     R"(An option under Reading is given once for all inputs or, for most, once for each.

Other commands (each has its own --help):
  lcis clean INPUT                    drop the fewest rows from a column that should never fall
  lcis moves OLD NEW                  the fewest steps that turn one list into another
  lcis order INPUT...                 named items that keep their order in every list
  lcis blocks INPUT...                the same as collinear blocks, inversions included
  lcis synteny GENOME... --hits FILE  blocks of genes, from gene files and raw hits
  lcis pairwise INPUT...              the matrix of lengths
  lcis inspect INPUT                  how a file would be read
  lcis judge [FILE]                   answer a programming contest's input
  lcis verify --answer FILE INPUT...  check someone's answer
  lcis table X Y                      the paper's table f

Examples:
  lcis -s '3 5 1 2 7 5 7' -s '3 5 2 1 5 7'
  lcis brent.csv wti.csv --column Price --plot prices.svg
  lcis days.csv days.csv --column TMAX --column TMIN --weak --format json
  sensor | lcis --length - pattern.txt

Exit status: 0 an answer, 1 verify rejects, 2 bad usage or input, 3 a limit, 130 Ctrl-C.)"},
    {Command::clean, "clean",
     "Keeps the most rows whose values do not fall, and prints the input without the others.\n"
     "Numbers, dates and durations are told apart by their spelling.",
     R"(Examples:
  lcis clean meter.csv --column kwh > cleaned.csv
  lcis clean fleet.csv --column km --within car --sort-by day --max-rate 1500/day
  lcis clean packets.csv --column seq --restart 5 --show dropped --plot drops.svg)"},
    {Command::moves, "moves",
     "Finds the fewest steps that turn one list into another: removals, insertions and moves.\n"
     "A list has one item a line, or is a table with --id.",
     R"(Examples:
  lcis moves old.txt new.txt
  lcis moves last-week.json this-week.json --id song --format json)"},
    {Command::table, "table",
     "Prints the paper's table f: row i, column j is the length of the longest common\n"
     "increasing subsequence within the first i values of X that ends at value j of Y.",
     "Example:\n  lcis table -s '3 5 1 2 7 5 7' -s '3 5 2 1 5 7'"},
    {Command::order, "order",
     "Finds a largest set of named items whose order agrees in every list.\n"
     "A list has one item a line, or is a table with --id.",
     R"(An option under Reading is given once for all inputs or, for most, once for each.

Examples:
  lcis order 2022.txt 2023.txt 2024.txt --format csv
  lcis order a.tsv b.tsv --id gene --group-by chromosome --sort-by start --allow-reverse)"},
    {Command::blocks, "blocks",
     "Explains two or more lists as blocks: runs of items that keep their order, or are\n"
     "inverted, in every list. It takes the inputs that lcis order takes.",
     R"(Examples:
  lcis blocks a.tsv b.tsv --id gene --group-by chromosome --sort-by start --plot dots.svg
  lcis blocks a.bed b.bed --id name --group-by chrom --sort-by start --match orthologs.tsv)"},
    {Command::synteny, "synteny",
     "Finds blocks of genes that keep their order, from gene files and the raw hits of BLAST or\n"
     "DIAMOND. An input is GFF3, GTF, BED or MCScanX's four columns. One genome is compared with\n"
     "itself, and more are compared pair by pair.",
     R"(Examples:
  lcis synteny a.gff3 b.gff3 --hits a_b.tsv --plot dots.svg
  lcis synteny a.bed b.bed c.bed --hits all.tsv.gz --common --format csv)"},
    {Command::inspect, "inspect",
     "Says how a file would be read: its layout, its columns, what would be skipped and why,\n"
     "and the flags that would pin that reading.",
     "Example:\n  lcis inspect station.csv"},
    {Command::judge, "judge",
     "Reads a programming contest's input, from FILE or standard input, and answers it.",
     R"(Examples:
  lcis judge case.txt                     Codeforces 10D, POJ 2127
  lcis judge --cases case.txt             ZOJ 2432
  lcis judge --cases --length case.txt    HDU 1423
  lcis judge --layout one-input case.txt  n X, for a longest increasing subsequence)"},
    {Command::verify, "verify",
     "Accepts any longest common increasing subsequence, or says what is wrong with it.\n"
     "The answer has its length on the first line and its values on the next,\n"
     "or is only its values in brackets, such as (3,5,7).",
     "Example:\n  ./my-solution < case.txt | lcis verify --answer - x.txt y.txt"},
    {Command::pairwise, "pairwise", "Prints the length for every pair of inputs, as a matrix.",
     R"(Examples:
  lcis pairwise stations/*.csv --column temp --format csv
  lcis pairwise --rows queries.txt --against library.txt)"},
}};

}  // namespace lcis::command
