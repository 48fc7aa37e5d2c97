#include "lcis/meter.hpp"

#include <cmath>

#include "base/parallel.hpp"
#include "clean/measure.hpp"
#include "meter/timeline.hpp"
#include "rank/sorting.hpp"

namespace lcis {
namespace {

using core::Index;

void check_meters(const detail::ReadingKeys& readings, const MeterOptions& rules) {
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw std::invalid_argument(message);
  };
  const std::size_t rows = readings.values.size();
  if (rows > max_input_size) throw LimitError("an input has over 2,000,000,000 values");
  for (const std::size_t size : {readings.positions.size(), readings.within.size()})
    require(size == 0 || size == rows, "positions and groups must have one entry for each value");
  require(readings.weights.empty(), "a meter takes no weights");
  for (const auto* column : {&readings.values, &readings.positions}) {
    require(column->keys.empty() || column->unit || !column->reals.empty(),
            "a meter's values and positions must be numbers");
  }
  const auto is_usual = [](double number) { return number >= 1e-50 && number <= 1e50; };
  require(!rules.max_rate || (is_usual(rules.max_rate->step) && is_usual(rules.max_rate->per)),
          "the greatest rate must be from 1e-50 to 1e50");
  require(!rules.wraps_at || is_usual(*rules.wraps_at), "a counter wraps at a positive number");
  require(!rules.has_times || rows == 0 || readings.positions.size() > 0, "times need positions");
  require(!rules.per || rules.has_times, "periods need positions that are times");
}

double tenfold(int times) {
  double power = 1;
  for (; times > 0; --times) power *= 10;
  return power;
}

class MeterReader {
 public:
  MeterReader(const detail::ReadingKeys& readings, std::span<const detail::ClockOffset> offsets,
              const MeterOptions& rules, const core::Task& task)
      : readings_(readings),
        task_(task),
        values_(readings.values, true, task.context),
        positions_(readings.positions, false, task.context),
        per_unit_(tenfold(-values_.unit().value_or(0))),
        stated_(rules),
        columns_{values_.unit() ? core::NumberView{values_.keys(), {}, tenfold(*values_.unit())}
                                : core::NumberView{{}, readings.values.reals},
                 times_of(readings.positions), positions_.keys(), offsets, rules.has_times} {
    if (stated_.max_rate) stated_.max_rate->step *= per_unit_;
    if (stated_.wraps_at) *stated_.wraps_at *= per_unit_;
  }

  Metered read() && {
    task_.memory().charge(size_ * sizeof(double));
    find_missing();
    if (is_one_meter_in_order()) {
      found_.meters = {measure(columns_.values, columns_.times, {}, found_.total)};
    } else {
      read_groups();
    }
    for (Meter& meter : found_.meters) {
      found_.use += meter.use;
      meter.use /= per_unit_;
    }
    found_.use /= per_unit_;
    return std::move(found_);
  }

 private:
  static core::NumberView times_of(const detail::Quantities& positions) {
    if (!positions.reals.empty()) return {{}, positions.reals};
    const int unit = positions.unit.value_or(0);
    return {positions.keys, {}, tenfold(unit) / tenfold(-unit)};
  }

  /// A row that holds an infinity is missing too.
  void find_missing() {
    for (const std::size_t row : readings_.missing) is_missing_[row] = true;
    const double most_time = stated_.has_times ? 1e12 : 1e100;  // The calendar ends soon after.
    const std::span<const double> reals = readings_.values.reals;
    for (std::size_t row = 0; row < size_; task_.context.poll_at(row++)) {
      if ((reals.empty() || std::abs(reals[row]) < 1e100) &&
          std::abs(columns_.times[row]) < most_time && !is_missing_[row])
        continue;
      is_missing_[row] = true;
      found_.missing.push_back(row);
    }
  }

  /// Such a meter needs no copy of its columns.
  [[nodiscard]] bool is_one_meter_in_order() const {
    return found_.missing.empty() && readings_.within.empty() && columns_.offsets.empty() &&
           std::ranges::adjacent_find(columns_.positions, std::greater_equal{}) ==
               columns_.positions.end();
  }

  void read_groups() {
    core::Buffer<Index> rows = core::all_rows(size_, task_.memory());
    std::erase_if(rows, [&](Index row) { return is_missing_[row]; });
    std::vector<std::span<Index>> groups;
    if (!readings_.within.empty()) {
      core::sort_rows(rows, readings_.within, {}, task_);
      core::each_with_equal_keys(std::span(rows), readings_.within,
                                 [&](std::span<Index> group) { groups.push_back(group); });
      core::sort_polling(groups, task_.context, {},
                         [](std::span<Index> group) { return group[0]; });
    } else if (!rows.empty()) {
      groups.emplace_back(rows);
    }
    found_.meters.resize(groups.size());
    if (groups.size() != 1) found_.total.assign(size_, std::nan(""));
    core::run_each(task_.context, groups.size() > 1 ? task_.threads : 1, groups.size(),
                   [&](std::size_t g) {
                     found_.meters[g] = read_group(groups[g]);
                     task_.context.advance(static_cast<double>(groups[g].size()) /
                                           static_cast<double>(rows.size()));
                   });
  }

  Meter read_group(std::span<Index> rows) {
    const Index first = rows[0];
    std::vector<double> total;
    Meter meter;
    {
      const core::Buffer<double> times =
          core::put_in_order(rows, columns_, task_.one_of(task_.threads));
      core::Buffer<double> values(rows.size(), task_.memory());
      for (std::size_t t = 0; t < rows.size(); task_.context.poll_at(t++))
        values[t] = columns_.values[rows[t]];
      meter = measure({{}, values}, {{}, times}, rows, total);
    }
    if (found_.total.empty()) found_.total.assign(size_, std::nan(""));  // It is the only meter.
    for (std::size_t t = 0; t < rows.size(); ++t) found_.total[rows[t]] = total[t];
    meter.first = first;
    return meter;
  }

  /// All but the use is in the caller's units and rows. No rows stand for all, in order. The totals
  /// get their memory only once the search has given back its own.
  [[nodiscard]] Meter measure(core::NumberView values, core::NumberView times,
                              std::span<const Index> rows, std::vector<double>& total) const {
    core::Counter counter(values, times, static_cast<Index>(rows.empty() ? size_ : rows.size()),
                          task_.context);
    core::Habits habits = core::learn_habits(counter, stated_, task_.context);
    const core::Buffer<Index> chain = core::good_points(counter, habits, task_);
    total.resize(counter.size);
    Meter meter = core::measure_use(counter, habits, chain, total, task_.context);
    if (stated_.per)
      meter.periods =
          core::use_by_period(counter, total, meter.dropped, *stated_.per, task_.context);
    const auto renumber = [&](std::size_t& row) { row = rows.empty() ? row : rows[row]; };
    std::ranges::for_each(meter.dropped, renumber);
    if (!std::ranges::is_sorted(meter.dropped)) core::sort_polling(meter.dropped, task_.context);
    for (MeterEvent& event : meter.events) {
      renumber(event.row);
      event.from /= per_unit_;
      event.to /= per_unit_;
    }
    for (MeterDoubt& doubt : meter.doubts) {
      renumber(doubt.row);
      doubt.other_use /= per_unit_;
    }
    for (PeriodUse& period : meter.periods) {
      period.use /= per_unit_;
      period.covered = std::round(period.covered * 1e6) / 1e6;
    }
    for (double& sum : total) sum /= per_unit_;
    return meter;
  }

  const detail::ReadingKeys& readings_;
  core::Task task_;
  core::Measure values_, positions_;
  double per_unit_;  // The model counts in last digits, so that its sums are exact.
  MeterOptions stated_;
  core::MeterColumns columns_;
  std::size_t size_ = readings_.values.size();
  std::vector<bool> is_missing_ = std::vector<bool>(size_);
  Metered found_;
};

}  // namespace

Metered detail::meter_keys(const ReadingKeys& readings, std::span<const ClockOffset> offsets,
                           const MeterOptions& rules, const Options& options) {
  check_meters(readings, rules);
  core::Context context(options);
  const core::ThreadPool pool(context);
  context.note(core::Method::chain);
  const std::size_t rows = readings.values.size();
  Metered found;
  if (rows > 0)
    found = MeterReader(readings, offsets, rules, core::Task::whole(context, rows)).read();
  context.finish();
  return found;
}

}  // namespace lcis
