#include "pair/planner.hpp"

#include <cmath>

#include "engines/kernels.hpp"
#include "lis/lengths.hpp"

namespace lcis::core {
namespace {

double dense_work(double rows, double columns) {
  const double chunks = std::ceil(rows / dense_chunk_rows);
  return columns *
         ((rows + chunks * cost::dense_skew_rows) * cost::dense_cell + chunks * cost::dense_column);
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
             (plan.adaptive && matches > tuning::threshold_matches_per_row)) {
    plan.first = Method::threshold;
  }
  return plan;
}

}  // namespace

bool worth_bounding(const Problem& problem, Context& context) {
  const auto size = static_cast<double>(problem.size());
  const double sparse = cost::sparse_match * static_cast<double>(problem.matches);
  if (context.options().algorithm != Algorithm::automatic ||
      dense_work(problem) < tuning::bounds_repay_dense * size)
    return false;
  if (sparse > tuning::bounds_repay_sparse * size) return true;
  // Fewer matches are costly only over many lengths, which a side that is partly sorted has.
  const std::size_t many_lengths = problem.y().size() / tuning::partly_sorted_divisor;
  return sparse > tuning::bounds_repay_partly_sorted * size &&
         (context.weak() || problem.alphabet > many_lengths) &&
         increasing_lengths({problem.y(), problem.alphabet}, {}, context) > many_lengths;
}

Plan plan_pass(const Problem& problem, Index longest, Index rows, const Options& options) {
  const auto n = static_cast<double>(problem.x().size());
  Plan plan = plan_as_asked(static_cast<double>(problem.matches) / n, std::min(longest, rows), rows,
                            options);
  if (plan.adaptive && dense_work(problem) < cost::threshold_least_per_row * n)
    plan.first = Method::dense;
  return plan;
}

Plan plan_stream(const Columns& y, Index longest, const Options& options) {
  return plan_as_asked(static_cast<double>(y.size()) / std::max<Rank>(y.alphabet(), 1), longest,
                       HUGE_VAL, options);
}

Switcher::Switcher(const EngineSetup& setup, const Plan& plan, unsigned threads, Oriented x)
    : setup_(setup),
      x_(x),
      plan_(plan),
      threads_(threads),
      dense_row_work_(setup.columns.size() * cost::dense_cell) {
  start(plan.first);
}

void Switcher::start(Method method) {
  if (method == Method::sparse && !is_on(Optimization::sparse_engine)) method = Method::threshold;
  if (method == Method::threshold && !is_on(Optimization::threshold_engine))
    method = Method::sparse;
  const Ends ends = engine_ ? engine_->ends() : Ends(setup_.context.memory());
  assert(ends.are_staircases());
  engine_.reset();
  method_ = method;
  behind_other_ = behind_dense_ = 0;
  setup_.context.note(method);
  engine_ = method == Method::dense       ? make_dense(setup_, ends, threads_)
            : method == Method::threshold ? make_threshold(setup_, ends, threads_)
                                          : kernels().make_sparse(setup_, ends);
}

std::size_t Switcher::chunk_rows() const {
  // A pipeline needs many chunks in flight. Chunks are the same for any number of threads.
  if (method_ == Method::dense)
    return dense_chunk_rows * (threads_ > 1 ? tuning::dense_chunks_per_thread * threads_ : 1);
  if (method_ == Method::sparse) return dense_chunk_rows;
  // No more rows than columns, so that a chunk's memory is O(m).
  return std::clamp<std::size_t>(setup_.columns.size(), dense_chunk_rows, threshold_chunk_rows);
}

void Switcher::take(std::span<const Step> steps) {
  while (!steps.empty()) {
    setup_.context.poll();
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
  const auto other_work = static_cast<double>(std::exchange(engine_->other_work, 0));
  const auto rows = static_cast<double>(taken.size());
  work_ += work;
  // The steps span at least the columns that three of them do.
  const Interval spanned =
      hull(std::array{taken.front(), taken[taken.size() / 2], taken.back()}, setup_.columns);
  review_journal(taken, spanned);
  if (!plan_.adaptive || !is_on(Optimization::hand_over)) return;

  behind_other_ = std::max(0.0, behind_other_ + work - tuning::hand_over_margin * other_work);
  const double m = setup_.columns.size();
  const double width =
      std::min(m, tuning::dense_width_factor * (spanned.end - spanned.begin) + dense_chunk_rows);
  dense_row_work_ = width * cost::dense_cell;
  // The dense engine keeps no journal, and so leaves more for the recursion to do.
  const double dense =
      dense_work(dense_chunk_rows, width) * rows / dense_chunk_rows *
      (setup_.journal.is_whole() ? tuning::dense_margin_with_journal : tuning::hand_over_margin);
  behind_dense_ =
      std::max(0.0, behind_dense_ + std::min(work, tuning::hand_over_margin * other_work) - dense);
  const double allowed_lag = lag_factor_ * (cost::hand_over_per_column * m + cost::hand_over);
  if (plan_.may_go_dense && behind_dense_ > tuning::dense_lag_factor * allowed_lag) {
    start(Method::dense);
  } else if (behind_other_ > allowed_lag) {
    lag_factor_ *= 2;
    start(method_ == Method::sparse ? Method::threshold : Method::sparse);
  }
}

void Switcher::review_journal(std::span<const Step> taken, Interval columns) {
  Journal& journal = setup_.journal;
  if (journal.fullness() > tuning::most_journal_fullness(taken.back().row / plan_.rows))
    journal_overflows_ = true;
  if (!journal_overflows_ || !journal.is_whole()) return;
  // Rows that match all over Y can extend almost any end, so the journal would only cost time.
  if (columns.end - columns.begin > setup_.columns.size() / tuning::collected_columns_divisor ||
      !is_on(Optimization::journal_collection))
    return journal.drop();
  if (journal.fullness() < tuning::fullness_to_collect) return;

  // Later rows are taken to be no lower and no earlier than these, so each extends the greatest
  // length that has an end below and before them all.
  const Rank least_value = std::ranges::min(taken, {}, &Step::value).value;
  const Index first_column = hull(taken, setup_.columns).begin + 1;
  Ends ends = engine_->ends();
  const Index unreached = first_failure(Index{1}, ends.longest() + 1, ends.longest(), [&](Index k) {
    const Corner* corner = earliest_below(ends.of(k), least_value);
    return corner != nullptr && column_of(*corner) < first_column;
  });
  journal.collect(std::move(ends), unreached - 1, x_, setup_.context);
}

void Switcher::retry() {
  if (plan_.adaptive && method_ == Method::dense) start(plan_.first);
}

}  // namespace lcis::core
