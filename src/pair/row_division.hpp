// How the rows of X are divided between two passes that start from its two ends.
#pragma once

#include <algorithm>
#include <array>

#include "rank/ranks.hpp"

namespace lcis::core {

/// Costly passes go in rounds. The pass whose rows cost more in one round takes fewer in the next,
/// so that both end together. The division follows from counted work alone, so it is the same on
/// every machine, and it leaves neither pass all of X.
class RowDivision {
 public:
  RowDivision(Index rows, bool in_rounds)
      : left_(rows), round_(in_rounds ? rows / tuning::rounds : rows) {
    divide(round_, 0.5);
  }

  /// `work` is what each pass spent on this round.
  void plan_next_round(std::array<double, 2> work) {
    const double ahead = work[0] / next[0];
    const double behind = work[1] / next[1];
    const double part = std::clamp(behind / (ahead + behind), tuning::least_part_of_round,
                                   1 - tuning::least_part_of_round);
    const bool even = std::abs(part - 0.5) < tuning::even_margin;
    // The cheaper pass may be about to meet costly rows, so it takes no more than before.
    const auto rows = static_cast<Index>(even ? round_ : 0.5 * round_ / std::max(part, 1 - part));
    // A rest that is cheap, or under a quarter of a round, gets no round of its own.
    const bool last =
        std::max(ahead, behind) * left_ < tuning::least_work_for_rounds || left_ < rows / 4 * 5;
    divide(last ? left_ : rows, even ? 0.5 : part);
  }

  [[nodiscard]] bool is_last() const { return left_ == 0; }

  /// The rows of each pass: in this round, and by its end.
  std::array<Index, 2> next{}, taken{};

 private:
  void divide(Index rows, double part_ahead) {
    next[1] = static_cast<Index>(rows * (1 - part_ahead));
    next[0] = rows - next[1];
    taken = {taken[0] + next[0], taken[1] + next[1]};
    left_ -= rows;
  }

  Index left_, round_;
};

}  // namespace lcis::core
