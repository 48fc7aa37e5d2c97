// The jobs on files, each with what only it is asked. None prints or writes a file.
//
// They throw io::Error, LimitError and Cancelled. A request must outlive the job's result.
#pragma once

#include "app/drawing.hpp"
#include "app/file_job.hpp"
#include "app/readings/rules.hpp"
#include "io/contest.hpp"
#include "lcis/order.hpp"
#include "lcis/synteny.hpp"

namespace lcis::app {

/// A longest increasing subsequence common to the inputs.
Writer find_subsequence(FileJob& job);
/// How many of those one or two inputs have, and the first so many of them.
Writer count_answers(FileJob& job);
Writer list_answers(FileJob& job, std::uint64_t limit);
/// The paper's table for two inputs.
Writer fill_table(FileJob& job);
/// How each input would be read.
Writer inspect(FileJob& job);
/// The answers to a programming contest's input.
Writer judge(FileJob& job, io::ContestLayout layout, bool has_many_cases);
/// Whether someone's answer is a longest one.
Writer verify(FileJob& job, const io::Source& answer);

/// Which of an input's columns holds what. Column 0 has the ids, so 0 means that there is none.
struct ItemColumns {
  std::size_t position = 0, group = 0, within = 0, lists_by = 0;
  std::size_t weight = 0;  ///< The last, since only the first input has it.
};

struct ListRequest {
  ItemColumns columns;
  std::vector<SortOrder> sort_orders;  ///< None, one for all lists, or one for each.
  std::optional<io::Source> match;
};

/// The named items that keep their order, as one chain in each group or as blocks.
Writer find_order(FileJob& job, const ListRequest& request, const OrderOptions& rules);
Writer find_blocks(FileJob& job, const ListRequest& request, const BlockOptions& rules,
                   const Drawing& drawing);
/// The fewest steps from one list to another.
Writer find_moves(FileJob& job, const ListRequest& request, Repeats repeats);

/// Which of an input's columns holds what. Column 0 has values, so 0 means that there is none.
struct ReadingColumns {
  std::vector<std::size_t> values{0};
  std::size_t position = 0, weight = 0;
  std::vector<std::size_t> within{};
};

enum class Show { kept, dropped, all };
enum class Replacement { none, blank, previous, linear };

struct CleanRequest {
  ReadingColumns columns;
  CleanRules rules;
  Show show = Show::kept;
  Replacement replacement = Replacement::none;
};

/// The input without the fewest rows that keep a column from being in order.
Writer clean_column(FileJob& job, const CleanRequest& request);

struct MeterRequest {
  ReadingColumns columns;  ///< If the first has no name, the counters are to be found.
  MeterRules rules;
  bool finds_times = true, finds_groups = true;
  bool shows_rows = false;  ///< The input is written with its totals, in place of a report.
};

/// How much each counter counted, and what went wrong with it.
Writer read_meters(FileJob& job, const MeterRequest& request);

/// The job's sources are the genomes.
struct SyntenyRequest {
  SyntenyOptions rules;
  std::vector<io::Source> hits;
  io::Decimal evalue;  ///< Of the weakest hit.
  Drawing drawing{};
  bool exports = false;  ///< The job also gives the files that other tools need.
};

/// Blocks of genes, from gene files and raw hits.
Writer find_synteny(FileJob& job, const SyntenyRequest& request);
/// The same, and the table of each gene's partners too.
std::array<Writer, 2> synteny_with_table(FileJob& job, const SyntenyRequest& request);

enum class Metric { length, similarity, distance };

struct PairsRequest {
  std::size_t against = 0;  ///< How many sources, at the end, form a second collection.
  bool rows = false;        ///< Each line is a sequence.
  Metric metric = Metric::length;
};

/// The matrix of lengths.
Writer compare_pairs(FileJob& job, const PairsRequest& request);

}  // namespace lcis::app
