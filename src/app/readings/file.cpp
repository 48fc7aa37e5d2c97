#include "app/readings/file.hpp"

#include <fmt/ranges.h>

#include <unordered_map>

#include "io/inputs.hpp"

namespace lcis::app {
namespace {

std::string spare_column_of(const io::Layout& layout) {
  for (std::size_t c = 0; c < std::min(layout.kinds.size(), layout.header.size()); ++c) {
    if (layout.kinds[c] == io::Kind::word && std::ranges::count(layout.asked(), c) == 0)
      return layout.header[c];
  }
  return {};
}

}  // namespace

ReadingFile::ReadingFile(FileJob& job, const ReadingColumns& columns)
    : source(job.request.sources[0]), job_(job), columns_(columns), groups_(job.memory) {
  io::ReadOptions reading = job.request.reading[0];
  reading.outlines = true;
  reading.keeps_spellings = job.request.wants_tooltips;
  if (job.request.format == Format::text && !job.request.length_only)
    io::make_repeatable(source, job.memory);
  const io::Input& read = job.inputs.emplace_back(job.read(source, reading));
  job.sizes = {read.size()};

  table.file = read.name;
  table.values = values_.emplace(read.columns[0], job.memory).view;
  if (columns.position != 0)
    table.positions = positions_.emplace(read.columns[columns.position], job.memory).view;
  if (!columns.within.empty()) number_groups();
  if (columns.weight != 0) table.weights = &weights_.emplace(read, columns.weight, job.memory);
  for (const io::Column& column : read.columns)
    missing_.insert(missing_.end(), column.gaps.begin(), column.gaps.end());
  table.missing = missing_;
  table.locate = [&read](std::size_t row) { return fmt::format("line {}", read.lines[row]); };
  table.describe = [&read, position = columns.position](std::size_t row) {
    return read.columns[0].text(row) +
           (position != 0 ? " at " + read.columns[position].text(row) : "");
  };
  table.spare_column = spare_column_of(read.layout);
}

void ReadingFile::number_groups() {
  constexpr std::size_t bytes_per_group = 96;
  std::unordered_map<std::string, io::Key> numbers;
  std::string name;
  groups_.resize(input().size());
  for (std::size_t row = 0; row < groups_.size(); ++row) {
    name.clear();
    for (const std::size_t c : columns_.within) {
      const io::Column& column = input().columns[c];
      column.ignores_case ? name += io::fold(column.texts[row]) : name += column.texts[row];
      name += '\0';  // Text never holds it.
    }
    const auto [number, added] = numbers.try_emplace(name, numbers.size());
    if (added) job_.memory.charge(bytes_per_group + name.size());
    groups_[row] = number->second;
  }
  table.within = groups_;
  table.name_group = [this](std::size_t row) {
    return fmt::format("{}", fmt::join(names(row), ", "));
  };
}

std::vector<std::string_view> ReadingFile::names(std::size_t row) const {
  std::vector<std::string_view> cells;
  cells.reserve(columns_.within.size());
  for (const std::size_t c : columns_.within) cells.push_back(input().columns[c].texts[row]);
  return cells;
}

}  // namespace lcis::app
