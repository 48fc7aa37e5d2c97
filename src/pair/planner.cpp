#include "pair/planner.hpp"

#include <cmath>

#include "engines/kernels.hpp"
#include "pair/patience.hpp"

namespace lcis::core {
namespace {

// Work for each value of the inputs, in the units of `cost`, from the same benchmark.
constexpr double bounds_repay_dense = 150;
constexpr double bounds_repay_sparse = 2000;
constexpr double threshold_least = 60;
constexpr double handover = 15;

/// Matches a row from which the threshold engine is the likelier to win.
constexpr double threshold_matches = 2.5;

/// Rows that the dense kernel spends filling and draining its lanes, in each block.
constexpr double dense_skew = 124;

double dense_work(double rows, double columns) {
  const double blocks = std::ceil(rows / dense_block_rows);
  return columns * ((rows + blocks * dense_skew) * cost::dense_cell + blocks * cost::dense_column);
}

double dense_work(const Problem& problem) {
  return dense_work(static_cast<double>(problem.x().size()),
                    static_cast<double>(problem.y().size()));
}

/// The engine that the options name, or else an adaptive plan for so many matches a row.
Plan plan_as_asked(double matches, Index longest, double rows, const Options& options) {
  Plan plan{
      .adaptive = options.algorithm == Algorithm::automatic, .longest = longest, .rows = rows};
  if (options.algorithm == Algorithm::dense || options.algorithm == Algorithm::paper) {
    plan.first = Method::dense;
  } else if (options.algorithm == Algorithm::threshold ||
             (plan.adaptive && matches > threshold_matches)) {
    plan.first = Method::threshold;
  }
  return plan;
}

}  // namespace

bool worth_bounding(const Problem& problem, Context& context) {
  const auto size = static_cast<double>(problem.size());
  const double sparse = cost::sparse_match * static_cast<double>(problem.matches);
  if (context.options().algorithm != Algorithm::automatic ||
      dense_work(problem) < bounds_repay_dense * size)
    return false;
  if (sparse > bounds_repay_sparse * size) return true;
  // Fewer matches are costly only over many lengths, which a side that is partly sorted has.
  constexpr std::size_t sorted_part = 20;
  return 3 * sparse > bounds_repay_sparse * size &&
         (context.weak() || problem.alphabet > problem.y().size() / sorted_part) &&
         increasing_lengths({problem.y(), problem.alphabet}, {}, context) >
             problem.y().size() / sorted_part;
}

Plan plan_pass(const Problem& problem, Index longest, Index rows, const Options& options) {
  const auto n = static_cast<double>(problem.x().size());
  Plan plan = plan_as_asked(static_cast<double>(problem.matches) / n, std::min(longest, rows), rows,
                            options);
  if (plan.adaptive && dense_work(problem) < threshold_least * n) plan.first = Method::dense;
  return plan;
}

Plan plan_stream(const Columns& y, Index longest, const Options& options) {
  return plan_as_asked(y.size() / (y.alphabet() + 0.1), longest, HUGE_VAL, options);
}

Switcher::Switcher(const Field& field, const Plan& plan, unsigned threads)
    : field_(field),
      plan_(plan),
      threads_(threads),
      dense_row_work_(field.columns.size() * cost::dense_cell) {
  start(plan.first);
}

void Switcher::start(Method method) {
  if (method == Method::sparse && !is_on(Optimization::sparse_engine)) method = Method::threshold;
  if (method == Method::threshold && !is_on(Optimization::threshold_engine))
    method = Method::sparse;
  const Ends ends = engine_ ? engine_->ends() : Ends(field_.context.memory());
  engine_.reset();
  method_ = method;
  behind_rival_ = behind_dense_ = 0;
  field_.context.note(method);
  engine_ = method == Method::dense       ? make_dense(field_, ends, threads_)
            : method == Method::threshold ? make_threshold(field_, ends, threads_)
                                          : kernels().make_sparse(field_, ends);
}

std::size_t Switcher::batch_size() const {
  // A pipeline needs many blocks in flight. Blocks are the same for any number of threads.
  if (method_ == Method::dense) return dense_block_rows * (threads_ > 1 ? 8 * threads_ : 1);
  if (method_ == Method::sparse) return dense_block_rows;
  // No more rows than columns, so that a block's memory is O(m).
  return std::clamp<std::size_t>(field_.columns.size(), dense_block_rows, threshold_block_rows);
}

void Switcher::take(std::span<const Step> steps) {
  while (!steps.empty()) {
    field_.context.poll();
    const std::size_t taken = engine_->advance(steps);
    if (method_ == Method::dense) {
      dense_rows_ += static_cast<double>(taken);
    } else {
      review(steps.first(taken));
    }
    steps = steps.subspan(taken);
  }
}

void Switcher::review(std::span<const Step> taken) {
  const auto work = static_cast<double>(std::exchange(engine_->work, 0));
  const auto rival_work = static_cast<double>(std::exchange(engine_->rival_work, 0));
  const auto rows = static_cast<double>(taken.size());
  work_ += work;
  // A journal that is not going to fit only costs time.
  const double done = taken.back().row / plan_.rows;
  if (field_.journal.fullness() > done * (0.85 + 0.25 * done) + 0.04) field_.journal.drop();
  if (!plan_.adaptive || !is_on(Optimization::hand_over)) return;

  behind_rival_ = std::max(0.0, behind_rival_ + work - 1.2 * rival_work);
  // A block of the dense engine spans at least the columns that the ends of a few steps do.
  const Interval ends_only =
      hull(std::array{taken.front(), taken[taken.size() / 2], taken.back()}, field_.columns);
  const double m = field_.columns.size();
  const double width = std::min(m, 2.0 * (ends_only.end - ends_only.begin) + dense_block_rows);
  dense_row_work_ = width * cost::dense_cell;
  // It keeps no journal, and so leaves more for the recursion to do.
  const double dense = dense_work(dense_block_rows, width) * rows / dense_block_rows *
                       (field_.journal.is_whole() ? 1.8 : 1.2);
  behind_dense_ = std::max(0.0, behind_dense_ + std::min(work, 1.2 * rival_work) - dense);
  const double bearable = patience_ * (handover * m + 20'000);
  if (plan_.may_go_dense && behind_dense_ > 4 * bearable) {
    start(Method::dense);
  } else if (behind_rival_ > bearable) {
    patience_ *= 2;
    start(method_ == Method::sparse ? Method::threshold : Method::sparse);
  }
}

void Switcher::retry() {
  if (plan_.adaptive && method_ == Method::dense) start(plan_.first);
}

}  // namespace lcis::core
