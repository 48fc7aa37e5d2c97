#include "io/new_cells.hpp"

#include <map>

#include "io/formats/json.hpp"
#include "io/values/spelling.hpp"

namespace lcis::io {

NewCells::NewCells(const Source& source, const Input& input, std::span<const NewCell> cells)
    : input_(input), cells_(cells) {
  if (cells.empty()) return;
  Original& original = original_.emplace(source, input.layout.encoding, input.layout.mark_bytes);
  if (original.has_state()) {
    throw InputError(input.name, 0,
                     phrase("{} cannot change cells in {}; convert the file to UTF-8",
                            option("replace"), input.layout.encoding));
  }
  std::map<std::pair<std::size_t, std::size_t>, std::string> texts;  // By row and column.
  for (const NewCell& cell : cells) {
    texts[{cell.row, cell.column}];  // It must be found too.
    if (cell.model) texts[{*cell.model, cell.column}];
  }
  std::string bytes = original.take_mark();
  auto next = texts.begin();
  std::size_t row = 0;
  input.outline.each([&](const Piece& piece) {
    if (piece.role != Piece::Role::value || next == texts.end()) return;
    original.take_to(piece.begin, bytes);
    bytes.clear();
    original.take_to(piece.end, bytes);
    for (; next != texts.end() && next->first.first == row; ++next) {
      const auto [start, size] = find(bytes, row, next->first.second);
      next->second = bytes.substr(start, size);
    }
    ++row;
  });
  for (const NewCell& cell : cells)
    spelled_.push_back(spell(cell, cell.model ? texts[{*cell.model, cell.column}] : ""));
}

void NewCells::put_into(std::string& bytes, std::size_t row) {
  std::map<std::pair<std::size_t, std::size_t>, std::size_t, std::greater<>> last_first;
  for (; next_ < cells_.size() && cells_[next_].row == row; ++next_)
    last_first[find(bytes, row, cells_[next_].column)] = next_;
  for (const auto& [place, cell] : last_first)
    bytes.replace(place.first, place.second, spelled_[cell]);
}

std::pair<std::size_t, std::size_t> NewCells::find(std::string_view bytes, std::size_t row,
                                                   std::size_t column) const {
  const Layout& layout = input_.layout;
  if (layout.form == Form::list) return {0, bytes.size()};
  const std::string text = original_->as_ascii(bytes);
  std::string_view cell;
  if (layout.form == Form::records) {
    cell = find_in_record(text, layout.header[layout.wanted[column]]);
  } else if (std::string_view rest = text; !layout.is_joined(column)) {
    Record record;
    Splitter splitter(layout.dialect);
    splitter.split(rest, true, record);
    cell = record.cell(layout.wanted[column]);
    if (std::less{}(cell.data(), text.data()) || std::less{}(&text.back(), cell.data())) cell = {};
  }
  if (cell.empty()) {
    throw InputError(
        input_.name, input_.lines[row],
        phrase("{} needs each value to stand as plain text in one cell", option("replace")));
  }
  auto start = static_cast<std::size_t>(cell.data() - text.data());
  std::size_t end = start + cell.size();
  const std::size_t before = start == 0 ? std::string::npos : text.find_last_not_of(' ', start - 1);
  const std::size_t after = text.find_first_not_of(' ', end);
  if (std::max(before, after) < text.size() && text[before] == layout.dialect.quote &&
      text[after] == text[before]) {
    start = before;
    end = after + 1;
  }
  return {start * original_->width(), (end - start) * original_->width()};
}

std::string NewCells::spell(const NewCell& cell, const std::string& model) const {
  const Layout& layout = input_.layout;
  if (!cell.model) {
    // Where only spaces or line ends part the cells, an empty one would vanish.
    const char delimiter = layout.dialect.delimiter;
    return original_->encoded(
        layout.form == Form::records || layout.list.bracket                          ? "null"
        : layout.form == Form::list || delimiter == ' ' || delimiter == no_delimiter ? "NA"
                                                                                     : "");
  }
  if (!cell.value) return model;
  const std::string old = original_->as_ascii(model);
  const Column& column = input_.columns[cell.column];
  const auto text = spelled_like(old, column.numbers[*cell.model], *cell.value, column);
  if (!text) {
    throw InputError(input_.name, input_.lines[cell.row],
                     phrase("cannot spell a new value as {} is spelled; use {} or {}", shown(old),
                            option("replace", "previous"), option("replace", "blank")));
  }
  // What the two share at their ends keeps its bytes, since it may not be ASCII.
  const auto start = static_cast<std::size_t>(std::ranges::mismatch(old, *text).in1 - old.begin());
  std::size_t end = 0;
  while (start + end < std::min(old.size(), text->size()) &&
         old[old.size() - 1 - end] == (*text)[text->size() - 1 - end])
    ++end;
  const std::size_t width = original_->width();
  return model.substr(0, start * width) +
         original_->encoded(text->substr(start, text->size() - start - end)) +
         model.substr(model.size() - end * width);
}

}  // namespace lcis::io
