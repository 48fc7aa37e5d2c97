#include "io/values/keys.hpp"

#include <algorithm>

namespace lcis::io {
namespace {

/// A key that never falls as the number rises: its power of ten and its first 16 digits.
Key rough_key(const Decimal& number) {
  constexpr int reach = 400;
  constexpr Key digits_end = 10'000'000'000'000'000;
  if (number.digits.empty()) return 0;
  const int power = static_cast<int>(number.digits.size()) + number.exponent;
  Key digits = 0;
  for (std::size_t d = 0; d < 16 && std::abs(power) < reach; ++d) {
    digits = digits * 10 + (d < number.digits.size() ? number.digits[d] - '0' : 0);
  }
  const Key key = (std::clamp(power, -reach, reach) + reach + 1) * digits_end + digits;
  return number.negative ? -key : key;
}

/// The same for text: its first seven bytes after those that all values share.
Key rough_key(std::string_view text, std::size_t shared) {
  Key key = 0;
  for (std::size_t i = shared; i < shared + 7; ++i) {
    key = key * 256 + (i < text.size() ? static_cast<unsigned char>(text[i]) : 0);
  }
  return key;
}

std::size_t shared_prefix(std::span<const Column* const> columns) {
  std::optional<std::string_view> shared;
  for (const Column* column : columns) {
    for (std::size_t i = 0; i < column->texts.size(); ++i) {
      const std::string_view so_far = shared.value_or(column->texts[i]);
      shared =
          std::string_view(so_far.begin(), std::ranges::mismatch(so_far, column->texts[i]).in1);
    }
  }
  return shared.value_or("").size();
}

}  // namespace

ColumnKeys::ColumnKeys(std::span<const Column* const> columns, core::Budget& memory, Key largest,
                       const std::function<void(double)>& poll) {
  std::vector<Column> folded;
  std::vector<const Column*> compared;
  if (columns[0]->is_text() && columns[0]->ignores_case) {
    folded.reserve(columns.size());
    for (const Column* column : columns) {
      Column& lowered = folded.emplace_back(column->type, memory);
      for (std::size_t i = 0; i < column->size(); ++i) lowered.texts.push(fold(column->texts[i]));
      compared.push_back(&lowered);
    }
    columns = compared;
  }
  const auto too_large = [&](KeySpan keys) {
    return largest < INT64_MAX &&
           std::ranges::any_of(keys, [&](Key key) { return key > largest || key < -largest; });
  };
  if (!columns[0]->is_text() && scale(columns, memory) && std::ranges::none_of(spans_, too_large))
    return;
  core::Context context({.progress = poll});
  sort(columns, memory, context);
}

bool ColumnKeys::scale(std::span<const Column* const> columns, core::Budget& memory) {
  int unit = 0;
  for (const Column* column : columns) {
    const Numbers& numbers = column->numbers;
    for (std::size_t i = 0; i < numbers.size() && !numbers.all_integers(); ++i) {
      if (numbers.is_short(i)) unit = std::min(unit, numbers.exponent(i));
    }
  }
  for (const Column* column : columns) {
    const Numbers& numbers = column->numbers;
    bool in_unit = unit == 0 || !numbers.all_integers();
    for (std::size_t i = 0; i < numbers.size() && in_unit && !numbers.all_integers(); ++i)
      in_unit = numbers.exponent(i) == unit;
    if (in_unit) {
      spans_.emplace_back(numbers.mantissas());
      continue;
    }
    auto& keys = owned_.emplace_back(numbers.size(), memory);
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const auto key = in_units(numbers, i, unit);
      if (!key) return false;
      keys[i] = *key;
    }
    spans_.emplace_back(keys);
  }
  unit_ = unit;
  return true;
}

// UTF-8 bytes sort as their code points do.
void ColumnKeys::sort(std::span<const Column* const> columns, core::Budget& memory,
                      core::Context& context) {
  struct Entry {
    Key rough;
    std::uint32_t column, index;
  };
  unit_.reset();
  owned_.clear();
  spans_.clear();
  const bool text = columns[0]->is_text();
  const std::size_t shared = text ? shared_prefix(columns) : 0;
  std::size_t total = 0;
  for (const Column* column : columns) total += column->size();
  core::Buffer<Entry> entries(memory);
  entries.reserve(total);
  for (std::uint32_t c = 0; c < columns.size(); ++c) {
    const Column& column = *columns[c];
    spans_.emplace_back(owned_.emplace_back(column.size(), memory));
    for (std::uint32_t i = 0; i < column.size(); context.poll_at(i++)) {
      entries.push_back(
          {text ? rough_key(column.texts[i], shared) : rough_key(column.numbers[i]), c, i});
    }
  }
  std::size_t comparisons = 0;
  const auto less = [&](const Entry& a, const Entry& b) {
    context.poll_at(comparisons++);
    if (a.rough != b.rough) return a.rough < b.rough;
    if (text) return columns[a.column]->texts[a.index] < columns[b.column]->texts[b.index];
    const Numbers& left = columns[a.column]->numbers;
    const Numbers& right = columns[b.column]->numbers;
    if (left.is_short(a.index) && left.exponent(a.index) == right.exponent(b.index)) {
      return left.mantissas()[a.index] < right.mantissas()[b.index];
    }
    return left[a.index] < right[b.index];
  };
  core::Buffer<Entry> scratch(total, memory);
  detail::rank_by_sorting(std::span(entries), std::span(scratch), less,
                          [&](const Entry& entry, std::size_t rank) {
                            owned_[entry.column][entry.index] = static_cast<Key>(rank);
                          });
}

}  // namespace lcis::io
