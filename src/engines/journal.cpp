#include "engines/journal.hpp"

#include <algorithm>

namespace lcis::core {

double Journal::fullness() const {
  const std::size_t free = words_left_ + static_cast<std::size_t>(limit_ - next_);
  return is_whole() ? 1 - static_cast<double>(free) / static_cast<double>(most_words_) : 0;
}

void Journal::drop() {
  pages_.clear();
  next_ = limit_ = nullptr;
  words_left_ = most_words_ = 0;
}

Index* Journal::grow(std::size_t words) {
  if (words > words_left_) {
    drop();
    return nullptr;
  }
  if (!pages_.empty()) pages_.back().resize(static_cast<std::size_t>(next_ - pages_.back().data()));
  const std::size_t usual = std::size_t{2048} << (pages_.empty()       ? 0U
                                                  : pages_.size() < 32 ? 5U
                                                                       : 8U);
  const std::size_t size = std::clamp(usual, words, words_left_);
  words_left_ -= size;
  next_ = pages_.emplace_back(size, memory_).data();
  limit_ = next_ + size;
  return next_;
}

void Journal::take_sections(const Journal& other) {
  std::vector<std::span<const Index>> sections;  // The last first.
  for (auto page = other.pages_.rbegin(); page != other.pages_.rend(); ++page) {
    const Index* at = page == other.pages_.rbegin() ? other.next_ : page->data() + page->size();
    while (at != page->data()) {
      const std::size_t size = std::size_t{at[-2]} + 3;
      sections.emplace_back(at -= size, size);
    }
  }
  for (; room(section_room) != nullptr && !sections.empty(); sections.pop_back())
    next_ = std::ranges::copy(sections.back(), next_).out;
}

Buffer<Rank> Journal::trace(End end, Oriented x, Context& context) const {
  Buffer<Rank> values(end.length, memory_);
  std::size_t count = 0;
  Index before_row = UINT32_MAX;
  each_backward(
      context, [&](Index lowest) { return 1U << std::min(end.length - lowest, band_size); },
      [&](Index row, Index length, auto column_with) {
        if (row >= before_row) return;
        const Rank value = x[row - 1];
        if (value > end.value) return;
        const Index column = column_with(value);
        if (column > end.column) return;
        values[count++] = value;
        before_row = row;
        end = {column - 1, value - (context.weak() ? 0 : 1), length - 1};
      });
  values.resize(count);
  return values;
}

}  // namespace lcis::core
