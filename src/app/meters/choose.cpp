#include "app/meters/choose.hpp"

#include <cmath>
#include <numeric>

#include "app/meters/solve.hpp"
#include "io/columns.hpp"

namespace lcis::app {
namespace {

/// Whether a heading has one of some words. "LastUpdated_ts" has last, updated and ts.
bool has_word(std::string_view heading, std::initializer_list<std::string_view> words) {
  for (std::size_t start = 0, end = 1; start < heading.size(); start = end++) {
    if (!io::is_letter(heading[start])) continue;
    while (end < heading.size() && io::is_letter(heading[end]) &&
           (heading[end] >= 'a' || heading[end - 1] < 'a'))
      ++end;
    if (io::is_among(io::fold(heading.substr(start, end - start)), words)) return true;
  }
  return false;
}

bool names_times(std::string_view heading) {
  return has_word(heading, {"time", "timestamp", "date", "datetime", "epoch", "unix", "unixtime",
                            "ts", "zeit", "datum"}) &&
         !has_word(heading, {"run", "running", "operating", "total", "on"});
}

bool names_meters(std::string_view heading) {
  return has_word(heading, {"id", "entity", "meter", "sensor", "device", "serial", "name", "site",
                            "station", "vehicle", "car"});
}

/// Whether a heading names what goes up and down, and keeps one way only for a while.
bool names_a_state(std::string_view heading) {
  return has_word(heading, {"temp", "temperature", "celsius", "humidity", "price", "cost", "power",
                            "w", "kw", "mw", "watts", "voltage"});
}

bool names_an_amount(std::string_view heading) {
  return has_word(heading, {"kwh", "wh", "use", "usage", "consumption", "energy", "litres",
                            "liters", "volume", "gallons", "therms", "verbrauch"});
}

/// One column of the rows that are looked at.
struct Candidate {
  Candidate(std::string called, const io::Column& cells) : name(std::move(called)), text(&cells) {}

  [[nodiscard]] bool holds(io::Type type) const { return values && values->type == type; }
  [[nodiscard]] const ReadingColumn& view() const { return held->view; }
  void take(std::optional<io::Column> read, io::Memory& memory) {
    if (!read) return;
    held.reset();
    values = std::make_unique<io::Column>(std::move(*read));
    held = std::make_unique<HeldColumn>(*values, memory);
  }

  std::string name;  ///< As an option would have it.
  const io::Column* text;
  std::unique_ptr<io::Column> values;  ///< Null for words.
  std::unique_ptr<HeldColumn> held;
  bool is_used = false;
};

/// What a column's numbers are like in the order of their rows, without those that are missing.
struct Spread {
  double low = HUGE_VAL, sum = 0, travelled = 0;
  std::size_t count = 0, changes = 0, falls = 0;

  [[nodiscard]] double mean() const { return sum / static_cast<double>(count); }
  /// Its mean step is under a twentieth of its mean.
  [[nodiscard]] bool moves_little() const { return 20 * travelled < sum; }
};

Spread spread_of(const Candidate& column) {
  const RowSet missing(column.values->gaps, column.values->size());
  Spread spread;
  double before = 0;
  for (std::size_t row = 0; row < column.values->size(); ++row) {
    if (missing.has(row)) continue;
    const double number = column.view().number(row);
    const double step = spread.count++ == 0 ? 0 : number - before;
    before = number;
    spread.low = std::min(spread.low, number);
    spread.sum += number;
    spread.travelled += std::abs(step);
    spread.changes += step != 0 ? 1 : 0;
    spread.falls += step < 0 ? 1 : 0;
  }
  return spread;
}

/// What the rows are like once they are grouped in some way, and sorted by time.
struct Disorder {
  std::size_t repeats = 0;  ///< Rows with the time of the one before.
  std::size_t turns = 0;    ///< Steps against the usual direction, in the column with the fewest.
};

class ColumnChooser {
 public:
  ColumnChooser(const io::Source& source, const MeterRequest& request, FileJob& job)
      : source_(source),
        request_(request),
        job_(job),
        chosen_{job.request.reading[0], request.columns},
        lenient_(chosen_.reading),
        groups_(job.memory) {}

  ChosenColumns choose(bool from_whole_file) && {
    try {
      layout_ = io::layout_of(source_, lenient_, job_.memory);
    } catch (const io::LayoutError&) {  // Reading will throw it again, unless the rows have times.
      layout_.form = io::Form::list;
    }
    // Lines such as "1700000000,15" could be decimals, but not if their first parts are times.
    const bool is_list = layout_.form == io::Form::list;
    if (is_list && lenient_.delimiter == 0 && lenient_.decimal == 0 && !lenient_.list) {
      lenient_.delimiter = ',';
      layout_ = io::layout_of(source_, lenient_, job_.memory);
    }
    if (layout_.form == io::Form::list || layout_.kinds.size() < 2) {
      if (wanted(0).column.empty() && !is_list) wanted(0).column = "1";
      return std::move(chosen_);
    }
    read_candidates(from_whole_file);
    if (request_.finds_times) choose_times();
    if (is_list && times_ == nullptr) return {job_.request.reading[0], request_.columns};
    chosen_.reading.delimiter = lenient_.delimiter;
    if (request_.finds_groups) choose_groups();
    if (wanted(0).column.empty()) choose_counters();
    return std::move(chosen_);
  }

 private:
  io::Wanted& wanted(std::size_t place) { return chosen_.reading.wanted[place]; }
  std::size_t want(io::Wanted column) {
    chosen_.reading.wanted.push_back(std::move(column));
    return chosen_.reading.wanted.size() - 1;
  }

  void read_candidates(bool from_whole_file) {
    constexpr std::size_t most_cells = 300'000;
    const io::Line last =
        layout_.first + std::max<std::size_t>(most_cells / layout_.kinds.size(), 2000);
    const bool is_limited =
        !from_whole_file && last < lenient_.last.value_or(UINT64_MAX) && lenient_.where.empty();
    if (is_limited) lenient_.last = last;
    lenient_.skip_invalid = true;
    std::vector<std::size_t> places(layout_.kinds.size());
    std::iota(places.begin(), places.end(), std::size_t{0});
    const io::Input& cells = cells_.emplace(read_as_text(source_, lenient_, layout_, places, job_));
    chosen_.is_from_part =
        is_limited && cells.size() > 0 && 2 * cells.lines[cells.size() - 1] > last;
    // The real reading will say so if these are in doubt.
    if (lenient_.decimal == 0) lenient_.decimal = layout_.decimal;
    for (const std::size_t place : places) {
      Candidate& column =
          candidates_.emplace_back(io::name_of_column(layout_, place), cells.columns[place]);
      read(column, {"", io::Type::number, true});
    }
    const ReadingColumns& given = request_.columns;
    for (std::size_t w = 0; w < chosen_.reading.wanted.size(); ++w) {
      const std::string& name = wanted(w).column;
      const std::vector<std::size_t> matches = io::matches_of(name, layout_.header);
      const auto place = matches.empty() ? io::column_numbered(name, places.size()) : matches[0];
      if (name.empty() || !place || *place >= places.size()) continue;
      Candidate& column = candidates_[*place];
      column.is_used = true;
      if (std::ranges::count(given.within, w) > 0) {
        groups_ = FinerGroups(groups_, number_texts(*column.text, job_.memory), job_).numbers;
      } else if (column.values) {
        w == given.position&& w != 0 ? void(times_ = &column) : stated_.push_back(&column);
      }
    }
  }

  void read(Candidate& column, const io::Wanted& as) {
    for (const io::DateOrder order : {lenient_.date_order, io::DateOrder::day_first}) {
      io::ReadOptions reading = lenient_;
      reading.date_order = order;
      reading.format_is_used = true;
      auto values = read_values(*column.text, reading, as, job_);
      if (values) return column.take(std::move(values), job_.memory);
    }
  }

  /// The number of times that a column's value changes.
  static std::size_t changes(const ReadingColumn& column) {
    std::size_t count = 0;
    for (std::size_t row = 1; row < column.quantities.size(); ++row)
      count += column.key(row) != column.key(row - 1) ? 1U : 0U;
    return count;
  }

  [[nodiscard]] bool has_seconds_since_1970(const Candidate& column) const {
    if (!column.holds(io::Type::number) ||
        as_times(column.view(), column.values->gaps).type != io::Type::date)
      return false;
    return layout_.header.empty() || &column == &candidates_.front() || names_times(column.name) ||
           has_word(column.name, {"t", "start", "created", "changed", "updated", "seconds", "ms"});
  }

  /// Dates with the most different values come first, then numbers that are times.
  void choose_times() {
    io::Wanted as{"", io::Type::number, true};
    const auto numbers = std::ranges::count_if(
        candidates_, [](auto& column) { return column.holds(io::Type::number); });
    for (Candidate& column : candidates_) {
      const bool may_be_packed = column.holds(io::Type::number) && !column.is_used && numbers > 1 &&
                                 (names_times(column.name) || &column == &candidates_.front() ||
                                  !lenient_.date_format.empty());
      if (may_be_packed && column.view().number(0) > 1e5) {  // Such as 20250601.
        Candidate tried(column.name, *column.text);
        read(tried, {"", io::Type::date});
        if (tried.values && tried.values->gaps.size() == column.values->gaps.size())
          column = std::move(tried);
      }
      if (!column.is_used && column.holds(io::Type::date) &&
          (times_ == nullptr || changes(column.view()) > 2 * changes(times_->view())))
        times_ = &column;
    }
    for (Candidate& column : candidates_) {
      if (times_ == nullptr && !column.is_used && numbers > 1 && has_seconds_since_1970(column))
        times_ = &column;
    }
    if (times_ == nullptr) return;
    times_->is_used = true;
    as.column = times_->name;
    if (times_->holds(io::Type::date)) {
      as.type = io::Type::date;
      join_time_of_day(as);
    }
    // The one date of a ranking puts nothing in order. A large file may have more dates further on.
    if (!chosen_.is_from_part && cells_->size() > 2 && changes(times_->view()) == 0) {
      times_ = nullptr;
      return;
    }
    chosen_.columns.position = want(as);
  }

  /// A column of days may have the time of day beside it.
  void join_time_of_day(io::Wanted& as) {
    for (Candidate& clock : candidates_) {
      if (clock.is_used || &clock == times_ || clock.text->size() == 0 ||
          !io::has(clock.text->texts[0], ":"))
        continue;
      joined_.emplace(io::Type::name, job_.memory);
      for (std::size_t row = 0; row < clock.text->size(); ++row)
        joined_->texts.push(fmt::format("{} {}", times_->text->texts[row], clock.text->texts[row]));
      Candidate both(times_->name + "+" + clock.name, *joined_);
      read(both, {"", io::Type::date});
      if (!both.values ||
          both.values->gaps.size() > times_->values->gaps.size() + clock.text->gaps.size())
        continue;
      clock.is_used = both.is_used = true;
      as.column = both.name;
      *times_ = std::move(both);
      return;
    }
  }

  /// Whether a column of numbers only counts rows, or is a time or a part of one.
  [[nodiscard]] bool is_no_reading(const Candidate& column) const {
    const ReadingColumn& numbers = column.view();
    const std::size_t size = numbers.quantities.size();
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    std::size_t steps_of_one = 0;
    std::size_t near_times = 0;
    for (std::size_t row = 0; row < size; ++row) {
      low = std::min(low, numbers.number(row));
      high = std::max(high, numbers.number(row));
      if (row > 0 && std::abs(numbers.number(row) - numbers.number(row - 1)) == 1) ++steps_of_one;
      for (const double scale : {1.0, 1e3}) {
        if (times_ != nullptr && numbers.number(row) != 0 &&
            std::abs(numbers.number(row) / scale - times_->view().number(row)) < 1e6)
          ++near_times;
      }
    }
    const std::string heading = io::fold(column.text->heading);
    const bool is_whole = numbers.quantities.unit.value_or(-1) >= 0;
    const auto is_part = [&](std::initializer_list<std::string_view> names, double most) {
      return is_whole && io::is_among(heading, names) && high <= most;
    };
    return (steps_of_one + 1 == size && (low == 0 || low == 1)) || 2 * near_times > size ||
           names_times(heading) ||
           (is_whole && has_word(column.text->heading, {"id", "row", "unnamed"})) ||
           (steps_of_one + 1 == size &&
            io::is_among(heading, {"", "#", "n", "no", "nr", "i", "index", "record", "seq"})) ||
           is_part({"year", "yr"}, 2100) ||
           is_part({"month", "week", "weekday", "hour", "minute", "min", "second", "sec"}, 60) ||
           is_part({"day", "doy"}, heading == "doy" ? 366 : 31);
  }

  std::vector<const Candidate*> readings() const {
    std::vector<const Candidate*> columns = stated_;
    for (const Candidate& column : candidates_) {
      if (stated_.empty() && !column.is_used && column.holds(io::Type::number) &&
          !is_no_reading(column))
        columns.push_back(&column);
    }
    return columns;
  }

  /// Calls work(table) with the rows that are looked at.
  template <class Work>
  auto with_table(const Candidate& values, io::KeySpan groups, Work work) const {
    std::vector<std::size_t> missing(values.values->gaps.begin(), values.values->gaps.end());
    if (times_ != nullptr)
      missing.insert(missing.end(), times_->values->gaps.begin(), times_->values->gaps.end());
    return work(ReadingTable{.values = values.view(),
                             .positions = times_ != nullptr ? times_->view() : ReadingColumn{},
                             .within = groups,
                             .missing = missing});
  }

  Disorder disorder(io::KeySpan groups, std::span<const Candidate* const> columns) const {
    ReadingTable table{.values = columns[0]->view(),
                       .positions = times_ != nullptr ? times_->view() : ReadingColumn{},
                       .within = groups};
    const io::Buffer<std::uint32_t> rows =
        table.in_order(times_ != nullptr ? std::span<const std::size_t>(times_->values->gaps)
                                         : std::span<const std::size_t>(),
                       job_);
    Disorder found{0, SIZE_MAX};
    for (std::size_t t = 1; t < rows.size() && times_ != nullptr; ++t)
      found.repeats += table.share_group(rows[t - 1], rows[t]) &&
                               table.positions.key(rows[t - 1]) == table.positions.key(rows[t])
                           ? 1U
                           : 0U;
    for (const Candidate* column : columns) {
      std::size_t turns = 0;
      std::size_t moves = 0;
      const RowSet missing(column->values->gaps, table.size());
      table.each_group(rows, [&](auto group) {
        std::array<std::size_t, 2> steps{};
        std::optional<io::Key> before;
        for (const std::size_t row : group) {
          if (missing.has(row)) continue;
          const io::Key key = column->view().key(row);
          if (before && key != *before) ++steps[key > *before ? 1 : 0];
          before = key;
        }
        turns += std::min(steps[0], steps[1]);
        moves += steps[0] + steps[1];
      });
      if (moves > 0) found.turns = std::min(found.turns, turns);
    }
    return found;
  }

  /// Adds the column that helps most, up to three times. They are taken if in the end times no
  /// longer repeat, or if the readings of meters that ran side by side no longer go up and down.
  void choose_groups() {
    const std::vector<const Candidate*> columns = readings();
    if (columns.empty()) return;
    const std::size_t size = cells_->size();
    for (Candidate& column : candidates_) {
      if (column.is_used || column.values || !has_meters_in_turn(column)) continue;
      column.is_used = true;
      chosen_.columns.within.push_back(want({column.name, io::Type::name}));
      groups_ = number_texts(*column.text, job_.memory);
      if (10 * disorder(groups_, columns).repeats <= size) return;
      column.is_used = false;  // It is only a part of the key.
      chosen_.reading.wanted.pop_back();
      chosen_.columns.within.clear();
      groups_.clear();
      break;
    }
    const Disorder before = disorder({}, columns);
    const bool times_repeat = 10 * before.repeats > size;
    if (!times_repeat && (before.turns < 2 || before.turns == SIZE_MAX)) return;
    // One meter may be read twice on some days. Several side by side repeat most of their times.
    if (before.turns == 0 && 3 * before.repeats < size) return;
    std::vector<std::pair<Candidate*, io::Buffer<io::Key>>> keys;
    for (const bool takes_numbers : {false, true}) {
      for (Candidate& column : candidates_) {
        const bool is_whole =
            column.holds(io::Type::number) && column.view().quantities.unit.value_or(-1) >= 0;
        if (column.is_used || (takes_numbers ? !is_whole : column.values != nullptr)) continue;
        io::Buffer<io::Key> numbers = number_texts(*column.text, job_.memory);
        const auto count = static_cast<std::size_t>(std::ranges::max(numbers)) + 1;
        if (count > 1 && 2 * count <= size &&
            (times_repeat || may_name_meters(column, numbers, count, before)))
          keys.emplace_back(&column, std::move(numbers));
      }
    }
    std::vector<Candidate*> taken;
    io::Buffer<io::Key> groups(job_.memory);
    Disorder now = before;
    const auto badness = [&](Disorder found) {
      return times_repeat ? std::pair(found.repeats, found.turns)
                          : std::pair(found.turns, found.repeats);
    };
    while (taken.size() < (times_repeat ? 3 : 1) &&
           100 * badness(now).first > badness(before).first) {
      std::optional<std::pair<Candidate*, io::Buffer<io::Key>>> best;
      const Disorder so_far = now;
      for (const auto& [column, numbers] : keys) {
        FinerGroups finer(groups, numbers, job_);
        std::vector<const Candidate*> others = columns;
        std::erase(others, column);
        if (others.empty() || 2 * finer.count > size ||
            (column->values && best && !best->first->values))
          continue;
        const Disorder found = disorder(finer.numbers, others);
        // A column of numbers, such as a power, tells rows apart by chance.
        const bool is_name = !column->values || names_meters(column->name) ||
                             (4 * found.turns < so_far.turns && 10 * finer.count <= size);
        if (!is_name || found.turns == SIZE_MAX || badness(found).first >= badness(so_far).first ||
            badness(found) >= badness(now))
          continue;
        now = found;
        best.emplace(column, std::move(finer.numbers));
      }
      if (!best) break;
      taken.push_back(best->first);
      groups = std::move(best->second);
    }
    if (taken.empty() ||
        (times_repeat ? 4 * now.repeats > before.repeats && 4 * now.turns >= before.turns
                      : 2 * now.turns > before.turns))
      return;
    std::ranges::sort(taken);
    for (Candidate* column : taken) {
      column->is_used = true;
      chosen_.columns.within.push_back(want({column->name, io::Type::name}));
    }
    groups_ = std::move(groups);
  }

  static std::size_t stretches_in(io::KeySpan numbers) {
    std::size_t count = 1;
    for (std::size_t row = 1; row < numbers.size(); ++row)
      count += numbers[row] != numbers[row - 1] ? 1U : 0U;
    return count;
  }

  /// Whether each of a column's words has its rows together, and its heading or times that start
  /// again show that they are meters.
  [[nodiscard]] bool has_meters_in_turn(const Candidate& column) const {
    const io::Buffer<io::Key> numbers = number_texts(*column.text, job_.memory);
    const std::size_t count =
        numbers.empty() ? 0 : static_cast<std::size_t>(std::ranges::max(numbers)) + 1;
    if (count < 2 || 3 * count > numbers.size() || stretches_in(numbers) != count ||
        !column.text->gaps.empty())
      return false;
    return names_meters(column.name) ||
           (times_ != nullptr && may_mix_meters({.values = times_->view(),
                                                 .positions = times_->view(),
                                                 .missing = times_->values->gaps}));
  }

  /// Where times do not repeat, a column such as a status would also seem to explain the faults.
  [[nodiscard]] static bool may_name_meters(const Candidate& column, io::KeySpan numbers,
                                            std::size_t count, Disorder before) {
    // Faults are seldom so many that the rows with one status are a fifth of all.
    std::vector<std::size_t> sizes(count);
    for (const io::Key number : numbers) ++sizes[static_cast<std::size_t>(number)];
    return names_meters(column.name) ||
           (!column.values && before.turns > count &&
            5 * std::ranges::min(sizes) > numbers.size()) ||
           (column.values && stretches_in(numbers) == count && before.turns > 2 * count) ||
           5 * before.turns > numbers.size();
  }

  void choose_counters() {
    const io::Wanted as = wanted(0);
    if (chosen_.is_from_part && std::ranges::any_of(candidates_, [](auto& column) {
          return column.text->gaps.size() == column.text->size() && !column.text->heading.empty();
        })) {
      chosen_.refusal = "a column is empty so far";
      return;
    }
    const std::vector<const Candidate*> columns = readings();
    for (const Candidate* column : columns) {
      const auto is_counter = with_table(*column, groups_, [&](const ReadingTable& table) {
        return holds_counters(try_meter(table, job_));
      });
      const bool is_state = names_a_state(column->text->heading);
      if (!is_counter.value_or(chosen_.is_from_part) ||
          (is_state && changes(column->view()) < 15)) {
        if (is_counter && !is_state && is_register(*column))
          chosen_.left_out.push_back(column->name);
        continue;
      }
      io::Wanted values = as;
      values.column = column->name;
      wanted(0).column.empty() ? void(wanted(0) = values)
                               : chosen_.columns.values.push_back(want(values));
    }
    if (!wanted(0).column.empty()) return;
    if (cells_->size() < 3) {
      chosen_.refusal = too_few_readings("there are", cells_->size());
      return;
    }
    chosen_.refusal = no_counter;
    const std::string likeliest = chosen_.left_out.empty() ? "" : chosen_.left_out[0];
    if (!likeliest.empty()) {
      chosen_.refusal += fmt::format("; {} {}", io::shown(likeliest), may_be_a_meter);
    } else if (const Candidate* uses = likely_use(columns)) {
      chosen_.refusal += fmt::format(
          "; {} looks like the use in each interval, and if so its sum{} is the use",
          io::shown(uses->name),
          groups_.empty() ? fmt::format(", {},", spelled_number(spread_of(*uses).sum, 12)) : "");
    }
    chosen_.refusal += io::phrase("; if one is a counter all the same, name it with {}; {}",
                                  io::option("column", likeliest), io::describe_columns(layout_));
  }

  /// Whether a column that is no sound counter may still be a meter's register, which has many
  /// faults or also runs backward. It stays far from 0 and moves little, or mostly goes one way.
  [[nodiscard]] bool is_register(const Candidate& column) const {
    const Spread spread = spread_of(column);
    if (spread.changes < 4 || spread.low < 0) return false;
    const Candidate* const one = &column;
    constexpr double above_air_pressure = 1200;
    return 4 * disorder(groups_, {&one, 1}).turns <= spread.changes ||
           (spread.moves_little() && spread.low > above_air_pressure);
  }

  /// A column that is never negative and goes up and down by much. One that is headed as an amount
  /// comes first. Any other must go far below its mean.
  static const Candidate* likely_use(std::span<const Candidate* const> columns) {
    const Candidate* unnamed = nullptr;
    for (const Candidate* column : columns) {
      const Spread spread = spread_of(*column);
      if (spread.low < 0 || 4 * spread.falls <= spread.changes || spread.moves_little() ||
          names_a_state(column->text->heading))
        continue;
      if (names_an_amount(column->text->heading)) return column;
      if (unnamed == nullptr && columns.size() <= 8 && 2 * spread.low < spread.mean())
        unnamed = column;
    }
    return unnamed;
  }

  const io::Source& source_;
  const MeterRequest& request_;
  FileJob& job_;
  ChosenColumns chosen_;
  io::ReadOptions lenient_;
  io::Layout layout_;
  std::optional<io::Input> cells_;
  std::optional<io::Column> joined_;
  std::vector<Candidate> candidates_;
  std::vector<const Candidate*> stated_;  // The columns of values that the user named.
  Candidate* times_ = nullptr;
  io::Buffer<io::Key> groups_;
};

}  // namespace

ChosenColumns choose_columns(const io::Source& source, const MeterRequest& request,
                             bool from_whole_file, FileJob& job) {
  if (!request.finds_times && !request.finds_groups &&
      !job.request.reading[0].wanted[0].column.empty())
    return {job.request.reading[0], request.columns};
  return ColumnChooser(source, request, job).choose(from_whole_file);
}

std::optional<bool> holds_counters(const Metered& found) {
  std::size_t counters = 0;
  std::size_t moving = 0;
  for (const Meter& meter : found.meters) {
    const bool moves = meter.use > 0 || !meter.dropped.empty() || !meter.events.empty();
    moving += moves ? 1 : 0;
    counters += meter.is_counter && meter.length >= 3 ? 1 : 0;
  }
  if (moving == 0) return std::nullopt;
  // A household's export may have one counter among its other sensors.
  const bool has_long_one = std::ranges::any_of(
      found.meters, [](auto& meter) { return meter.is_counter && meter.length >= 24; });
  return 3 * counters >= moving || (has_long_one && moving <= 30);
}

bool may_mix_meters(const ReadingTable& table) {
  if (!table.positions.exists() || !table.within.empty()) return false;
  const RowSet missing(table.missing, table.size());
  std::size_t repeats = 0;
  std::array<double, 2> travelled{};  // Backward and forward.
  std::optional<double> before;
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (missing.has(row)) continue;
    const double time = table.positions.number(row);
    if (before) travelled[time > *before ? 1 : 0] += std::abs(time - *before);
    repeats += time == before ? 1U : 0U;
    before = time;
  }
  return 10 * repeats > table.size() ||
         10 * std::ranges::min(travelled) > std::ranges::max(travelled);
}

}  // namespace lcis::app
