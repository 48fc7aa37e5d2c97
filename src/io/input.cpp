#include "io/input.hpp"

#include <algorithm>

#include "io/list.hpp"
#include "io/table.hpp"

namespace lcis::io {

void Lines::start_run(Line line) {
  if (!runs_.empty() && runs_.back().first + 1 == size_ && runs_.back().line == line) {
    step_ = runs_.back().step = 0;
  } else {
    runs_.push_back({line, static_cast<std::uint32_t>(size_), 1});
    step_ = 1;
  }
}

void Lines::clear() {
  runs_.clear();
  size_ = expected_ = step_ = 0;
}

Line Lines::operator[](std::size_t i) const {
  const Run& run = *std::prev(std::ranges::upper_bound(runs_, i, {}, &Run::first));
  return run.line + (i - run.first) * run.step;
}

Input read_input(const Source& source, const ReadOptions& options, core::Budget& memory,
                 const Drain& drain) {
  Text text(source, options.encoding);
  Collector values(source.name, options, memory, drain);
  if (text.ended() && text.window().empty() && !source.typed) values.note("the file is empty");
  if (options.wanted[0].column.empty()) {
    read_list(text, options, values);
  } else {
    read_table(text, find_layout(text, options), options, values);
  }
  if (text.guessed() && values.column(0).is_text()) {
    values.note("not UTF-8, so read as Windows-1252; --encoding changes that");
  }
  return std::move(values).finish();
}

}  // namespace lcis::io
