#include "paper_steps.hpp"

#include <fmt/ranges.h>

#include "app/job.hpp"
#include "lcis/find.hpp"

namespace lcis::web {
namespace {

constexpr std::size_t most_values = 16;

/// Algorithm 2. Gives a JSON object for each turn of its inner loop, and leaves its row in `row`.
std::vector<std::string> linear_space_steps(io::KeySpan x, io::KeySpan y,
                                            std::vector<std::size_t>& row) {
  std::vector<std::string> steps;
  row.assign(y.size() + 1, 0);
  for (std::size_t i = 1; i <= x.size(); ++i) {
    row[0] = 0;
    for (std::size_t j = 1; j <= y.size(); ++j) {
      const bool is_lower = x[i - 1] > y[j - 1];
      const bool raises = is_lower && row[0] < row[j];
      const bool matches = x[i - 1] == y[j - 1];
      if (raises) row[0] = row[j];
      if (matches) row[j] = 1 + row[0];
      const char* const event = matches    ? "match"
                                : raises   ? "raise"
                                : is_lower ? "lower"
                                           : "higher";
      steps.push_back(fmt::format(R"({{"i":{},"j":{},"event":"{}","row":[{}]}})", i, j, event,
                                  fmt::join(row, ",")));
    }
  }
  return steps;
}

/// Algorithm 3, which is wrong and is here to show that. Gives the indices in Y of the values that
/// it prints, after those in X of as many of them as X has in that order.
std::array<std::vector<std::size_t>, 2> indices_by_next(io::KeySpan x, io::KeySpan y,
                                                        std::span<const std::size_t> row) {
  std::vector<std::size_t> columns;
  for (std::size_t j = y.size(), length = std::ranges::max(row); j > 0 && length > 0; --j) {
    if (row[j] != length || (!columns.empty() && y[columns[0]] <= y[j - 1])) continue;
    columns.insert(columns.begin(), j - 1);
    --length;
  }
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < x.size() && rows.size() < columns.size(); ++i) {
    if (x[i] == y[columns[rows.size()]]) rows.push_back(i);
  }
  return {rows, columns};
}

}  // namespace

app::Writer paper_steps(app::FileJob& job) {
  job.read_all();
  for (const io::Input& input : job.inputs) {
    if (input.size() == 0 || input.size() > most_values)
      throw io::InputError(input.name, 0, fmt::format("give from 1 to {} values", most_values));
  }
  const io::ColumnKeys keys = job.keys();
  std::vector<std::size_t> row;
  const auto steps = linear_space_steps(keys.spans()[0], keys.spans()[1], row);
  const std::string fields = fmt::format(
      R"("steps":[{}],"next":{},"ours":{})", fmt::join(steps, ","),
      indices_by_next(keys.spans()[0], keys.spans()[1], row), find_many(keys.spans()).indices);
  return [&job, fields](app::Output& out) {
    for (const io::Input& input : job.inputs) {
      out << (&input == job.inputs.data() ? R"({"x":)" : R"(,"y":)");
      out.array(input.size(),
                [&](std::size_t i) { out.text(input.columns[0].text(i), app::Format::json); });
    }
    out << ',' << fields << "}\n";
  };
}

}  // namespace lcis::web
