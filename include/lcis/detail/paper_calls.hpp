// Private. Gives a caller's inputs and options to the algorithms in paper.hpp, without copying
// them, and sees to the limits, the progress and the statistics.
#pragma once

#include "lcis/detail/limits.hpp"
#include "lcis/detail/paper.hpp"
#include "lcis/detail/ticker.hpp"
#include "lcis/detail/values.hpp"

namespace lcis::detail {

/// Checks the inputs, and that a table of so many counters fits. Gives that as the peak of memory.
template <class X, class Y>
void start_paper(const X& x, const Y& y, std::size_t rows, std::size_t columns,
                 const Options& options) {
  reject_nan(x, 0);
  reject_nan(y, 1);
  require_counters(rows, columns, options);
  if (options.stats == nullptr) return;
  *options.stats = {.engines = "paper",
                    .instruction_set = "scalar",
                    .peak_memory = rows * columns * sizeof(std::size_t)};
}

/// Gives algorithm(problem), which is expected to take so many steps for each cell of the table.
template <class X, class Y, class Less, class Run>
auto run_paper(const X& x, const Y& y, const Options& options, const Less& less,
               double steps_per_cell, Run algorithm) {
  Ticker ticker(options,
                steps_per_cell * static_cast<double>(x.size()) * static_cast<double>(y.size() + 1));
  const auto x_at = [x](std::size_t i) -> decltype(auto) { return x[i - 1]; };
  const auto y_at = [y](std::size_t j) -> decltype(auto) { return y[j - 1]; };
  const auto before = [&less, flipped = options.decreasing](const auto& a, const auto& b) {
    return flipped ? less(b, a) : less(a, b);
  };
  const auto tick = [&ticker](std::size_t steps) { ticker.tick(steps); };
  auto result =
      algorithm(paper::Problem<decltype(x_at), decltype(y_at), decltype(before), decltype(tick)>{
          x.size(), y.size(), x_at, y_at, before, options.weak, tick});
  ticker.finish();
  return result;
}

template <class X, class Y, class Less>
auto paper_table(const X& x, const Y& y, const Options& options, const Less& less) {
  start_paper(x, y, x.size(), y.size(), options);
  return run_paper(x, y, options, less, 1, [](const auto& p) { return paper::algorithm_1(p); });
}

// In these two the shorter input is Y, so that there are min(n, m) + 1 counters.

template <class X, class Y, class Less>
std::size_t paper_length(const X& x, const Y& y, const Options& options, const Less& less) {
  start_paper(x, y, 1, std::min(x.size(), y.size()) + 1, options);
  const auto algorithm = [](const auto& p) { return paper::algorithm_2(p); };
  const std::size_t length = x.size() >= y.size() ? run_paper(x, y, options, less, 1, algorithm)
                                                  : run_paper(y, x, options, less, 1, algorithm);
  return length < options.min_length ? 0 : length;
}

template <class X, class Y, class Less>
Result paper_find(const X& x, const Y& y, const Options& options, const Less& less) {
  start_paper(x, y, 1, std::min(x.size(), y.size()) + 1, options);
  const bool swapped = x.size() < y.size();
  const auto algorithm = [&](const auto& p) {
    Result result;
    result.indices.resize(2);
    // Each value goes to its earliest free position. Positions count from 0, and the paper from 1.
    const auto append = [&](std::vector<std::size_t>& positions, const auto& input, std::size_t j) {
      std::size_t position = positions.empty() ? 0 : positions.back() + 1;
      while (!p.equal(input(position + 1), p.y(j))) ++position;
      positions.push_back(position);
    };
    paper::Traceback(p).run(
        [&](std::size_t length) {
          if (length < options.min_length) return false;
          for (auto& positions : result.indices) positions.reserve(length);
          return true;
        },
        [&](std::size_t j) {
          append(result.indices[swapped ? 1 : 0], p.x, j);
          append(result.indices[swapped ? 0 : 1], p.y, j);
        });
    return result;
  };
  constexpr double steps_per_cell = 5.5;  // At most. See docs/traceback.md.
  return swapped ? run_paper(y, x, options, less, steps_per_cell, algorithm)
                 : run_paper(x, y, options, less, steps_per_cell, algorithm);
}

}  // namespace lcis::detail
