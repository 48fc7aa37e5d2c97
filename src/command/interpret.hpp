// What the options mean, and which go together.
#pragma once

#include "app/jobs.hpp"
#include "command/flags.hpp"

namespace lcis::command {

struct Arguments {
  Command command = Command::find;
  app::Request request;
  Options options;
  /// Does the job. These arguments must outlive its result.
  std::function<app::Writer(app::FileJob&)> perform;
  std::vector<io::Source> other_sources;  ///< What it reads besides the request's sources.
  double timeout = 0;
  bool wants_stats = false;
  std::string plot;  ///< The path of the picture, if one is wanted.
  std::string export_folder;
};

/// Throws UsageError.
Arguments interpret(Flags flags);

/// A file, or standard input for "-".
io::Source source_at(const std::string& path);

/// The options that name a column of a list, in the order in which those columns are read.
inline constexpr std::array<std::pair<std::string_view, std::size_t app::ItemColumns::*>, 5>
    item_columns{{{"sort_by", &app::ItemColumns::position},
                  {"group_by", &app::ItemColumns::group},
                  {"within", &app::ItemColumns::within},
                  {"lists_by", &app::ItemColumns::lists_by},
                  {"weight", &app::ItemColumns::weight}}};

/// How to read each of the inputs.
std::vector<io::ReadOptions> reading_of_each(const Flags& flags);

/// These two are also for Python, whose keywords stand for flags. The first gives how cells become
/// values, but not the columns. The second gives all but the hits.
io::ReadOptions cell_options(const Flags& flags, std::size_t input);
app::SyntenyRequest synteny_request(const Flags& flags);

app::Drawing drawing_of(const Flags& flags);

/// The number that the option "wraps_at" gives.
double wraps_at(const Value& modulus);

}  // namespace lcis::command
