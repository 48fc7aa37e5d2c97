// A narrow sweep finds a good answer, and the exact sweep then keeps only the ends that could beat
// it. Whatever would make that cheaper is bought once the exact sweep has cost about as much: first
// the tables of the pairs, and then wider and wider narrow sweeps.
#include "many/repeats.hpp"

#include "many/value_sweep.hpp"

namespace lcis::core {
namespace {

class RepeatsSearch {
 public:
  RepeatsSearch(std::span<const Ranks> inputs, Rank alphabet, const Task& task)
      : task_(task), bounds_(inputs, alphabet, task.context) {}

  Buffer<Rank> run() && {
    try {
      report_bounds();
      sweep_narrowly();
      sweep_exactly();
    } catch (const LimitError& limit) {
      throw LimitError(std::string(limit.what()) + "; the longest found has " +
                       std::to_string(best_.size()) + " values, and none has more than " +
                       std::to_string(bounds_.most_from_value(0)));
    }
    return std::move(best_);
  }

 private:
  [[nodiscard]] Index target() const { return static_cast<Index>(best_.size()) + 1; }
  [[nodiscard]] bool is_settled() const { return target() > bounds_.most_from_value(0); }

  void report_bounds() const {
    if (const auto& report = task_.context.options().bounds)
      report(best_.size(), bounds_.most_from_value(0));
  }
  void take_longest(const ValueSweep& sweep) {
    if (Buffer<Rank> found = sweep.longest(); found.size() > best_.size()) best_ = std::move(found);
    report_bounds();
  }

  void sweep_narrowly() {
    ValueSweep sweep(bounds_, beam_, task_.context);
    while (!sweep.is_done()) sweep.advance(target(), task_.threads);
    take_longest(sweep);
    narrow_work_ = sweep.work();
    beam_ *= tuning::beam_growth;
  }

  void sweep_exactly() {
    ValueSweep sweep(bounds_, SIZE_MAX, task_.context);
    bool may_add_pairs = true;
    Rank reported = 0;
    while (!sweep.is_done() && !is_settled()) {
      sweep.advance(target(), task_.threads);
      if (sweep.next_value() > reported) {
        task_.context.advance(task_.share * (sweep.next_value() - reported) / bounds_.alphabet());
        reported = sweep.next_value();
      }
      if (sweep.is_done()) break;
      // The values that are left are taken to cost as much as those so far.
      const double left =
          sweep.work() * (bounds_.alphabet() - sweep.next_value()) / sweep.next_value();
      if (may_add_pairs && left > bounds_.cost_of_pairs()) {
        may_add_pairs = false;
        bounds_.add_pairs(task_);
        report_bounds();
      }
      if (!is_settled() &&
          std::min(left, tuning::most_work_foreseen * sweep.work()) >
              tuning::exact_per_narrow_work * narrow_work_ &&
          beam_ < static_cast<std::size_t>(sweep.work()))
        sweep_narrowly();
    }
    take_longest(sweep);
  }

  Task task_;
  OnwardBounds bounds_;
  Buffer<Rank> best_{task_.memory()};
  std::size_t beam_ = tuning::first_beam;
  double narrow_work_ = 0;  // Of the last narrow sweep.
};

}  // namespace

Buffer<Rank> solve_with_repeats(std::span<const Ranks> inputs, Rank alphabet, const Task& task) {
  task.context.note(Method::frontier);
  return RepeatsSearch(inputs, alphabet, task).run();
}

}  // namespace lcis::core
