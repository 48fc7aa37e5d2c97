// Which engine runs. Every choice follows from the input and options alone.
#pragma once

#include "engines/dense/dense.hpp"
#include "pair/problem.hpp"

namespace lcis::core {

struct Plan {
  Method first = Method::sparse;
  bool adaptive = false;     ///< Hand over to another engine when this one falls behind.
  bool may_go_dense = true;  ///< False where every end must be seen.
  Index longest = 0;         ///< No length is expected to pass this.
  double rows = 0;           ///< Expected in a pass.
};

/// Whether the problem is costly enough to repay the four passes that Bounds takes.
bool worth_bounding(const Problem& problem, Context& context);

/// Plans a pass over `rows` rows.
Plan plan_pass(const Problem& problem, Index longest, Index rows, const Options& options);

/// Plans a pass over an X that is not known yet.
Plan plan_stream(const Columns& y, Index longest, const Options& options);

/// Runs steps through the planned engine, and hands over to another when that would have cost less
/// by more than a hand-over does. The ends carry over, so no work is lost.
class Switcher {
 public:
  /// `x` has the steps' rows. It is needed only if a journal is kept.
  Switcher(const EngineSetup& setup, const Plan& plan, unsigned threads, Oriented x = {});

  /// How many steps to gather for the next call of `take`.
  [[nodiscard]] std::size_t chunk_rows() const;
  void take(std::span<const Step> steps);
  /// Gives the planned engine another try, if the dense one has taken over.
  void retry();
  [[nodiscard]] const Engine& engine() const { return *engine_; }
  /// All the work so far, in the units of `cost`.
  [[nodiscard]] double work() const { return work_ + dense_rows_ * dense_row_work_; }

 private:
  void start(Method method);
  void review(std::span<const Step> taken);
  void review_journal(std::span<const Step> taken, Interval columns);

  EngineSetup setup_;
  Oriented x_;
  Plan plan_;
  unsigned threads_;
  Method method_ = Method::sparse;
  std::unique_ptr<Engine> engine_;
  // How far the engine has fallen behind the other and the dense one since it was last ahead.
  double behind_other_ = 0, behind_dense_ = 0;
  double work_ = 0, dense_rows_ = 0, dense_row_work_;
  double lag_factor_ = 1;           // Doubles with each hand-over, so that there are few.
  bool journal_overflows_ = false;  // It was once forecast not to fit.
};

}  // namespace lcis::core
