#include "app/readings/table.hpp"

#include <unordered_map>

#include "app/readings/rules.hpp"
#include "io/inputs.hpp"
#include "rank/sorting.hpp"

namespace lcis::app {

ReadingTable::ReadingTable(Run& of)
    : run(of), asked(of.request.clean), source(of.request.sources[0]), groups_(of.memory) {
  check_written_rules(asked);
  io::ReadOptions reading = run.request.reading[0];
  reading.outlines = true;
  reading.keeps_spellings = run.request.wants_tooltips;
  if (run.request.format == Format::text && !run.request.length_only)
    io::make_repeatable(source, run.memory);
  run.inputs.push_back(run.read(source, reading));
  run.outcome.sizes = {input().size()};
  rules = rules_for(run.request, input());
  doubt_clock_times();

  keys.values = quantities(input().columns[0]);
  if (asked.position != 0) keys.positions = quantities(input().columns[asked.position]);
  if (!asked.within.empty()) number_groups();
  if (asked.weight != 0) {
    keys.weights = run.take_weights(asked.weight, weights).values();
    if (asked.restart) rules.restart = weights->in_unit(*asked.restart);
  }
  for (const io::Column& column : input().columns)
    missing_.insert(missing_.end(), column.gaps.begin(), column.gaps.end());
  std::ranges::sort(missing_);
  keys.missing = missing_;
}

// The order of such times is the same either way, but a bound on their steps is not.
void ReadingTable::doubt_clock_times() const {
  const bool has_rate = rules.min_rate || rules.max_rate;
  for (std::size_t c = 0; c < input().columns.size(); ++c) {
    const std::string& example = input().columns[c].clock_time;
    const bool is_bounded = c == 0 ? has_rate || rules.tolerance : has_rate && c == asked.position;
    if (example.empty() || !is_bounded) continue;
    run.note(io::located(
        input().name, 0,
        fmt::format("took {} for minutes and seconds; if it is hours and minutes, use {}",
                    io::shown(example), io::option("date_format", "%H:%M"))));
  }
}

detail::Quantities ReadingTable::quantities(const io::Column& column) {
  const io::ColumnKeys& own = column_keys_.emplace_back(std::array{&column}, run.memory);
  if (own.unit() || column.is_text()) return {own.spans()[0], own.unit()};
  io::Buffer<double>& reals = reals_.emplace_back(column.size(), run.memory);
  for (std::size_t row = 0; row < reals.size(); ++row)
    reals[row] = column.numbers[row].nearest_double();
  return {own.spans()[0], std::nullopt, reals,
          [&column](std::size_t row) { return column.numbers[row].text(); }};
}

void ReadingTable::number_groups() {
  constexpr std::size_t bytes_per_group = 96;
  std::unordered_map<std::string, io::Key> numbers;
  std::string name;
  groups_.resize(input().size());
  for (std::size_t row = 0; row < groups_.size(); ++row) {
    name.clear();
    for (const std::size_t c : asked.within) {
      const io::Column& column = input().columns[c];
      column.ignores_case ? name += io::fold(column.texts[row]) : name += column.texts[row];
      name += '\0';  // Text never holds it.
    }
    const auto [number, added] = numbers.try_emplace(name, numbers.size());
    if (added) run.memory.charge(bytes_per_group + name.size());
    groups_[row] = number->second;
  }
  keys.within = groups_;
}

std::vector<std::string_view> ReadingTable::names(std::size_t row) const {
  std::vector<std::string_view> cells;
  cells.reserve(asked.within.size());
  for (const std::size_t c : asked.within) cells.push_back(input().columns[c].texts[row]);
  return cells;
}

io::Buffer<std::uint32_t> ReadingTable::in_order() const {
  io::Buffer<std::uint32_t> rows = core::all_rows(input().size(), run.memory);
  if (!missing_.empty())
    std::erase_if(rows, [&](std::size_t row) { return std::ranges::binary_search(missing_, row); });
  core::Context context({.threads = 1});
  const core::Task task = core::Task::whole(context, rows.size());
  if (!keys.within.empty()) {
    core::sort_rows(rows, keys.within, keys.positions.keys, task);
  } else if (!keys.positions.keys.empty()) {
    core::sort_rows(rows, keys.positions.keys, {}, task);
  }
  return rows;
}

}  // namespace lcis::app
