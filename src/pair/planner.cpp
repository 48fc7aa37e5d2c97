#include "pair/planner.hpp"

#include <cmath>

#include "engines/kernels.hpp"

namespace lcis::core {
namespace {

// Work for each value of the inputs, in the units of `cost`, from the same benchmark.
constexpr double bounds_repay_dense = 300;
constexpr double bounds_repay_sparse = 1700;
constexpr double dense_recursion = 250;
constexpr double threshold_set_up = 120;
constexpr double handover = 60;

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

double sparse_work(const Problem& problem, Index longest) {
  return cost::sparse_match * std::min(static_cast<double>(problem.matches),
                                       static_cast<double>(problem.x().size()) * longest);
}

/// Answers are often well short of their bound, so thresholds for part of it are worth a try.
bool thresholds_may_fit(const Plan& plan) {
  return plan.threshold_lengths >= std::max(std::min<Index>(plan.longest, 16), plan.longest / 3);
}

/// The engine that the options name, or else an adaptive plan that starts sparse.
Plan plan_as_asked(Rank alphabet, Index longest, std::size_t rows, std::size_t spare,
                   const Options& options) {
  Plan plan;
  plan.longest = longest;
  plan.rows = static_cast<double>(rows);
  plan.threshold_lengths = static_cast<Index>(
      std::min<std::size_t>(longest, spare / threshold_bytes_per_length(alphabet)));
  plan.adaptive = options.algorithm == Algorithm::automatic;
  if (options.algorithm == Algorithm::dense || options.algorithm == Algorithm::paper) {
    plan.first = Method::dense;
  } else if (options.algorithm == Algorithm::threshold &&
             plan.threshold_lengths >= std::min<Index>(longest, 16)) {
    plan.first = Method::threshold;
  }
  return plan;
}

}  // namespace

bool worth_bounding(const Problem& problem, const Options& options) {
  const auto size = static_cast<double>(problem.size());
  return options.algorithm == Algorithm::automatic &&
         dense_work(problem) > bounds_repay_dense * size &&
         sparse_work(problem, size_bound(problem, options.weak)) > bounds_repay_sparse * size;
}

Plan plan_pass(const Problem& problem, Index longest, std::size_t rows, bool want_values,
               std::size_t spare, const Options& options) {
  Plan plan = plan_as_asked(problem.alphabet, longest, rows, spare, options);
  if (!plan.adaptive) return plan;
  const auto size = static_cast<double>(problem.size());
  plan.dense_penalty = want_values ? 1.8 : 1;
  const double dense =
      dense_work(problem) * plan.dense_penalty + (want_values ? dense_recursion * size : 0);
  const double sparse = sparse_work(problem, longest);
  if (thresholds_may_fit(plan) && dense > threshold_set_up * size &&
      problem.matches > 24 * problem.y().size()) {
    plan.first = Method::threshold;
  } else if (dense < sparse && !worth_bounding(problem, options)) {
    plan.first = Method::dense;
  } else if (sparse < dense / 2) {
    plan.adaptive = false;
  }
  return plan;
}

Plan plan_stream(const Columns& y, Index longest, std::size_t spare, const Options& options) {
  // An engine gets cheaper as the row settles, so judge it against a long stream.
  Plan plan = plan_as_asked(y.alphabet(), longest, 16 * std::size_t{y.size()}, spare, options);
  if (plan.adaptive && thresholds_may_fit(plan) && y.size() / 4 > y.alphabet()) {
    plan.first = Method::threshold;
  }
  return plan;
}

Switcher::Switcher(Row& row, const Plan& plan, const Task& task)
    : row_(row), plan_(plan), task_(task) {
  start(plan.first);
}

void Switcher::start(Method method) {
  engine_.reset();
  method_ = method;
  rows_ = as_sparse_ = as_dense_ = 0;
  task_.context.note(method);
  if (method == Method::dense) {
    engine_ = make_dense(row_, task_.context, task_.threads);
  } else if (method == Method::threshold) {
    engine_ = kernels().make_threshold(row_, task_.context, plan_.threshold_lengths);
  } else {
    engine_ = kernels().make_sparse(row_, task_.context, plan_.longest);
  }
}

std::size_t Switcher::batch_size() const {
  // A pipeline needs many blocks in flight. Blocks are the same for any number of threads.
  return method_ == Method::dense && task_.threads > 1 ? dense_block_rows * 8 * task_.threads
                                                       : dense_block_rows;
}

void Switcher::take(std::span<const Step> steps) {
  while (!steps.empty()) {
    steps = steps.subspan(method_ == Method::dense ? engine_->advance(steps, 0)
                                                   : take_on_budget(steps));
  }
}

double Switcher::dense_work_per_row(std::span<const Step> steps) const {
  const Interval matches = hull(steps, row_.columns);
  return dense_work(dense_block_rows, matches.end - matches.begin) / dense_block_rows;
}

/// What the rows so far must have cost for the dense engine to be the better one for the rest.
/// It loses the links of the whole pass, which only the rows left can make up for.
double Switcher::dense_rival() const {
  if (!plan_.may_go_dense) return HUGE_VAL;
  if (!row_.has_links()) return as_dense_;
  const double left = std::max(1 - rows_ / plan_.rows, 0.2);
  return as_dense_ * (1 + (plan_.dense_penalty - 1) / left);
}

/// Takes steps until they end or another engine takes over.
std::size_t Switcher::take_on_budget(std::span<const Step> steps) {
  constexpr std::uint64_t poll_every = 3'000'000;
  constexpr std::size_t review_every = 128;
  // An engine may overspend by this part of the whole pass, since it starts at its slowest.
  constexpr double patience = 0.08;
  const double dense_row = plan_.adaptive ? dense_work_per_row(steps) : 0;
  for (std::size_t done = 0; done < steps.size();) {
    task_.context.poll();
    const auto some = steps.subspan(done, std::min(steps.size() - done, review_every));
    const std::size_t taken = engine_->advance(some, engine_->work() + poll_every);
    done += taken;
    bool behind = taken == 0;
    if (plan_.adaptive && !behind) {
      for (const Step& step : some.first(taken)) {
        const Index lengths = std::max(row_.longest + 1, step.floor) - step.floor;
        as_sparse_ += cost::step + cost::sparse_match * std::min(step.last - step.first, lengths);
      }
      rows_ += static_cast<double>(taken);
      as_dense_ += static_cast<double>(taken) * dense_row;
      double rival = dense_rival();
      if (method_ == Method::threshold) rival = std::min(rival, as_sparse_);
      behind = static_cast<double>(engine_->work()) >
               rival * (1 + patience * plan_.rows / rows_) + handover * row_.columns.size();
    }
    if (behind) {
      const bool sparse_may_win = as_sparse_ <= dense_rival();
      start(method_ == Method::threshold && sparse_may_win ? Method::sparse : Method::dense);
      return done;
    }
  }
  return steps.size();
}

void Switcher::retry(double rows) {
  if (!plan_.adaptive || method_ == plan_.first) return;
  plan_.rows = rows;
  engine_->flush();
  start(plan_.first);
}

void Switcher::finish() {
  engine_->flush();
  engine_.reset();
}

}  // namespace lcis::core
