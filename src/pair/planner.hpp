// Which engine runs. Every choice follows from the input and options alone.
#pragma once

#include "engines/engine.hpp"
#include "pair/problem.hpp"

namespace lcis::core {

struct Plan {
  Method first = Method::sparse;
  bool adaptive = false;        ///< Hand over to another engine when this one falls behind.
  bool may_go_dense = true;     ///< False where every end must be seen.
  Index longest = 0;            ///< No length passes this.
  Index threshold_lengths = 0;  ///< The lengths that there is room to keep thresholds for.
  double dense_penalty = 1;     ///< What losing the links multiplies the dense engine's cost by.
  double rows = 0;              ///< Expected in a pass.
};

/// Whether the problem is costly enough to repay the four passes that Bounds takes.
bool worth_bounding(const Problem& problem, const Options& options);

/// Plans a pass over `rows` rows, with `spare` bytes for thresholds.
Plan plan_pass(const Problem& problem, Index longest, std::size_t rows, bool want_values,
               std::size_t spare, const Options& options);

/// Plans a pass over an X that is not known yet.
Plan plan_stream(const Columns& y, Index longest, std::size_t spare, const Options& options);

/// Runs steps through the planned engine, and moves on from threshold to sparse to dense when an
/// engine has cost more than the next would have. The row carries over, so no work is lost.
class Switcher {
 public:
  Switcher(Row& row, const Plan& plan, const Task& task);

  /// How many steps to gather for the next call of `take`.
  [[nodiscard]] std::size_t batch_size() const;
  void take(std::span<const Step> steps);
  /// Gives the planned engine another try, if it has handed over, expecting this many rows more.
  void retry(double rows);
  /// Brings the row up to date and frees the engine.
  void finish();

 private:
  void start(Method method);
  std::size_t take_on_budget(std::span<const Step> steps);
  [[nodiscard]] double dense_work_per_row(std::span<const Step> steps) const;
  [[nodiscard]] double dense_rival() const;

  Row& row_;
  Plan plan_;
  Task task_;
  Method method_ = Method::sparse;
  std::unique_ptr<Engine> engine_;
  // Since the engine started: its rows, and what the others would have spent on them.
  double rows_ = 0, as_sparse_ = 0, as_dense_ = 0;
};

}  // namespace lcis::core
