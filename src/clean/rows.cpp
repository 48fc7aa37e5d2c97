#include "clean/rows.hpp"

#include <cmath>
#include <cstring>
#include <mutex>

#include "base/parallel.hpp"
#include "clean/series.hpp"
#include "rank/sorting.hpp"

namespace lcis::core {
namespace {

class Cleaner {
 public:
  Cleaner(const detail::ReadingKeys& readings, const CleanOptions& rules, const Task& task)
      : readings_(readings),
        rules_(rules),
        task_(task),
        has_rates_(rules.min_rate || rules.max_rate),
        values_(readings.values, true, task.context),
        positions_(readings.positions, has_rates_, task.context),
        rows_(all_rows(readings.values.size(), task.memory())),
        settled_(rows_.size(), 0, task.memory()) {}

  Cleaned run() && {
    std::vector<std::span<Index>> groups;
    if (readings_.within.empty()) {
      groups.emplace_back(rows_);
    } else {
      sort_rows(rows_, readings_.within, {}, task_);
      each_with_equal_keys(std::span(rows_), readings_.within,
                           [&](std::span<Index> group) { groups.push_back(group); });
    }
    const Rule rule = make_rule(groups);
    leave_out_missing(groups);
    found_.groups.resize(groups.size());
    const unsigned threads = groups.size() > 1 ? task_.threads : 1;
    run_each(task_.context, threads, groups.size(), [&](std::size_t g) {
      const double share =
          static_cast<double>(groups[g].size()) / static_cast<double>(rows_.size());
      found_.groups[g] = solve_group(rule, groups[g], task_.one_of(threads).portion(0));
      task_.context.advance(share);
    });
    sum_up();
    return std::move(found_);
  }

 private:
  /// Keys that compare as sign · (value - rate · position) does, where the value is turned round
  /// if it should fall.
  KeySpan levels_for(Rate rate, int sign, const Measure& positions, Buffer<Key>& held) const {
    if (rules_.decreasing) rate.step = -rate.step;
    const bool turned = rules_.decreasing != (sign < 0);
    if (rate.step != 0) return held = keys_less_rate(values_, positions, rate, turned, task_);
    if (!turned) return values_.keys();
    held.resize(values_.keys().size());
    std::ranges::transform(values_.keys(), held.begin(), std::bit_not{});
    return held;
  }

  Rule make_rule(std::span<const std::span<Index>> groups) {
    // By default a row's position is its number in its group, where missing rows count too.
    const bool by_default = has_rates_ && positions_.keys().empty();
    Buffer<Key> numbers(by_default && groups.size() > 1 ? rows_.size() : 0, task_.memory());
    for (const std::span<Index> group : groups.first(numbers.empty() ? 0 : groups.size())) {
      for (Key number = 0; const Index row : group) numbers[row] = number++;
    }
    const detail::Quantities numbered{.keys = numbers, .unit = 0};
    const Measure by_number(numbered, false, task_.context);
    const Measure& positions = by_default ? by_number : positions_;
    std::array<KeySpan, 2> levels;
    run_both(task_.context, rules_.max_rate && task_.forks_for(rows_.size()), [&](unsigned side) {
      if (side == 0) {
        levels[0] = levels_for(rules_.min_rate.value_or(0), 1, positions, held_levels_[0]);
      } else if (rules_.max_rate) {
        levels[1] = levels_for(*rules_.max_rate, -1, positions, held_levels_[1]);
      }
    });
    return {values_,           levels[0],         levels[1],
            positions_.keys(), readings_.weights, has_strict_levels(rules_)};
  }

  void leave_out_missing(std::vector<std::span<Index>>& groups) {
    std::vector<std::size_t>& missing = found_.missing;
    const auto add = [&](std::size_t row) {
      if (std::exchange(settled_[row], 1) == 0) missing.push_back(row);
    };
    std::ranges::for_each(readings_.missing, add);
    std::ranges::for_each(values_.gaps(), add);
    std::ranges::for_each(positions_.gaps(), add);
    for (std::size_t row = 0; row < readings_.weights.size(); ++row) {
      if (std::isnan(readings_.weights[row])) add(row);
    }
    if (missing.empty()) return;
    sort_polling(missing, task_.context);
    for (std::span<Index>& group : groups) {
      const auto is_missing = [&](Index row) { return settled_[row] != 0; };
      group = {group.begin(), std::remove_if(group.begin(), group.end(), is_missing)};
    }
    std::erase_if(groups, [](std::span<Index> group) { return group.empty(); });
  }

  /// Moves to the end all but the heaviest of the rows that share a position and a value, and gives
  /// the others. They are sorted on both.
  static std::span<Index> without_duplicates(const Rule& rule, std::span<Index> rows) {
    std::size_t count = 1;
    for (Index& row : rows.subspan(1)) {
      Index& last = rows[count - 1];
      if (rule.positions[row] != rule.positions[last] || rule.levels[row] != rule.levels[last]) {
        std::swap(rows[count++], row);
      } else if (!rule.weights.empty() && rule.weights[row] > rule.weights[last]) {
        std::swap(last, row);
      }
    }
    return rows.first(count);
  }

  /// The rows come in order of position, and are left in that of the chain.
  void solve_segment(const Rule& rule, std::span<Index> rows, const Task& task) {
    if (!rule.second_levels.empty()) sort_rows(rows, rule.second_levels, rule.levels, task);
    const Series series(rule, rows, task.memory());
    if (rules_.tolerance.value_or(0) > 0)
      return keep_within_tolerance(series, *rules_.tolerance, {series, settled_}, task);
    keep_best_chain(series, {series, settled_}, task);
  }

  void solve_with_restarts(const Rule& rule, std::span<const Index> rows, double cost,
                           const Task& task) {
    const Buffer<Index> segments =
        segments_between_restarts({rule, rows, task.memory()}, cost, task);
    std::vector<std::vector<Index>> members(std::size_t{std::ranges::max(segments)} + 1);
    for (std::size_t point = 0; point < rows.size(); ++point)
      members[segments[point]].push_back(rows[point]);
    for (std::vector<Index>& segment : members) {
      task.context.poll();
      solve_segment(rule, segment, task);
      if (&segment == &members.back()) break;
      const std::scoped_lock lock(mutex_);
      found_.restarts.push_back(
          *std::ranges::find(segment, 1, [&](Index row) { return settled_[row]; }));
    }
  }

  CleanedGroup solve_group(const Rule& rule, std::span<Index> group, const Task& task) {
    CleanedGroup solved{.first = group[0], .dropped = {}};
    std::span<Index> rows = group;
    if (!rule.positions.empty()) {
      sort_rows(rows, rule.positions, rule.levels, task);
      if (rules_.strict) rows = without_duplicates(rule, rows);
    }
    rules_.restart ? solve_with_restarts(rule, rows, *rules_.restart, task)
                   : solve_segment(rule, rows, task);
    for (const Index row : group) {
      if (settled_[row] == 0) solved.dropped.push_back(row);
    }
    if (!std::ranges::is_sorted(solved.dropped)) sort_polling(solved.dropped, task.context);
    solved.length = group.size() - solved.dropped.size();
    return solved;
  }

  void sum_up() {
    const char* const end = settled_.data() + settled_.size();
    for (const char* at = settled_.data();
         (at = std::char_traits<char>::find(at, static_cast<std::size_t>(end - at), 0)) != nullptr;
         ++at)
      found_.dropped.push_back(static_cast<std::size_t>(at - settled_.data()));
    found_.length = settled_.size() - found_.dropped.size() - found_.missing.size();
    found_.weight = readings_.weights.empty() ? static_cast<double>(found_.length) : 0;
    for (const std::size_t row : found_.missing) settled_[row] = 0;
    for (std::size_t row = 0; row < readings_.weights.size(); ++row)
      found_.weight += settled_[row] != 0 ? readings_.weights[row] : 0;
    std::ranges::sort(found_.restarts);
    sort_polling(found_.groups, task_.context, {}, [](const CleanedGroup& group) {
      return std::pair(~group.dropped.size(), group.first);
    });
  }

  const detail::ReadingKeys& readings_;
  const CleanOptions& rules_;
  Task task_;
  bool has_rates_;
  Measure values_, positions_;
  std::array<Buffer<Key>, 2> held_levels_{Buffer<Key>(task_.memory()), Buffer<Key>(task_.memory())};
  Buffer<Index> rows_;    // Group after group.
  Buffer<char> settled_;  // By row: whether it is kept or missing.
  std::mutex mutex_;      // Guards the restarts that are found.
  Cleaned found_;
};

}  // namespace

Cleaned clean_rows(const detail::ReadingKeys& readings, const CleanOptions& rules,
                   const Task& task) {
  return Cleaner(readings, rules, task).run();
}

}  // namespace lcis::core
