#include "app/readings/table.hpp"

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
          read.clock_time};
  if (keys_.unit() || read.is_text()) return;
  reals_.resize(read.size());
  core::Context context({.progress = poll});
  for (std::size_t row = 0; row < reals_.size(); context.poll_at(row++))
    reals_[row] = read.numbers[row].nearest_double();
  view.quantities.reals = reals_;
  view.quantities.spelling = [&read](std::size_t row) { return read.numbers[row].text(); };
}

void ReadingTable::sort(std::span<std::uint32_t> rows, const Job& job) const {
  core::Context context({.threads = 1, .progress = job.options().progress});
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

Cleaned solve_clean(const ReadingTable& table, const CleanRules& rules, Job& job) {
  const CleanOptions checked = options_for(table, rules);
  doubt_clock_times(table, rules, job);
  job.note_rounded_sums(table.weights, table.file);
  const detail::ReadingKeys keys{
      table.values.quantities, table.positions.quantities, table.within,
      table.weights != nullptr ? table.weights->values() : std::span<const double>(),
      table.missing};
  Cleaned found = job.search(
      [&](const Options& options) { return detail::clean_keys(keys, checked, options); });
  job.inform(summary_of(table, rules, found));
  advise_on_readings(table, checked, found, job);
  return found;
}

}  // namespace lcis::app
