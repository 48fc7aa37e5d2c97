#include "command/hints.hpp"

#include <fmt/ranges.h>

#include <numeric>

#include "command/arguments.hpp"
#include "command/help.hpp"
#include "io/values/number.hpp"

namespace lcis::command {
namespace {

/// The fewest letters to add, drop or change.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t changed = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({changed, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string> nearest_word(std::string_view word, std::span<const std::string> known) {
  std::optional<std::string> nearest;
  std::size_t least = word.size() < 5 ? 2 : 3;
  for (const std::string& other : known) {
    const std::size_t distance =
        word.size() > 4 && other.starts_with(word) ? 1 : edit_distance(word.substr(0, 40), other);
    if (distance >= least) continue;
    nearest = other;
    least = distance;
  }
  return nearest;
}

void reject_stray_words(std::span<const std::string> paths) {
  std::vector<std::string> commands;
  for (const Help& help : std::span(helps).subspan(1)) commands.emplace_back(help.name);
  std::vector<std::string> values;
  for (const std::string& path : paths) {
    std::error_code failed;
    if (path == "-" || std::filesystem::exists(path_of(path), failed) || failed) continue;
    if (io::has(path, "0123456789") &&
        path.find_first_not_of("0123456789+-.,[] ") == std::string::npos) {
      values.push_back(path);
    } else if (const auto command = nearest_word(path, commands);
               command && &path == paths.data()) {
      throw UsageError(fmt::format("there is no file {}; did you mean 'lcis {}'?{}",
                                   io::shown(path), *command,
                                   path == *command ? " A subcommand comes first." : ""));
    }
  }
  if (values.empty()) return;
  throw UsageError(fmt::format("there is no file {}; to give values here, use -s {}",
                               io::shown(values[0]),
                               io::shown(fmt::format("{}", fmt::join(values, " ")))));
}

}  // namespace lcis::command
