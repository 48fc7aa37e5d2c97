#include "app/run.hpp"

#include <fmt/ranges.h>

#include "io/columns.hpp"
#include "io/inputs.hpp"

namespace lcis::app {
namespace {

/// Two conditions for two inputs go one to each, though both may be meant for both.
void doubt_conditions(Run& run) {
  const auto& reading = run.request.reading;
  if (reading.size() < 2 || reading[0].where.size() != 1 || reading[1].where.size() != 1) return;
  const io::Filter& first = reading[0].where[0];
  const io::Filter& second = reading[1].where[0];
  const auto& header = run.inputs[0].layout.header;
  if (io::fold(first.column) == io::fold(second.column) ||
      (!io::whole_number(second.column) && io::matches_of(second.column, header).empty()))
    return;
  run.note(
      fmt::format("{0} {1} went to the first input alone, and {0} {2} to the second; for all to "
                  "hold in each, repeat them for each input",
                  io::option("where"), io::printable(first.column + "=" + first.value),
                  io::printable(second.column + "=" + second.value)));
}

}  // namespace

Run::Run(Request asked, Listener listener)
    : request(std::move(asked)),
      memory(request.options.memory_limit),
      listener_(std::move(listener)) {}

void Run::note(std::string text) {
  if (listener_.note) listener_.note(text);
  outcome.notes.push_back(std::move(text));
}

void Run::note_reading(const io::Input& input) {
  for (const std::string& sentence : input.notes.sentences())
    note(io::located(input.name, 0, sentence));
  outcome.end_of_reading = std::chrono::steady_clock::now();
}

void Run::read_all() {
  const Activity activity(listener_, "reading");
  io::read_inputs(request.sources, request.reading, memory, request.options.threads,
                  listener_.progress, [&](io::Input input) {
                    note_reading(inputs.emplace_back(std::move(input)));
                    outcome.sizes.push_back(inputs.back().size());
                  });
  doubt_conditions(*this);
}

io::Input Run::read(const io::Source& source, io::ReadOptions reading, const io::Drain& drain) {
  const Activity activity(listener_, "reading");
  reading.progress = listener_.progress;
  io::Input input = io::read_input(source, reading, memory, drain);
  note_reading(input);
  return input;
}

io::ColumnKeys Run::keys(std::size_t column) {
  const Activity activity(listener_, "sorting");
  std::vector<const io::Column*> columns;
  columns.reserve(inputs.size());
  for (const io::Input& input : inputs) columns.push_back(&input.columns[column]);
  return {columns, memory};
}

const io::Weights& Run::take_weights(std::size_t column, std::optional<io::Weights>& held) {
  io::Weights& weights = held.emplace(inputs[0], column, memory);
  if (!weights.are_exact()) {
    note(io::located(inputs[0].name, 0,
                     "the weights have too many digits to be added exactly, so their sums are "
                     "rounded to about 16 digits"));
  }
  return weights;
}

std::string Run::label(std::size_t input) const {
  std::string text = inputs[input].name;
  if (std::ranges::count(inputs, text, &io::Input::name) < 2) return text;
  const io::ReadOptions& reading = request.reading[input];
  // Lists from one table have the same ids, and differ in their positions.
  const std::string& column = reading.wanted[request.columns.position].column;
  if (!column.empty()) text += " " + column;
  if (!reading.row.empty()) text += " " + reading.row;
  for (const io::Filter& filter : reading.where)
    text += fmt::format(" {}={}", filter.column, filter.value);
  return io::printable(text);
}

Options Run::options() {
  Options options = request.options;
  options.memory_held = memory.used();
  if (request.wants_stats) options.stats = &outcome.stats;
  return options;
}

Outcome outcome_of(const Request& request, const Listener& listener, Writer (*work)(Run&)) {
  struct Done {
    Run run;
    Writer write{};  // After the run, so that it is destroyed first.

    Done(const Request& asked, const Listener& listening) : run(asked, listening) {}
  };
  const auto done = std::make_shared<Done>(request, listener);
  done->write = work(done->run);
  Outcome outcome = std::move(done->run.outcome);
  outcome.result = [done](Output& out) { done->write(out); };
  return outcome;
}

Writer figure_writer(std::string name, std::string digits, Format format) {
  return [name = std::move(name), digits = std::move(digits), format](Output& out) {
    if (format == Format::json) {
      out << "{\"" << name << "\":" << digits << "}\n";
      return;
    }
    if (format == Format::csv) out << name << '\n';
    out << digits << '\n';
  };
}

}  // namespace lcis::app
