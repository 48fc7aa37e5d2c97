// The command line, parsed and checked.
#pragma once

#include <stdexcept>

#include "io/contest.hpp"
#include "io/input.hpp"
#include "lcis/order.hpp"

namespace lcis::cli {

class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

enum class Command { find, table, order, blocks, judge, verify, pairwise, inspect };
enum class Metric { length, similarity, distance };
enum class Format { text, json, csv, paf };

inline bool takes_items(Command command) {
  return command == Command::order || command == Command::blocks;
}

/// Which of an input's columns holds what. Column 0 has the ids, so 0 means that there is none.
struct ItemColumns {
  std::size_t position = 0, group = 0, within = 0, lists_by = 0;
  std::size_t weight = 0;  ///< The last, since only the first input has it.
};

struct Arguments {
  Command command = Command::find;
  std::vector<io::Source> sources;
  std::vector<io::ReadOptions> reading;  ///< For each source.
  Options options;
  Format format = Format::text;
  bool length = false;
  bool stats = false;
  double timeout = 0;
  std::string plot;

  bool count = false;
  bool all = false;
  std::optional<std::uint64_t> limit;

  OrderOptions order;
  BlockOptions blocks;
  ItemColumns columns;
  std::vector<SortOrder> sort_orders;
  std::string match;

  io::ContestLayout layout = io::ContestLayout::two_counts;
  bool cases = false;

  std::string answer;

  std::size_t against = 0;  ///< How many sources, at the end, form a second collection.
  bool rows = false;
  Metric metric = Metric::length;
};

/// A file, or standard input for "-".
io::Source source_at(const std::string& path);

/// Throws UsageError. For --help and --version it returns the text to print in `reply`.
Arguments parse_arguments(std::span<const std::string> words, std::string& reply);

}  // namespace lcis::cli
