#include "app/readings/file.hpp"

#include <fmt/ranges.h>

#include <unordered_map>

#include "io/columns.hpp"

namespace lcis::app {
namespace {

io::Input read_rows(FileJob& job, const io::Source& source, io::ReadOptions reading) {
  reading.outlines = true;
  reading.keeps_spellings = job.request.wants_tooltips;
  return job.step("reading", [&](const auto& progress) {
    reading.progress = progress;
    return io::read_input(source, reading, job.memory);
  });
}

}  // namespace

ReadingFile::ReadingFile(FileJob& job, io::Source from, io::ReadOptions reading,
                         ReadingColumns columns)
    : source(std::move(from)),
      input(read_rows(job, source, reading)),
      job_(job),
      reading_(std::move(reading)),
      columns_(std::move(columns)),
      groups_(job.memory) {
  job.sizes = {input.size()};
  ReadingTable shared{.file = input.name, .is_one_of_many = columns_.values.size() > 1};
  const std::size_t position = columns_.position;
  if (position != 0)
    shared.positions = held_.emplace_back(input.columns[position], job.memory).view;
  if (position != 0 && input.columns[position].heading.empty())
    shared.positions.name = "column " + reading_.wanted[position].column;
  if (columns_.weight != 0) shared.weights = &weights_.emplace(input, columns_.weight, job.memory);
  if (!columns_.within.empty()) {
    number_groups();
    shared.within = groups_;
    shared.name_group = [this](std::size_t row) {
      return fmt::format("{}", fmt::join(names(row), ", "));
    };
  }
  shared.locate = [this](std::size_t row) { return fmt::format("line {}", input.lines[row]); };
  if (!io::is_pipe(source)) shared.read_spare_columns = [this] { return read_spare_columns(); };
  for (const std::size_t values : columns_.values) {
    ReadingTable& table = tables.emplace_back(shared);
    table.values = held_.emplace_back(input.columns[values], job.memory).view;
    const std::string& heading = input.columns[values].heading;
    if (input.layout.width > 1 &&
        (heading.empty() || std::ranges::count(input.layout.header, heading) > 1))
      table.values.name = fmt::format("{}{}column {}", heading, heading.empty() ? "" : ", ",
                                      reading_.wanted[values].column);
    std::vector<std::size_t>& missing = missing_.emplace_back();
    for (std::size_t c = 0; c < input.columns.size(); ++c) {
      if (c == values || std::ranges::count(columns_.values, c) == 0)
        missing.insert(missing.end(), input.columns[c].gaps.begin(), input.columns[c].gaps.end());
    }
    table.missing = missing;
    table.place = values;
    table.describe = [this, values, position](std::size_t row) {
      return input.columns[values].text(row) +
             (position != 0 ? " at " + input.columns[position].text(row) : "");
    };
  }
}

void ReadingFile::number_groups() {
  for (const std::size_t c : columns_.within) {
    io::Buffer<io::Key> numbers = number_texts(input.columns[c], job_.memory);
    groups_ = groups_.empty() ? std::move(numbers) : FinerGroups(groups_, numbers, job_).numbers;
  }
}

std::vector<std::string_view> ReadingFile::names(std::size_t row) const {
  std::vector<std::string_view> cells;
  cells.reserve(columns_.within.size());
  for (const std::size_t c : columns_.within) cells.push_back(input.columns[c].texts[row]);
  return cells;
}

std::vector<std::string_view> ReadingFile::group_headings() const {
  std::vector<std::string_view> headings;
  headings.reserve(columns_.within.size());
  for (const std::size_t c : columns_.within)
    headings.emplace_back(input.columns[c].heading.empty() ? reading_.wanted[c].column
                                                           : input.columns[c].heading);
  return headings;
}

std::vector<SpareColumn> ReadingFile::read_spare_columns() const {
  constexpr std::size_t most = 12;
  const io::Layout& layout = input.layout;
  std::vector<std::size_t> places;
  for (const io::Kind kind : {io::Kind::date, io::Kind::word, io::Kind::number}) {
    for (std::size_t c = 0; c < layout.kinds.size() && layout.form != io::Form::list; ++c) {
      const bool has_fraction =
          kind == io::Kind::number && std::ranges::any_of(layout.first_rows, [&](auto& row) {
            return c < row.size() && io::has(row[c], ".,");
          });
      if (layout.kinds[c] == kind && !has_fraction && std::ranges::count(layout.asked(), c) == 0 &&
          places.size() < most)
        places.push_back(c);
    }
  }
  std::vector<SpareColumn> spare;
  if (places.empty()) return spare;
  const io::Input cells = read_as_text(source, reading_, layout, places, job_);
  for (std::size_t c = 0; c < places.size() && cells.size() == input.size(); ++c) {
    const std::string name = io::name_of_column(layout, places[c]);
    if (layout.kinds[places[c]] != io::Kind::date) {
      spare.push_back({name, number_texts(cells.columns[c], job_.memory), false});
    } else if (const auto dates =
                   read_values(cells.columns[c], reading_, {"", io::Type::date}, job_)) {
      const HeldColumn held(*dates, job_.memory);
      const io::KeySpan keys = held.view.quantities.keys;
      spare.push_back({name, {keys.begin(), keys.end(), job_.memory}, true});
    }
  }
  return spare;
}

io::Buffer<io::Key> number_texts(const io::Column& column, io::Memory& memory) {
  constexpr std::size_t bytes_per_text = 96;
  std::unordered_map<std::string, io::Key> known;
  io::Buffer<io::Key> numbers(column.size(), memory);
  std::size_t charged = 0;
  std::string text;
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    column.ignores_case ? text = io::fold(column.texts[row]) : text = column.texts[row];
    const auto [number, is_new] = known.try_emplace(text, known.size());
    numbers[row] = number->second;
    if (!is_new) continue;
    memory.charge(bytes_per_text + text.size());
    charged += bytes_per_text + text.size();
  }
  memory.refund(charged);
  return numbers;
}

io::Input read_as_text(const io::Source& source, io::ReadOptions reading, const io::Layout& layout,
                       std::span<const std::size_t> places, Job& job) {
  reading.wanted.clear();
  for (const std::size_t place : places)
    reading.wanted.push_back({io::name_of_column(layout, place), io::Type::name});
  reading.outlines = true;
  reading.progress = job.options().progress;
  return io::read_input(source, reading, job.memory);
}

std::optional<io::Column> read_values(const io::Column& cells, io::ReadOptions reading,
                                      io::Wanted wanted, Job& job) {
  reading.wanted = {std::move(wanted)};
  reading.round.reset();
  reading.progress = job.options().progress;
  try {
    io::Input read = io::read_cells(
        "", cells.size(), [&](std::size_t row) { return cells.texts[row]; }, reading, job.memory);
    const std::size_t invalid = read.notes.count(io::Reason::invalid);
    if (read.columns.empty() || cells.size() - read.columns[0].gaps.size() <= invalid)
      return std::nullopt;
    read.columns[0].heading = cells.heading;
    return std::move(read.columns[0]);
  } catch (const io::InputError&) {
    return std::nullopt;
  }
}

}  // namespace lcis::app
