#include "run.hpp"

#include <fmt/ranges.h>

#include "io/columns.hpp"
#include "io/inputs.hpp"

namespace lcis::cli {
namespace {

void report_reading(const io::Input& input) {
  for (const std::string& note : input.notes.sentences()) say(io::located(input.name, 0, note));
}

/// Two conditions for two inputs go one to each, though both may be meant for both.
void doubt_conditions(const Run& run) {
  const auto& reading = run.arguments.reading;
  if (reading.size() < 2 || reading[0].where.size() != 1 || reading[1].where.size() != 1) return;
  const io::Filter& first = reading[0].where[0];
  const io::Filter& second = reading[1].where[0];
  const auto& header = run.inputs[0].layout.header;
  if (io::fold(first.column) == io::fold(second.column) ||
      (!io::whole_number(second.column) && io::matches_of(second.column, header).empty()))
    return;
  say(
      fmt::format("--where {}={} went to the first input alone, and --where {}={} to the second; "
                  "for all to hold in each, repeat them for each input",
                  first.column, first.value, second.column, second.value));
}

}  // namespace

Run::Run(Arguments parsed) : arguments(std::move(parsed)), memory(arguments.options.memory_limit) {
  watch_signals(arguments.timeout);
  if (arguments.plot.empty()) return;
  std::vector<io::Source> read = arguments.sources;
  if (!arguments.match.empty()) read.push_back(source_at(arguments.match));
  plot.emplace(arguments.plot, read);
}

void Run::read_all() {
  ProgressBar bar("reading");
  io::read_inputs(
      arguments.sources, arguments.reading, memory, arguments.options.threads,
      [&](double fraction) { bar.set(fraction); },
      [&](io::Input input) {
        report_reading(inputs.emplace_back(std::move(input)));
        sizes.push_back(inputs.back().size());
      });
  doubt_conditions(*this);
  read_end_ = Clock::now();
}

io::Input Run::read(const io::Source& source, io::ReadOptions reading, const io::Drain& drain) {
  std::optional<ProgressBar> bar(std::in_place, "reading");
  reading.progress = [&](double fraction) { bar->set(fraction); };
  io::Input input = io::read_input(source, reading, memory, drain);
  bar.reset();
  report_reading(input);
  read_end_ = Clock::now();
  return input;
}

io::ColumnKeys Run::keys(std::size_t column) {
  const ProgressBar bar("sorting");
  std::vector<const io::Column*> columns;
  columns.reserve(inputs.size());
  for (const io::Input& input : inputs) columns.push_back(&input.columns[column]);
  return {columns, memory};
}

std::string Run::label(std::size_t input) const {
  std::string text = inputs[input].name;
  if (std::ranges::count(inputs, text, &io::Input::name) < 2) return text;
  const io::ReadOptions& reading = arguments.reading[input];
  // Lists from one table have the same ids, and differ in their positions.
  const std::string& column = reading.wanted[arguments.columns.position].column;
  if (!column.empty()) text += " " + column;
  if (!reading.row.empty()) text += " " + reading.row;
  for (const io::Filter& filter : reading.where)
    text += fmt::format(" {}={}", filter.column, filter.value);
  return io::printable(text);
}

Options Run::options() {
  Options options = arguments.options;
  options.memory_held = memory.used();
  if (arguments.stats) options.stats = &stats_;
  return options;
}

void Run::finish() {
  out.flush();
  if (plot) plot->commit();
  if (arguments.stats) report_stats();
}

void Run::report_stats() const {
  const auto seconds = [](Clock::duration span) {
    return std::chrono::duration<double>(span).count();
  };
  std::string text = fmt::format("sizes: {}\n", fmt::join(sizes, " "));
  if (stats_.shared_values > 0) text += fmt::format("shared values: {}\n", stats_.shared_values);
  if (stats_.matches > 0) text += fmt::format("matches: {}\n", stats_.matches);
  text += fmt::format("engines: {}\ninstruction set: {}\n",
                      stats_.engines.empty() ? "none" : stats_.engines, stats_.instruction_set);
  text += fmt::format("time: {:.4f} s, of which reading {:.4f} s\npeak memory: {}\n",
                      seconds(Clock::now() - start_), seconds(read_end_ - start_),
                      io::size_in_words(peak_memory()));
  write_to(Channel::messages, text);
}

}  // namespace lcis::cli
