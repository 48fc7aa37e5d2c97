#include "lcis/clean.hpp"

#include <cmath>
#include <stdexcept>

#include "base/parallel.hpp"
#include "clean/digits.hpp"
#include "clean/rows.hpp"
#include "rank/rank.hpp"

namespace lcis {
namespace {

void require_to_clean(bool holds, const char* message) {
  if (!holds) throw std::invalid_argument(message);
}

void check_rules(const CleanOptions& rules) {
  const auto is_usual = [](double number) {
    return number == 0 || (std::abs(number) >= 1e-50 && std::abs(number) <= 1e50);
  };
  for (const auto& rate : {rules.min_rate, rules.max_rate}) {
    require_to_clean(!rate || (is_usual(rate->step) && is_usual(rate->per) && rate->per > 0),
                     "a rate must be 0 or from 1e-50 to 1e50 in size, over a positive step");
  }
  const Rate least = rules.min_rate.value_or(0);
  if (const auto most = rules.max_rate) {
    using core::Digits;
    require_to_clean(core::sign_of_sum({{1, Digits(most->step), Digits(least.per)},
                                        {-1, Digits(least.step), Digits(most->per)}}) >= 0,
                     "the least rate, which is 0 unless it is given, is above the greatest");
  }
  require_to_clean(!rules.strict || least.step >= 0,
                   "strict order does not combine with a least rate below 0");
  require_to_clean(!rules.tolerance || (is_usual(*rules.tolerance) && *rules.tolerance >= 0),
                   "a tolerance must be 0 or from 1e-50 to 1e50");
  require_to_clean(!rules.tolerance || !(rules.min_rate || rules.max_rate || rules.restart),
                   "a tolerance does not combine with rates or restarts");
  require_to_clean(!rules.restart || (*rules.restart >= 0 && *rules.restart <= 1e290),
                   "the cost of a restart must be from 0 to 1e290");
}

void check_columns(const detail::ReadingKeys& readings, const CleanOptions& rules) {
  const std::size_t rows = readings.values.size();
  if (rows > max_input_size) throw LimitError("an input has over 2,000,000,000 values");
  for (const std::size_t size :
       {readings.positions.size(), readings.within.size(), readings.weights.size()}) {
    require_to_clean(size == 0 || size == rows,
                     "positions, groups and weights must have one entry for each value");
  }
  require_to_clean(
      std::ranges::none_of(readings.weights, [](double w) { return w < 0 || w > 1e290; }),
      "weights must be from 0 to 1e290");
  const auto has_steps = [](const detail::Quantities& column) {
    return column.keys.empty() || column.unit || !column.reals.empty();
  };
  const bool has_rates = rules.min_rate || rules.max_rate;
  require_to_clean(has_steps(readings.values) || !(has_rates || rules.tolerance),
                   "rates and a tolerance need values that are numbers");
  require_to_clean(has_steps(readings.positions) || !has_rates,
                   "rates need positions that are numbers");
}

}  // namespace

Cleaned detail::clean_keys(const ReadingKeys& readings, const CleanOptions& rules,
                           const Options& options) {
  check_rules(rules);
  check_columns(readings, rules);
  Options adjusted = options;
  adjusted.weak = !core::has_strict_levels(rules);
  adjusted.decreasing = false;
  adjusted.algorithm = Algorithm::automatic;
  core::Context context(std::move(adjusted));
  const core::ThreadPool pool(context);
  const std::size_t rows = readings.values.size();
  Cleaned found;
  if (rows > 0) found = core::clean_rows(readings, rules, core::Task::whole(context, rows));
  context.finish();
  return found;
}

}  // namespace lcis
