#include "command/options.hpp"

#include "app/jobs.hpp"

namespace lcis::command {
namespace entries {
namespace {

using app::Format;
using Entries = std::vector<OptionEntry>;
using Text = std::string_view;

constexpr Commands find = only(Command::find), clean = only(Command::clean),
                   meter = only(Command::meter), moves = only(Command::moves),
                   order = only(Command::order), blocks = only(Command::blocks),
                   synteny = only(Command::synteny), pairwise = only(Command::pairwise),
                   inspect = only(Command::inspect), judge = only(Command::judge),
                   verify = only(Command::verify), table = only(Command::table);
constexpr Commands lists = moves | order | blocks;
constexpr Commands searches = find | pairwise | judge | verify;
constexpr Commands series = find | pairwise | verify | table | inspect;
constexpr Commands tables = series | lists | clean | meter;

OptionEntry toggle(Text name, Commands commands, Text help) {
  return {name, commands, Takes::nothing, "", help};
}
OptionEntry text(Text name, Text value, Commands commands, Text help) {
  return {name, commands, Takes::text, value, help};
}
OptionEntry number(Text name, Text value, Commands commands, Text help, Text by_default = {}) {
  return {name, commands, Takes::number, value, help, by_default};
}
OptionEntry count(Text name, unsigned least, Commands commands, Text help, Text by_default = {}) {
  return {name, commands, Takes::count, "N", help, by_default, {}, least};
}
OptionEntry column(Text name, Commands commands, Text help, Text keyword = {}) {
  return {
      name, commands, Takes::column, "COLUMN", help, {}, {}, 0, keyword.empty() ? name : keyword};
}
OptionEntry file(Text name, Text value, Commands commands, Text help) {
  return {name, commands, value.ends_with("...") ? Takes::files : Takes::text, value, help};
}
OptionEntry choice(Text name, Text value, Commands commands, Text help, Text by_default,
                   std::vector<Choice> choices) {
  return {name, commands, Takes::choice, value, help, by_default, std::move(choices)};
}

Entries reading_options() {
  const std::vector<Choice> types{{"number", io::Type::number},
                                  {"text", io::Type::text},
                                  {"date", io::Type::date},
                                  {"duration", io::Type::duration}};
  return {
      column("column", series, "A table's column, by name or number from 1; A+B reads two as one"),
      column(
          "column", clean,
          "The values, by name or number from 1; A+B reads two as one; repeat it with --replace"),
      column("column", meter, "A counter, by name or number from 1; by default every counter"),
      text("row", "NAME", series, "The series runs along the row whose first cell is NAME"),
      column("id", lists, "The column that names the items, by name or number from 1"),
      column("sort_by", lists | clean, "The positions, if not the order of the rows", "positions"),
      column("sort_by", meter, "The times, if they are not found; an empty name for none",
             "positions"),
      choice("sort_order", "ORDER", lists, "Whether the lowest or the highest position is first",
             "asc", {{"asc", SortOrder::asc}, {"desc", SortOrder::desc}}),
      column("lists_by", lists, "The table holds a list for each value"),
      column("group_by", order | blocks, "Solve each combination of groups apart", "groups"),
      column("within", order | blocks, "Solve each value apart; ids are unique only inside it"),
      column("within", clean, "Clean each value apart; repeat it for a key of several columns"),
      column("within", meter, "Tells meters apart; repeat it for several; an empty name for none"),
      file("match", "FILE", order | blocks, "Each row pairs ids, a column for each list"),
      file("hits", "FILE...", synteny,
           "BLAST's or DIAMOND's table, or two ids and perhaps an e-value"),
      text("where", "COLUMN=VALUE", series | lists | meter, "Keep only such rows"),
      text("where", "COLUMN=VALUE", clean, "Clean only such rows"),
      choice("type", "TYPE", series, "Of the values", "number", types),
      choice("type", "TYPE", lists, "Of the positions", "", types),
      choice("type", "TYPE", clean | meter, "Of the values, and a second time of the positions", "",
             types),
      toggle("ignore_case", tables, "Names and text match whatever their letter case"),
      choice("decimal", "CHAR", tables, "The decimal mark, where the file leaves doubt", "",
             {{".", '.'}, {",", ','}}),
      number("round", "STEP", tables, "Snap numbers to the nearest multiple of STEP"),
      choice("date_order", "ORDER", tables, "Where the file leaves doubt", "",
             {{"dmy", io::DateOrder::day_first},
              {"mdy", io::DateOrder::month_first},
              {"ymd", io::DateOrder::year_first}}),
      text("date_format", "FORMAT", tables, "Such as %y%m%d-%H%M"),
      text("missing", "MARK", tables, "Another mark for a missing value; repeat it for more"),
      toggle("skip_invalid", tables, "Skip what is no value of its type, or no row of its table"),
      text("lines", "FIRST:LAST", tables, "The lines of the data, from 1; either may be left out"),
      text("delimiter", "CHAR", tables,
           "A table's delimiter, or tab, space or none, if it is misjudged"),
      text("quote", "CHAR", tables, "The mark round a cell that holds the delimiter, or none"),
      choice("comment", "CHAR", tables, "What starts a comment line", "",
             {{"#"}, {"%"}, {"#%"}, {"!"}, {"*"}, {";"}, {"/"}, {"none"}}),
      text("header", "LINE", tables, "The line of a table's header, or none, if it is misjudged"),
      text("encoding", "NAME", tables | synteny, "If not UTF-8, UTF-16 or Windows-1252"),
      toggle("list", tables, "Read every value, though the file looks like a table")};
}

Entries searching_options() {
  const Choice error{"error", Repeats::error};
  const Choice drop{"drop", Repeats::drop};
  const Choice any{"any", Repeats::any};
  const Choice each{"each", Repeats::each};
  const Choice all{"all", Repeats::all};
  std::vector<Choice> layouts;
  layouts.reserve(io::contest_layouts.size());
  for (const auto& [name, layout] : io::contest_layouts) layouts.emplace_back(name, layout);
  return {
      toggle("weak", searches | table, "Allow equal neighbours"),
      toggle("decreasing", searches | table, "Go down instead of up"),
      choice("algorithm", "NAME", searches, "All are exact", "auto",
             {{"auto", Algorithm::automatic},
              {"paper", Algorithm::paper},
              {"dense", Algorithm::dense},
              {"sparse", Algorithm::sparse},
              {"threshold", Algorithm::threshold}}),
      count("min_length", 0, find | pairwise,
            "Give an answer shorter than N as empty, which is quicker"),

      toggle("strict", clean, "Equal neighbours are out of order"),
      toggle("decreasing", clean, "The values should never rise, and rates bound their fall"),
      text("tolerance", "D", clean,
           "A kept value is at most D below the largest before it; 2s for times"),
      text("min_rate", "R", clean,
           "The least step over the step in position, such as -5/h, if not 0"),
      text("max_rate", "R", clean,
           "The greatest rate: 15/h where positions are dates, 1h where values are"),
      number("restart", "N", clean,
             "A step may break the rule at a cost of N rows, as when a counter is reset"),
      column("weight", clean, "Keep the largest sum of this column", "weights"),
      choice("keep", "END", clean,
             "That row of each group stays, whatever it costs; repeat it for both", "",
             {{"first"}, {"last"}}),

      text("max_rate", "R", meter,
           "The fastest that it can count, such as 15/h, if not as the readings show"),
      number("wraps_at", "N", meter,
             "The number at which it shows 0 again, if not as the readings show"),

      toggle("allow_reverse", order, "Let each list but the first be read backwards, per group"),
      count("min_size", 1, order, "Drop a chain of fewer items", "1"),
      count("min_size", 1, blocks, "The fewest items in a block", "5"),
      count("max_gap", 0, blocks, "The most ranks between neighbours", "25"),
      choice("repeats", "RULE", order, "Which copies of a repeated id match", "error",
             {error, drop, any, each, all}),
      choice("repeats", "RULE", blocks, "Which copies of a repeated id match", "error",
             {error, drop, any, each}),
      choice("repeats", "RULE", moves, "Whether any copy of a repeated id may stay", "error",
             {error, all}),
      toggle("circular", order | blocks, "Any list may be rotated"),
      column("weight", order | blocks, "Go by the sum of this column in the first list", "weights"),
      column("weight", moves, "Leave the largest sum of this column of the old list in place",
             "weights"),

      number("evalue", "E", synteny, "The weakest hit", "1e-5"),
      count("max_gap", 0, synteny,
            "The most genes between neighbours; by default 25, and 50 in old blocks"),
      count("min_size", 1, synteny, "The fewest pairs in a block", "2"),
      number("expect", "X", synteny, "The most blocks that chance may be expected to give", "0.25"),
      text("quota", "A:B", synteny,
           "Pair a gene of the first genome at most B times, and others A times; 1:1 gives "
           "orthologs"),
      toggle("self", synteny, "Compare each of several genomes with itself too"),
      toggle("common", synteny, "Find the blocks that run through every genome"),

      choice("layout", "LAYOUT", judge, "For n X m Y, n X Y, n m X Y or n X", "two-counts",
             layouts),
      toggle("cases", judge, "Read a count of cases first"),
      file("answer", "FILE", verify, "The answer to check"),
      file("against", "FILE", pairwise, "An input of a second collection; repeat it for each"),
      choice("metric", "NAME", pairwise, "What the matrix holds", "length",
             {{"length", app::Metric::length},
              {"similarity", app::Metric::similarity},
              {"distance", app::Metric::distance}}),
      toggle("rows", pairwise, "Each line of a file is one sequence")};
}

Entries output_options() {
  const auto format = [](Commands commands, Text help, std::vector<Choice> more) {
    more.insert(more.begin(), {{"text", Format::text}, {"json", Format::json}});
    return choice("format", "FORMAT", commands, help, "text", std::move(more));
  };
  const Choice csv{"csv", Format::csv};
  const Choice paf{"paf", Format::paf};
  return {
      choice("show", "ROWS", clean, "The rows to print; all get a column of their status", "kept",
             {{"kept", app::Show::kept}, {"dropped", app::Show::dropped}, {"all", app::Show::all}}),
      choice("replace", "HOW", clean, "Keep every row, and write a new value in each bad cell", "",
             {{"blank", app::Replacement::blank},
              {"previous", app::Replacement::previous},
              {"linear", app::Replacement::linear}}),
      choice("show", "ROWS", meter, "Print the input, with a total and a status for each meter", "",
             {{"all"}}),
      choice("per", "PERIOD", meter, "Give the use in each such period", "",
             {{"hour", Period::hour},
              {"day", Period::day},
              {"week", Period::week},
              {"month", Period::month},
              {"year", Period::year}}),
      format(find | pairwise | table | order | moves, "The result", {csv}),
      format(inspect | meter, "The result", {}),
      format(clean, "The rows as the input has them, or their line numbers", {}),
      format(blocks, "The result; PAF is for two lists", {csv, paf}),
      format(synteny, "The result",
             {csv,
              {"collinearity", Format::collinearity},
              {"anchors", Format::anchors},
              paf,
              {"table", Format::table}}),
      toggle("length", find | judge | order | blocks, "Print the length alone"),
      toggle("length", clean, "Print the number of rows kept alone"),
      toggle("length", moves, "Print the number of items that stay alone"),
      toggle("length", synteny, "Print the number of pairs in blocks alone"),
      toggle("count", find, "Print how many distinct longest subsequences there are"),
      toggle("all", find, "List them, one a line, in lexicographic order"),
      count("limit", 0, find, "List only the first N"),
      file("plot", "FILE.svg", find | lists | clean | meter | synteny, "Draw the answer"),
      file("export", "FOLDER", synteny,
           "Also write the files that jcvi, JBrowse and SynVisio need"),
      text("label", "NAME", blocks | synteny, "A genome's name; give it once for each"),
      choice("style", "KIND", blocks | synteny, "Of the picture; by default dots for two genomes",
             "", {{"dots", plot::ChainStyle::dots}, {"ribbons", plot::ChainStyle::ribbons}}),
      text("draw", "REGIONS", blocks | synteny,
           "What the picture shows, such as chr2,chr1-,chr5:200k-350k; give it once for each "
           "genome"),
      column("x", find, "The plot's horizontal axis, such as dates")};
}

Entries running_options() {
  return {count("threads", 1, ~0U, "By default, the cores that the process may use"),
          number("timeout", "SECONDS", ~0U, "Stop after this long"),
          text("memory_limit", "SIZE", ~0U, "Such as 500M or 2G; by default 3/4 of the machine's"),
          toggle("stats", ~0U, "Report sizes, engines, time and memory on standard error")};
}

Entries all_options() {
  Entries all;
  const auto add = [&](Text section, Entries entries) {
    for (OptionEntry& entry : entries) all.emplace_back(std::move(entry)).section = section;
  };
  add("Reading", reading_options());
  add("Searching", searching_options());
  add("Output", output_options());
  add("Running", running_options());
  return all;
}

}  // namespace
}  // namespace entries

std::span<const OptionEntry> option_table() {
  static const entries::Entries all = entries::all_options();
  return all;
}

const OptionEntry* find_option(std::string_view name, Commands commands) {
  for (const OptionEntry& entry : option_table()) {
    if (entry.name == name && (entry.commands & commands) != 0) return &entry;
  }
  return nullptr;
}

}  // namespace lcis::command
