#include "paper_steps.hpp"

#include <fmt/ranges.h>

#include "paper_tracebacks.hpp"

namespace lcis::web {
namespace {

constexpr std::size_t most_values = 16;

/// Algorithm 2. Gives a JSON object for each turn of its inner loop. `reads` has the columns of the
/// row above that Theorem 1 reads for the cell, and `source` is the one that gives θ, or 0.
std::vector<std::string> linear_space_steps(const PaperInputs& inputs) {
  std::vector<std::string> steps;
  std::vector<std::size_t> row(inputs.m() + 1);
  for (std::size_t i = 1; i <= inputs.n(); ++i) {
    row[0] = 0;
    std::vector<std::size_t> lower_columns;
    for (std::size_t j = 1, source = 0; j <= inputs.m(); ++j) {
      const bool is_lower = inputs.x(i) > inputs.y(j);
      const bool raises = is_lower && row[0] < row[j];
      const bool matches = inputs.x(i) == inputs.y(j);
      if (is_lower) lower_columns.push_back(j);
      if (raises) row[0] = row[source = j];
      if (matches) row[j] = 1 + row[0];
      const char* const event = matches    ? "match"
                                : raises   ? "raise"
                                : is_lower ? "lower"
                                           : "higher";
      steps.push_back(
          fmt::format(R"({{"i":{},"j":{},"event":"{}","row":{},"reads":{},"source":{}}})", i, j,
                      event, row, matches ? lower_columns : std::vector{j}, source));
    }
  }
  return steps;
}

void write_texts(app::Output& out, std::span<const std::string> texts) {
  out.array(texts.size(), [&](std::size_t t) { out.text(texts[t], app::Format::json); });
}

void write_step(app::Output& out, const TracebackStep& step) {
  (out << R"({"words":)").text(step.words, app::Format::json);
  out << fmt::format(R"(,"markedRows":{},"taken":{},"goesWrong":{},"lines":)", step.marked_rows,
                     step.taken, step.goes_wrong);
  out.array(step.lines.size(), [&](std::size_t l) {
    const auto& [name, cells, marked] = step.lines[l];
    out << fmt::format(R"({{"name":"{}","marked":{},"cells":)", name, marked);
    write_texts(out, cells);
    out << '}';
  });
  out << '}';
}

void write_traceback(app::Output& out, const PaperInputs& inputs,
                     std::span<const TracebackStep> steps) {
  const std::vector<std::size_t>& columns = steps.back().taken;
  out << fmt::format(R"({{"rows":{},"columns":{},"steps":)", rows_for(inputs, columns), columns);
  out.array(steps.size(), [&](std::size_t s) { write_step(out, steps[s]); });
  out << '}';
}

std::vector<std::string> texts_of(const io::Input& input) {
  std::vector<std::string> texts(input.size());
  for (std::size_t i = 0; i < texts.size(); ++i) texts[i] = input.columns[0].text(i);
  return texts;
}

}  // namespace

app::Writer paper_steps(app::FileJob& job) {
  job.read_all();
  for (const io::Input& input : job.inputs) {
    if (input.size() == 0 || input.size() > most_values)
      throw io::InputError(input.name, 0, fmt::format("give from 1 to {} values", most_values));
  }
  return [&job](app::Output& out) {
    const io::ColumnKeys keys = job.keys();
    const PaperInputs inputs{keys.spans()[0], keys.spans()[1], texts_of(job.inputs[1])};
    write_texts(out << R"({"x":)", texts_of(job.inputs[0]));
    write_texts(out << R"(,"y":)", inputs.y_texts);
    out << fmt::format(R"(,"steps":[{}])", fmt::join(linear_space_steps(inputs), ","));
    write_traceback(out << R"(,"next":)", inputs, steps_of_next(inputs));
    write_traceback(out << R"(,"ours":)", inputs, steps_of_halving(inputs));
    out << "}\n";
  };
}

}  // namespace lcis::web
