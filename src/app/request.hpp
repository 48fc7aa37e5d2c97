// What a client asks of a job.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "io/contest.hpp"
#include "io/input.hpp"
#include "lcis/order.hpp"
#include "order/synteny/synteny.hpp"

namespace lcis::app {

/// The parts of a request do not go together.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

enum class Format { text, json, csv, paf, collinearity, anchors };
enum class Metric { length, similarity, distance };

/// Which of an input's columns holds what. Column 0 has the ids, so 0 means that there is none.
struct ItemColumns {
  std::size_t position = 0, group = 0, within = 0, lists_by = 0;
  std::size_t weight = 0;  ///< The last, since only the first input has it.
};

enum class Show { kept, dropped, all };

/// The rules and the columns of `clean`. Column 0 has the values, so 0 means that there is none.
struct CleanRequest {
  /// As written, such as "15/h", since their meaning depends on the columns' types.
  std::optional<std::string> tolerance, min_rate, max_rate;
  std::optional<io::Decimal> restart;
  bool strict = false;
  Show show = Show::kept;
  std::size_t position = 0, weight = 0;
  std::vector<std::size_t> within;
};

/// A job ignores the fields of the others.
struct Request {
  std::vector<io::Source> sources;
  std::vector<io::ReadOptions> reading;  ///< For each source.
  /// The job sets `progress`, `stats` and `memory_held` itself.
  Options options;
  Format format = Format::text;
  bool length_only = false;
  bool wants_picture = false;
  bool wants_tooltips = false;
  bool wants_stats = false;

  // For listing every answer.
  std::optional<std::uint64_t> limit;

  // For lists of named items.
  OrderOptions order;
  BlockOptions blocks;
  ItemColumns columns;
  std::vector<SortOrder> sort_orders;  ///< None, one for all lists, or one for each.
  std::optional<io::Source> match;

  CleanRequest clean;

  // For synteny, whose sources are the genomes.
  core::SyntenyRules synteny;
  std::vector<io::Source> hits;
  io::Decimal evalue = io::Decimal::of(1, -5);

  // For a contest's input.
  io::ContestLayout layout = io::ContestLayout::two_counts;
  bool cases = false;

  // For verifying.
  io::Source answer;

  // For many pairs.
  std::size_t against = 0;  ///< How many sources, at the end, form a second collection.
  bool rows = false;        ///< Each line is a sequence.
  Metric metric = Metric::length;
};

}  // namespace lcis::app
