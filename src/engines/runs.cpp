#include "engines/runs.hpp"

#include <limits>

namespace lcis::core {
namespace {

/// Calls visit(j, starts) for each position from `first` to `last`, with 1 if a run starts there.
template <class Visit>
void each_position(Oriented y, std::size_t first, std::size_t last, Visit visit) {
  const Rank* ranks = y.ranks.data();
  if (first == 0) visit(first++, 1U);
  if (y.backward) {
    const Rank* end = ranks + y.size();
    for (std::size_t j = first; j < last; ++j) visit(j, *(end - j) >= *(end - j - 1) ? 1U : 0U);
  } else {
    for (std::size_t j = first; j < last; ++j) visit(j, ranks[j] >= ranks[j - 1] ? 1U : 0U);
  }
}

}  // namespace

std::shared_ptr<const Runs> Runs::of(Oriented y, Context& context) {
  constexpr Index too_many = std::numeric_limits<Number>::max();
  Index count = 0;
  in_stretches(y.size(), context, [&](std::size_t first, std::size_t last) {
    if (count < too_many)
      each_position(y, first, last, [&](std::size_t, Index starts) { count += starts; });
  });
  if (count >= too_many) return nullptr;
  Buffer<Index> firsts(count + 1, context.memory());
  Index* next = firsts.data();
  in_stretches(y.size(), context, [&](std::size_t first, std::size_t last) {
    each_position(y, first, last, [&](std::size_t j, Index starts) {
      *next = static_cast<Index>(j);
      next += starts;
    });
  });
  *next = y.size();
  return std::make_shared<const Runs>(y, std::move(firsts));
}

Buffer<Runs::Number> Runs::numbers(Context& context) const {
  Buffer<Number> numbers(std::size_t{y_.size()} + 1, context.memory());
  Index number = 0;
  in_stretches(y_.size(), context, [&](std::size_t first, std::size_t last) {
    each_position(y_, first, last, [&](std::size_t j, Index starts) {
      numbers[j + 1] = static_cast<Number>(number += starts);
    });
  });
  return numbers;
}

}  // namespace lcis::core
