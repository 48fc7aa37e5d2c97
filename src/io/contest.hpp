// The input formats of programming contests: counts, and then the values that they count.
#pragma once

#include "io/input.hpp"

namespace lcis::io {

enum class ContestLayout { two_counts, one_count, counts_first, one_input };

inline constexpr std::array<std::pair<std::string_view, ContestLayout>, 4> contest_layouts{
    {{"two-counts", ContestLayout::two_counts},
     {"one-count", ContestLayout::one_count},
     {"counts-first", ContestLayout::counts_first},
     {"one-input", ContestLayout::one_input}}};

/// X is the n values from place x in the input, and Y the m values from place y. A
/// case of one input has no Y.
struct ContestCase {
  std::size_t x, n, y, m;
};

/// Cuts a list of numbers into one case, or with `many` into a counted series of them. If the
/// counts do not fit, throws an InputError that names the layouts that would.
std::vector<ContestCase> cut_contest(const Input& input, ContestLayout layout, bool many);

}  // namespace lcis::io
