#include "app/file_job.hpp"

#include "io/columns.hpp"
#include "io/inputs.hpp"

namespace lcis::app {
namespace {

/// Two conditions for two inputs go one to each, though both may be meant for both.
void doubt_conditions(const FileJob& job) {
  const auto& reading = job.request.reading;
  if (reading.size() < 2 || reading[0].where.size() != 1 || reading[1].where.size() != 1) return;
  const io::Filter& first = reading[0].where[0];
  const io::Filter& second = reading[1].where[0];
  const auto& header = job.inputs[0].layout.header;
  if (io::fold(first.column) == io::fold(second.column) ||
      (!io::whole_number(second.column) && io::matches_of(second.column, header).empty()))
    return;
  job.doubt(
      io::phrase("{} {}={} went to the first input alone, and {} {}={} to the second; for all to "
                 "hold in each, "
                 "repeat them for each input",
                 io::option("where"), first.column, first.value, io::option("where"), second.column,
                 second.value));
}

}  // namespace

void FileJob::note_reading(const io::Input& input) {
  for (const io::Message& note : input.notes.messages(input.name)) tell(note);
  end_of_reading = std::chrono::steady_clock::now();
}

void FileJob::read_all() {
  step("reading", [&](const auto& progress) {
    io::read_inputs(request.sources, request.reading, memory, options().threads, progress,
                    [&](io::Input input) {
                      note_reading(inputs.emplace_back(std::move(input)));
                      sizes.push_back(inputs.back().size());
                    });
  });
  doubt_conditions(*this);
}

io::Input FileJob::read(const io::Source& source, io::ReadOptions reading, const io::Drain& drain) {
  io::Input input = step("reading", [&](const auto& progress) {
    reading.progress = progress;
    return io::read_input(source, reading, memory, drain);
  });
  note_reading(input);
  return input;
}

io::ColumnKeys FileJob::keys(std::size_t column) {
  std::vector<const io::Column*> columns;
  columns.reserve(inputs.size());
  for (const io::Input& input : inputs) columns.push_back(&input.columns[column]);
  return step("sorting", [&](const auto& /*progress*/) { return io::ColumnKeys(columns, memory); });
}

std::string FileJob::label(std::size_t input, std::size_t column) const {
  std::string text = inputs[input].name;
  if (std::ranges::count(inputs, text, &io::Input::name) < 2) return text;
  const io::ReadOptions& reading = request.reading[input];
  if (!reading.wanted[column].column.empty()) text += " " + reading.wanted[column].column;
  if (!reading.row.empty()) text += " " + reading.row;
  for (const io::Filter& filter : reading.where)
    text += fmt::format(" {}={}", filter.column, filter.value);
  return io::printable(text);
}

Writer FileJob::figure_writer(std::string name, std::string digits) const {
  return
      [name = std::move(name), digits = std::move(digits), format = request.format](Output& out) {
        if (format == Format::json) {
          out << "{\"" << name << "\":" << digits << "}\n";
          return;
        }
        if (format == Format::csv) out << name << '\n';
        out << digits << '\n';
      };
}

}  // namespace lcis::app
