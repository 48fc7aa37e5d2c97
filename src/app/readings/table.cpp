#include "app/readings/table.hpp"

#include <cmath>

#include "app/readings/advice.hpp"
#include "rank/sorting.hpp"

namespace lcis::app {
namespace {

CleanOptions options_for(const ReadingTable& table, const CleanRules& rules) {
  check_combination(rules);
  CleanOptions options{.strict = rules.strict, .decreasing = rules.decreasing};
  const ColumnType values = table.values.type;
  if (rules.tolerance)
    options.tolerance = rate_for("tolerance", *rules.tolerance, values, io::Type::number).step;
  if (rules.min_rate)
    options.min_rate = rate_for("min_rate", *rules.min_rate, values, table.positions.type);
  if (rules.max_rate)
    options.max_rate = rate_for("max_rate", *rules.max_rate, values, table.positions.type);
  if (rules.restart) {
    options.restart = table.weights != nullptr ? table.weights->in_unit(*rules.restart)
                                               : rules.restart->nearest_double();
  }
  return options;
}

/// The order of such times is the same either way, but a bound on their steps is not.
void doubt_clock_times(const ReadingTable& table, const CleanRules& rules, const Job& job) {
  const bool has_rate = rules.min_rate || rules.max_rate;
  for (const auto& [example, is_bounded] :
       {std::pair(table.values.clock_time, has_rate || rules.tolerance),
        std::pair(table.positions.clock_time, has_rate)}) {
    if (example.empty() || !is_bounded) continue;
    job.doubt(io::phrase("took {} for minutes and seconds; if it is hours and minutes, use {}",
                         io::shown(example), io::option("date_format", "%H:%M")),
              table.file);
  }
}

std::string summary_of(const ReadingTable& table, const CleanRules& rules, const Cleaned& found) {
  std::string summary = fmt::format("dropped {} of {}", found.dropped.size(),
                                    io::counted(found.dropped.size() + found.length, "row"));
  if (table.name_group) {
    summary += fmt::format(
        ", from {} of {}",
        std::ranges::count_if(found.groups, [](auto& group) { return !group.dropped.empty(); }),
        io::counted(found.groups.size(), "group"));
  }
  if (rules.restart) summary += ", with " + io::counted(found.restarts.size(), "restart");
  return summary;
}

/// The rows that must stay. Each is given more weight than all the others could make up for.
class KeptEnds {
 public:
  KeptEnds(const ReadingTable& table, const CleanRules& rules, const CleanOptions& checked,
           Job& job)
      : weights(job.memory) {
    if (!rules.keeps_first && !rules.keeps_last) return;
    const std::span<const double> given = table.keys().weights;
    given.empty() ? weights.assign(table.size(), 1) : weights.assign(given.begin(), given.end());
    const RowSet missing(table.missing, table.size());
    std::vector<std::size_t> skipped;
    for (std::size_t row = 0; row < table.size(); ++row) {
      const auto is_nan = [&](std::span<const double> column) {
        return !column.empty() && std::isnan(column[row]);
      };
      if (missing.has(row) || is_nan(given) || is_nan(table.values.quantities.reals) ||
          is_nan(table.positions.quantities.reals))
        skipped.push_back(row);
    }
    table.each_group(table.in_order(skipped, job), [&](std::span<const std::uint32_t> group) {
      double all = 1 + checked.restart.value_or(0);
      for (const std::size_t row : group) {
        if (weights[row] < 0) return;  // The search refuses it.
        all += weights[row];
      }
      const auto keep = [&](std::size_t row) {
        weights[row] += all;
        added += all;
        rows.push_back(row);
      };
      if (rules.keeps_first) keep(group.front());
      if (rules.keeps_last) keep(group.back());
    });
  }

  /// Throws if the two ends of a group could not both stay.
  void check(const ReadingTable& table, const Cleaned& found) const {
    for (std::size_t t = 0; t < rows.size(); ++t) {
      if (!std::ranges::binary_search(found.dropped, rows[t])) continue;
      throw io::InputError(
          table.file, 0,
          table.about(io::phrase("{} and {} cannot both stay, since the step between them breaks "
                                 "the rule; give one {}",
                                 table.locate(rows[t / 2 * 2]),
                                 table.locate(rows[std::min(t / 2 * 2 + 1, rows.size() - 1)]),
                                 io::option("keep"))));
    }
  }

  io::Buffer<double> weights;  ///< Empty if no row must stay.
  std::vector<std::size_t> rows;
  double added = 0;
};

}  // namespace

double ReadingColumn::number(std::size_t row) const {
  if (!quantities.reals.empty()) return quantities.reals[row];
  const int unit = quantities.unit.value_or(0);
  const auto units = static_cast<double>(quantities.keys[row]);
  return unit < 0 ? units / io::power_of_ten(-unit) : units * io::power_of_ten(unit);
}

HeldColumn::HeldColumn(const io::Column& read, io::Memory& memory,
                       const std::function<void(double)>& poll)
    : keys_(std::array{&read}, memory, INT64_MAX, poll), reals_(memory) {
  view = {{keys_.spans()[0], keys_.unit()},
          read.gaps.size() < read.size() ? ColumnType(read.type) : std::nullopt,
          read.heading.empty() ? "value" : read.heading,
          read.clock_time,
          read.offsets};
  if (keys_.unit() || read.is_text()) return;
  reals_.resize(read.size());
  core::Context context({.progress = poll});
  for (std::size_t row = 0; row < reals_.size(); context.poll_at(row++))
    reals_[row] = read.numbers[row].nearest_double();
  view.quantities.reals = reals_;
  view.quantities.spelling = [&read](std::size_t row) { return read.numbers[row].text(); };
}

void ReadingTable::sort(std::span<std::uint32_t> rows, const Job& job) const {
  core::Context context = job.polling();
  const core::Task task = core::Task::whole(context, rows.size());
  io::KeySpan keys = positions.quantities.keys;
  io::Buffer<io::Key> held(keys.empty() && positions.exists() ? size() : 0, context.memory());
  if (!held.empty()) {
    for (const std::size_t row : rows) held[row] = positions.key(row);
    keys = held;
  }
  if (!within.empty()) return core::sort_rows(rows, within, keys, task);
  if (!keys.empty()) core::sort_rows(rows, keys, {}, task);
}

io::Buffer<std::uint32_t> ReadingTable::in_order(std::span<const std::size_t> skipped,
                                                 Job& job) const {
  io::Buffer<std::uint32_t> rows = core::all_rows(size(), job.memory);
  if (!skipped.empty())
    std::erase_if(rows, [set = RowSet(skipped, size())](std::size_t row) { return set.has(row); });
  sort(rows, job);
  return rows;
}

FinerGroups::FinerGroups(io::KeySpan groups, io::KeySpan keys, Job& job)
    : numbers(keys.size(), job.memory) {
  core::Context context = job.polling();
  io::Buffer<std::uint32_t> rows = core::all_rows(keys.size(), job.memory);
  core::sort_rows(rows, keys, groups, core::Task::whole(context, rows.size()));
  for (std::size_t t = 0; t < rows.size(); context.poll_at(t++)) {
    if (t == 0 || keys[rows[t]] != keys[rows[t - 1]] ||
        (!groups.empty() && groups[rows[t]] != groups[rows[t - 1]]))
      ++count;
    numbers[rows[t]] = static_cast<io::Key>(count - 1);
  }
}

Cleaned solve_clean(const ReadingTable& table, const CleanRules& rules, Job& job) {
  const CleanOptions checked = options_for(table, rules);
  doubt_clock_times(table, rules, job);
  job.note_rounded_sums(table.weights, table.file);
  const KeptEnds ends(table, rules, checked, job);
  detail::ReadingKeys keys = table.keys();
  if (!ends.rows.empty()) keys.weights = ends.weights;
  Cleaned found = job.search(
      [&](const Options& options) { return detail::clean_keys(keys, checked, options); });
  ends.check(table, found);
  found.weight -= ends.added;
  job.inform(table.about(summary_of(table, rules, found)));
  // Rows that go because an end must stay are what was asked for.
  if (ends.rows.empty()) advise_on_readings(table, checked, found, job);
  return found;
}

std::vector<Neighbours> neighbours_of(const ReadingTable& table, const Cleaned& found, Job& job) {
  std::vector<Neighbours> all;
  if (found.dropped.empty()) return all;
  job.memory.charge(found.dropped.size() * sizeof(Neighbours));
  core::Context context = job.polling();
  const RowSet dropped(found.dropped, table.size());
  const RowSet restarts(found.restarts, table.size());
  table.each_group(table.in_order(found.missing, job), [&](std::span<const std::uint32_t> rows) {
    const auto position = [&](std::size_t t) {
      return table.positions.exists() ? table.positions.number(rows[t])
                                      : static_cast<double>(table.within.empty() ? rows[t] : t);
    };
    for (std::size_t first = 0, end = 0; first < rows.size(); first = end + 1) {
      for (end = first; end < rows.size() && dropped.has(rows[end]);) ++end;
      for (std::size_t t = first; t < end; context.poll_at(t++)) {
        Neighbours& added = all.emplace_back(Neighbours{rows[t]});
        if (first > 0) added.before = rows[first - 1];
        if (end < rows.size() && !restarts.has(rows[end])) added.after = rows[end];
        if (added.before && added.after && position(end) > position(first - 1))
          added.share = (position(t) - position(first - 1)) / (position(end) - position(first - 1));
      }
    }
  });
  core::sort_polling(all, context, {}, &Neighbours::row);
  return all;
}

}  // namespace lcis::app
