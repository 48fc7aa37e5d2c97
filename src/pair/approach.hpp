// Where two passes from the two ends of X meet.
#pragma once

#include <algorithm>
#include <array>

#include "rank/ranks.hpp"

namespace lcis::core {

/// Costly passes go in stages. Where one's rows cost more, it takes fewer, so that they end
/// together. The split follows from counted work alone, and leaves neither side all of X.
class Approach {
 public:
  Approach(Index rows, bool in_stages) : left_(rows), stage_(in_stages ? rows / 8 : rows) {
    divide(stage_, 0.5);
  }

  /// Plans the next stage from the work of this one.
  void go_on(std::array<double, 2> work) {
    constexpr double worth_a_stage = 4e6;
    const double ahead = work[0] / next[0];
    const double behind = work[1] / next[1];
    const double part = std::clamp(behind / (ahead + behind), 0.1, 0.9);
    const bool even = part > 0.45 && part < 0.55;
    // The cheaper side may be about to meet costly rows, so it takes no more than before.
    const auto rows = static_cast<Index>(even ? stage_ : 0.5 * stage_ / std::max(part, 1 - part));
    const bool last = std::max(ahead, behind) * left_ < 2 * worth_a_stage || left_ < rows / 4 * 5;
    divide(last ? left_ : rows, even ? 0.5 : part);
  }
  [[nodiscard]] bool is_last() const { return left_ == 0; }

  /// The rows of each pass: in this stage, and by its end.
  std::array<Index, 2> next{}, taken{};

 private:
  void divide(Index rows, double part_ahead) {
    next[1] = static_cast<Index>(rows * (1 - part_ahead));
    next[0] = rows - next[1];
    taken = {taken[0] + next[0], taken[1] + next[1]};
    left_ -= rows;
  }

  Index left_, stage_;
};

}  // namespace lcis::core
