#include "io/read/collector.hpp"

namespace lcis::io {

Collector::Collector(Input& input, const ReadOptions& options, core::Budget& memory,
                     const Drain& drain)
    : input_(input), drain_(drain), options_(options) {
  const Layout& layout = input.layout;
  input.columns.reserve(options.wanted.size());
  if (options.survey && options.wanted.size() > 1)
    column_lines_.assign(options.wanted.size(), Lines(memory));
  for (std::size_t c = 0; c < options.wanted.size(); ++c) {
    Column& column = input.columns.emplace_back(options.wanted[c].type, memory);
    const std::size_t place = c < layout.wanted.size() ? layout.wanted[c] : 0;
    if (place < layout.header.size()) column.heading = layout.header[place];
    if (layout.is_joined(c)) column.heading = options.wanted[c].column;
    if (!options.row.empty()) column.heading = options.row;
    column.ignores_case = options.ignore_case;
    readers_.emplace_back(input, options, column,
                          column_lines_.empty() ? input.lines : column_lines_[c], memory);
  }
}

// A column keeps nothing for a cell that is missing, since most of a wide table's may be.
void Collector::survey_row(std::span<const std::string_view> cells, Line line) {
  for (std::size_t c = 0; c < cells.size(); ++c) {
    if (cells[c].empty()) {
      input_.notes.add(Reason::missing, {}, line);
    } else if (readers_[c].add(cells[c], line)) {
      column_lines_[c].push(line);
    }
  }
  input_.lines.push(line);
}

const Tally& Collector::tally() {
  const Column& column = input_.columns[0];
  while (column.type == Type::number && tally_.count < drained_ + column.size())
    tally_.add(column.numbers.approximately(tally_.count - drained_));
  return tally_;
}

void Collector::end_window(Line line, std::size_t bytes_read, std::size_t size_hint) {
  if (input_.size() > max_input_size) {
    throw over_limit(input_.name, line, "over the limit of 2,000,000,000 values");
  }
  const bool first = std::exchange(bytes_read_, bytes_read_ + bytes_read) == 0;
  if (options_.progress && size_hint > 0) {
    options_.progress(
        std::min(1.0, static_cast<double>(bytes_read_) / static_cast<double>(size_hint)));
  }
  draining_ = draining_ || input_.size() > drain_.after;
  if (draining_) {
    if (readers_[0].commit()) hand_over();
  } else if (first && bytes_read > 0 && !drain_.take) {
    // The first window tells about how many values there are, which saves growing step by step.
    constexpr std::size_t most = std::size_t{1} << 25U;
    for (Column& column : input_.columns) {
      column.numbers.reserve(
          std::min((size_hint / bytes_read + 1) * column.numbers.size() / 16 * 17, most));
    }
  }
}

void Collector::hand_over() {
  Column& column = input_.columns[0];
  if (input_.layout.form == Form::table) tally();
  readers_[0].settle();
  drain_.take(column);
  drained_ += input_.size();
  column.numbers.clear();
  column.texts.clear();
  input_.lines.clear();
}

void Collector::finish() {
  if (size() == 0) input_.notes.doubt("there are no values");
  if (draining_) return hand_over();
  for (ColumnReader& reader : readers_) reader.settle();
}

}  // namespace lcis::io
