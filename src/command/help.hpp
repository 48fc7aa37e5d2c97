// What the help and the man page say besides the table of options.
#pragma once

#include <array>
#include <string>

#include "command/options.hpp"

namespace lcis::command {

struct Help {
  Command command;
  std::string_view name, inputs;
  std::string_view purpose;  ///< In a list of the commands.
  std::string_view summary, examples;
};

inline constexpr std::array<Help, 12> helps{{
    {Command::find, "", "INPUT...", "",
     "Finds a longest increasing subsequence common to all the inputs, exactly.\n"
     "An input is a file, - for standard input, or -s VALUES.",
     R"(  lcis -s '3 5 1 2 7 5 7' -s '3 5 2 1 5 7'
  lcis brent.csv wti.csv --column Price --plot prices.svg
  lcis days.csv days.csv --column TMAX --column TMIN --weak --format json
  sensor | lcis --length - pattern.txt)"},
    {Command::clean, "clean", "INPUT", "drop the fewest rows from a column that should never fall",
     "Keeps the most rows whose values do not fall, and prints the input without the others.\n"
     "Numbers, dates and durations are told apart by their spelling.",
     R"(  lcis clean meter.csv --column kwh > cleaned.csv
  lcis clean fleet.csv --column km --within car --sort-by day --max-rate 1500/day
  lcis clean log.csv --column north --column south --replace linear > mended.csv
  lcis clean packets.csv --column seq --restart 5 --show dropped --plot drops.svg)"},
    {Command::meter, "meter", "INPUT", "how much a counter counted, and what went wrong with it",
     "Says how much each counter counted, and lists its bad readings, resets, wraps and steps.\n"
     "It finds the counters, their times and their groups by itself. The use is an estimate.",
     R"(  lcis meter history.csv --plot use.svg
  lcis meter history.csv --per day > days.csv
  lcis meter ports.csv --column octets --within port --wraps-at 4294967296 --format json)"},
    {Command::moves, "moves", "OLD NEW", "the fewest steps that turn one list into another",
     "Finds the fewest steps that turn one list into another: removals, insertions and moves.\n"
     "A list has one item a line, or is a table with --id.",
     R"(  lcis moves old.txt new.txt
  lcis moves last-week.json this-week.json --id song --format json)"},
    {Command::order, "order", "INPUT...", "named items that keep their order in every list",
     "Finds a largest set of named items whose order agrees in every list.\n"
     "A list has one item a line, or is a table with --id.",
     R"(  lcis order 2022.txt 2023.txt 2024.txt --format csv
  lcis order a.tsv b.tsv --id gene --group-by chromosome --sort-by start --allow-reverse)"},
    {Command::blocks, "blocks", "INPUT...", "the same as collinear blocks, inversions included",
     "Explains two or more lists as blocks: stretches of items that keep their order, or are\n"
     "inverted, in every list. It takes the inputs that lcis order takes.",
     R"(  lcis blocks a.tsv b.tsv --id gene --group-by chromosome --sort-by start --plot dots.svg
  lcis blocks a.bed b.bed --id name --group-by chrom --sort-by start --match orthologs.tsv)"},
    {Command::synteny, "synteny", "GENOME... --hits FILE",
     "blocks of genes, from gene files and raw hits",
     "Finds blocks of genes that keep their order, from gene files and the raw hits of BLAST or\n"
     "DIAMOND. An input is GFF3, GTF, BED or MCScanX's four columns. One genome is compared with\n"
     "itself, and more are compared pair by pair.",
     R"(  lcis synteny a.gff3 b.gff3 --hits a_b.tsv --plot dots.svg
  lcis synteny a.bed b.bed c.bed --hits all.tsv.gz --common --format csv)"},
    {Command::pairwise, "pairwise", "INPUT...", "the matrix of lengths",
     "Prints the length for every pair of inputs, as a matrix.",
     R"(  lcis pairwise stations/*.csv --column temp --format csv
  lcis pairwise --rows queries.txt --against library.txt)"},
    {Command::inspect, "inspect", "INPUT", "how a file would be read",
     "Says how a file would be read: its layout, its columns, what would be skipped and why,\n"
     "and the flags that would make sure of that.",
     "  lcis inspect station.csv"},
    {Command::judge, "judge", "[FILE]", "answer a programming contest's input",
     "Reads a programming contest's input, from FILE or standard input, and answers it.",
     R"(  lcis judge case.txt                     Codeforces 10D, POJ 2127
  lcis judge --cases case.txt             ZOJ 2432
  lcis judge --cases --length case.txt    HDU 1423
  lcis judge --layout one-input case.txt  n X, for a longest increasing subsequence)"},
    {Command::verify, "verify", "--answer FILE INPUT...", "check someone's answer",
     "Accepts any longest common increasing subsequence, or says what is wrong with it.\n"
     "The answer has its length on the first line and its values on the next,\n"
     "or is only its values in brackets, such as (3,5,7).",
     "  ./my-solution < case.txt | lcis verify --answer - x.txt y.txt"},
    {Command::table, "table", "X Y", "the paper's table f",
     "Prints the paper's table f: row i, column j is the length of the longest common\n"
     "increasing subsequence within the first i values of X that ends at value j of Y.",
     "  lcis table -s '3 5 1 2 7 5 7' -s '3 5 2 1 5 7'"},
}};

/// That of the subcommand with which the words start, or else that of `lcis` alone.
inline const Help& help_for(std::span<const std::string> words) {
  for (const Help& help : std::span(helps).subspan(1)) {
    if (!words.empty() && help.name == words[0]) return help;
  }
  return helps[0];
}

/// The flags that are no option of a job, and their help.
inline constexpr std::array<std::pair<std::string_view, std::string_view>, 3> general_flags{
    {{"-h,--help", "Print the help and exit"},
     {"--version", "Print the version and exit"},
     {"-s,--sequence", "An input given here, such as '3 5 1 2'"}}};

inline constexpr std::string_view on_reading =
    "An option under Reading is given once for all inputs or, for most, once for each.";
inline constexpr std::string_view on_exit_status =
    "0 an answer, 1 verify rejects, 2 bad usage or input, 3 a limit, 130 Ctrl-C.";

}  // namespace lcis::command
