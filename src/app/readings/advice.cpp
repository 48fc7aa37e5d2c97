// One look at the rows says which causes are worth trying. Each is then tried on the data, and is
// named only if it would save most of the rows that were dropped.
#include "app/readings/advice.hpp"

#include <cmath>

#include "app/meters/solve.hpp"

namespace lcis::app {
namespace {

/// How often values go the way that they should, and the other way.
struct Trend {
  std::size_t rises = 0, falls = 0;

  void add(int direction) { direction > 0 ? ++rises : falls += direction < 0 ? 1 : 0; }
};

struct DropSurvey {
  Trend neighbours;
  std::vector<std::size_t> falling_groups;  ///< A row of each group that mostly goes the wrong way.
  std::size_t dropped_from_those = 0;
  /// The most rows that were dropped one after another, around a fall that does not come back.
  std::size_t longest_stretch = 0;
};

class Adviser {
 public:
  Adviser(const ReadingTable& table, const CleanOptions& rules, const Cleaned& found, Job& job)
      : table_(table),
        rules_(rules),
        found_(found),
        job_(job),
        lost_(found.dropped.size()),
        context_({.threads = 1, .progress = job.options().progress}),
        dropped_(found.dropped, table.size()) {}

  /// Empty if there is no doubt.
  io::Phrase doubt() {
    if (io::Phrase words = repeated_hour(); !words.empty()) return words;
    table_.each_group(table_.in_order(found_.missing, job_),
                      [&](auto rows) { survey_group(rows); });
    const bool loses_many = lost_ >= 4 && 4 * lost_ > found_.length;
    if (survey_.falling_groups.empty() && !loses_many && survey_.longest_stretch < 3 &&
        (lost_ < 10 || 10 * lost_ < found_.length))
      return {};
    if (rules_.strict && is_cure(with(&CleanOptions::strict, false), table_.keys())) return {};
    if (table_.read_spare_columns) spare_ = table_.read_spare_columns();
    for (const auto cause :
         {&Adviser::spare_column, &Adviser::wrong_direction, &Adviser::counter}) {
      if (io::Phrase words = (this->*cause)(); !words.empty()) return words;
    }
    return loses_many ? no_order() : "";
  }

 private:
  [[nodiscard]] int direction(std::size_t from, std::size_t to) const {
    const io::Key start = table_.values.key(from);
    const io::Key end = table_.values.key(to);
    return start == end ? 0 : (start < end) != rules_.decreasing ? 1 : -1;
  }
  [[nodiscard]] double step(std::size_t from, std::size_t to) const {
    return (rules_.decreasing ? -1 : 1) * (table_.values.number(to) - table_.values.number(from));
  }

  void survey_group(std::span<const std::uint32_t> rows) {
    Trend near;
    Trend far;
    std::size_t lost = 0;
    const std::size_t half = (rows.size() + 1) / 2;
    for (std::size_t t = 0, stretch = 0; t < rows.size(); context_.poll_at(t++)) {
      if (t > 0) near.add(direction(rows[t - 1], rows[t]));
      if (t >= half) far.add(direction(rows[t - half], rows[t]));
      stretch = dropped_.has(rows[t]) ? stretch + 1 : 0;
      lost += stretch > 0 ? 1 : 0;
      if (stretch > survey_.longest_stretch &&
          (t + 1 == rows.size() || !dropped_.has(rows[t + 1])) &&
          !comes_back(rows, t + 1 - stretch, t + 1))
        survey_.longest_stretch = stretch;
    }
    survey_.neighbours = {survey_.neighbours.rises + near.rises,
                          survey_.neighbours.falls + near.falls};
    if (near.falls >= 3 && near.falls > 2 * near.rises && far.falls > 5 * far.rises) {
      survey_.falling_groups.push_back(rows[0]);
      survey_.dropped_from_those += lost;
    }
  }

  /// Whether a stretch of dropped rows has a leap about as large as its fall, as a glitch does.
  [[nodiscard]] bool comes_back(std::span<const std::uint32_t> rows, std::size_t first,
                                std::size_t end) const {
    if (first == 0 || end == rows.size()) return false;
    double fall = 0;
    double leap = 0;
    for (std::size_t t = first; t <= end; ++t) {
      fall = std::max(fall, -step(rows[t - 1], rows[t]));
      leap = std::max(leap, step(rows[t - 1], rows[t]));
    }
    return fall > 0 && leap > fall / 2;
  }

  template <class Field, class Value>
  [[nodiscard]] CleanOptions with(Field field, Value value) const {
    CleanOptions rules = rules_;
    rules.*field = value;
    return rules;
  }
  [[nodiscard]] std::size_t lost_with(const CleanOptions& rules,
                                      const detail::ReadingKeys& keys) const {
    return detail::clean_keys(keys, rules, job_.options()).dropped.size();
  }
  [[nodiscard]] bool is_cure(const CleanOptions& rules, const detail::ReadingKeys& keys) const {
    return 3 * lost_with(rules, keys) <= lost_;
  }

  /// Times that step back by up to an hour, soon after midnight.
  io::Phrase repeated_hour() {
    const bool are_values = table_.values.type == io::Type::date;
    const ReadingColumn& times = are_values ? table_.values : table_.positions;
    if (!times.exists() || times.type != io::Type::date || !times.offsets.empty() ||
        rules_.decreasing)
      return {};
    for (std::size_t t = 0; t < lost_; context_.poll_at(t++)) {
      // The fall, or in a sorted file the time that stands twice, is beside a dropped row.
      for (const std::size_t row : {found_.dropped[t], found_.dropped[t] + 1}) {
        if (row < 2 || row + 1 >= table_.size() || !table_.share_group(row - 1, row) ||
            times.key(row - 1) <= times.key(row - 2) || times.key(row + 1) <= times.key(row) ||
            (!are_values && direction(row - 1, row) < 0))
          continue;
        const double time = times.number(row);
        const double back = times.number(row - 1) - time;
        if (back < 1800 || back > 3600 || std::fmod(time, 86'400) > 4 * 3600) continue;
        return io::phrase(
            "the clocks seem to go back at {}, so the rows that were dropped around it may be "
            "good; {}",
            table_.locate(row),
            are_values ? "times in UTC would not repeat an hour"
                       : io::option("job", "meter") + " allows for that");
      }
    }
    return {};
  }

  /// Tries each column as groups or as positions, and each column of words with the first of dates.
  io::Phrase spare_column() {
    const bool may_sort = !table_.positions.exists() && !rules_.min_rate && !rules_.max_rate;
    const SpareColumn* dates =
        may_sort && !spare_.empty() && spare_[0].has_dates ? spare_.data() : nullptr;
    io::Phrase best;
    std::size_t bar = lost_ / 2 + 1;
    const auto try_with = [&](const SpareColumn* groups, const SpareColumn* times) {
      detail::ReadingKeys keys = table_.keys();
      std::optional<FinerGroups> finer;
      if (times != nullptr) keys.positions = {times->keys};
      if (groups != nullptr) {
        // Small groups would be in order by chance, or since their rows are equal.
        keys.within = finer.emplace(table_.within, groups->keys, job_).numbers;
        if (5 * finer->count > table_.size()) return;
      }
      const std::size_t lost = lost_with(rules_, keys);
      if (lost >= bar || 4 * lost > table_.size() || !has_steps(keys)) return;
      bar = lost / 3;  // A later column must do far better.
      io::Phrase options = groups != nullptr ? io::option("within", groups->name) : "";
      if (times != nullptr)
        options += (groups != nullptr ? " and " : "") + io::option("sort_by", times->name);
      best =
          io::phrase("{}; with {}, {} would be dropped",
                     groups != nullptr ? "the column seems to hold several series"
                     : times->keys.front() > times->keys.back() && !survey_.falling_groups.empty()
                         ? "the rows seem to be newest first"
                         : "the rows are not in order of time",
                     options, io::counted(lost, "row"));
    };
    for (const SpareColumn& column : spare_) {
      if (column.has_dates && may_sort) try_with(nullptr, &column);
      if (column.has_dates) continue;
      try_with(&column, nullptr);
      if (dates != nullptr && bar > 0) try_with(&column, dates);
    }
    return best;
  }

  /// Whether groups and positions leave something to check, which they do not if they go with the
  /// values.
  [[nodiscard]] bool has_steps(const detail::ReadingKeys& keys) const {
    ReadingTable tried = table_;
    tried.within = keys.within;
    tried.positions.quantities = keys.positions;
    std::size_t steps = 0;
    tried.each_group(tried.in_order(found_.missing, job_), [&](auto rows) {
      for (std::size_t t = 1; t < rows.size(); ++t) {
        const bool are_tied = tried.positions.exists() &&
                              tried.positions.key(rows[t - 1]) == tried.positions.key(rows[t]);
        steps += !are_tied && direction(rows[t - 1], rows[t]) != 0 ? 1U : 0U;
      }
    });
    return 4 * steps >= survey_.neighbours.rises;
  }

  io::Phrase wrong_direction() {
    const std::vector<std::size_t>& groups = survey_.falling_groups;
    if (groups.empty()) return {};
    const char* verb = rules_.decreasing ? "rise" : "fall";
    if (2 * survey_.dropped_from_those > lost_ &&
        2 * lost_with(with(&CleanOptions::decreasing, !rules_.decreasing), table_.keys()) <=
            lost_ &&
        2 * groups.size() > found_.groups.size()) {
      return io::phrase("the values mostly {}; if they should, {} {}", verb,
                        rules_.decreasing ? "leave out" : "use", io::option("decreasing"));
    }
    if (!table_.name_group) return {};
    return io::phrase(
        "the values of {}{} mostly {}, which cost {}{}", io::shown(table_.name_group(groups[0])),
        groups.size() > 1 ? " and of " + io::counted(groups.size() - 1, "more group") : "", verb,
        io::counted(survey_.dropped_from_those, "row"),
        table_.values.type == io::Type::number
            ? io::phrase("; {} allows for a counter that counts down", io::option("job", "meter"))
            : "");
  }

  /// Resets, wraps and steps, and a counter that is too coarse for the rate.
  io::Phrase counter() {
    if (survey_.neighbours.falls > 1000 && 2 * survey_.neighbours.falls > survey_.neighbours.rises)
      return {};  // No counter falls so often.
    std::optional<std::pair<std::string_view, std::size_t>> event;
    io::Phrase remedies;
    if (table_.values.type == io::Type::number &&
        !(table_.positions.type && io::is_text(*table_.positions.type))) {
      const Metered metered = try_meter(table_, job_);
      std::size_t saved = lost_;
      const auto is_counter = [](const Meter& meter) { return meter.is_counter || meter.use == 0; };
      for (const Meter& meter : metered.meters) {
        saved -= std::min(saved, is_counter(meter) ? meter.dropped.size() : meter.length);
        if (!event && is_counter(meter) && !meter.events.empty())
          event.emplace(event_names[static_cast<std::size_t>(meter.events[0].kind)],
                        meter.events[0].row);
      }
      const bool are_counters = std::ranges::all_of(metered.meters, is_counter);
      if (saved >= std::max<std::size_t>(survey_.longest_stretch / 2, 3) &&
          (event || rules_.max_rate)) {
        remedies = io::phrase("{} would keep {} more", io::option("job", "meter"),
                              io::counted(saved, "row"));
      } else if (are_counters) {
        return {};  // The rows are glitches.
      }
      if (!event && !remedies.empty()) {
        return io::phrase(
            "rows that are in order were dropped for {}, as happens when a counter moves in coarse "
            "steps or bursts; {}",
            io::option("max_rate"), remedies);
      }
    }
    if (!rules_.restart && !rules_.tolerance &&
        survey_.neighbours.rises > 3 * survey_.neighbours.falls) {
      const std::size_t mean_stretch = table_.size() / (survey_.neighbours.falls + 1);
      const std::size_t cost =
          std::clamp<std::size_t>(std::min(survey_.longest_stretch, mean_stretch) / 3, 1, 20);
      const detail::ReadingKeys keys = table_.keys();
      const Cleaned tried =
          keys.weights.empty()
              ? detail::clean_keys(keys, with(&CleanOptions::restart, static_cast<double>(cost)),
                                   job_.options())
              : found_;
      if (!tried.restarts.empty() && 2 * (tried.dropped.size() + tried.restarts.size()) <= lost_) {
        if (!event) event.emplace("fresh start", tried.restarts[0]);
        remedies +=
            io::phrase("{}with {}, {} would be dropped", remedies.empty() ? "" : ", and ",
                       io::option("restart", "{}", cost), io::counted(tried.dropped.size(), "row"));
      }
    }
    if (remedies.empty() || !event) return {};
    return io::phrase("there seems to be a {} at {}, so good rows were dropped; {}", event->first,
                      table_.locate(event->second), remedies);
  }

  /// Whether the rows would be in order if they were dealt out in turn to several series.
  [[nodiscard]] bool takes_turns() const {
    const std::size_t rows = std::min<std::size_t>(table_.size(), 2000);
    for (std::size_t lag = 2; lag <= 100 && 5 * lag < rows && table_.within.empty(); ++lag) {
      Trend trend;
      for (std::size_t row = lag; row < rows; ++row) trend.add(direction(row - lag, row));
      const auto [rises, falls] = survey_.neighbours;
      if (trend.rises > 10 * trend.falls &&
          10 * trend.falls * (rises + falls) < falls * (trend.rises + trend.falls))
        return true;
    }
    return false;
  }

  io::Phrase no_order() {
    io::Phrase words =
        takes_turns() && spare_.empty()
            ? io::phrase(
                  "the rows seem to belong to several series in turn; a column for {} would tell "
                  "them apart",
                  io::option("within"))
            : "the values go up and down, so this may be no column that should never fall";
    if (table_.values.type != io::Type::number || rules_.tolerance || rules_.min_rate ||
        rules_.max_rate || rules_.restart)
      return words;
    // A round number that is small beside the range of the kept values.
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (std::size_t row = 0; row < table_.size(); context_.poll_at(row++)) {
      if (dropped_.has(row) || std::ranges::binary_search(found_.missing, row)) continue;
      low = std::min(low, table_.values.number(row));
      high = std::max(high, table_.values.number(row));
    }
    for (int exponent = 14; exponent >= -9; --exponent) {
      const double size = io::Decimal::of(1, exponent).nearest_double();
      if (size > (high - low) / 5) continue;
      if (size <= (high - low) / 20000 ||
          !is_cure(with(&CleanOptions::tolerance, size), table_.keys()))
        break;
      words = io::phrase("the values fall often, but only a little; {} would keep most of them",
                         io::option("tolerance", "{}", size));
    }
    return words;
  }

  const ReadingTable& table_;
  const CleanOptions& rules_;
  const Cleaned& found_;
  Job& job_;
  std::size_t lost_;
  core::Context context_;
  RowSet dropped_;
  DropSurvey survey_;
  std::vector<SpareColumn> spare_;
};

}  // namespace

void advise_on_readings(const ReadingTable& table, const CleanOptions& rules, const Cleaned& found,
                        Job& job) {
  const auto lone = std::ranges::count_if(
      found.groups, [](auto& group) { return group.length == 1 && group.dropped.empty(); });
  if (!table.within.empty() && lone > 1 && 2 * static_cast<std::size_t>(lone) > found.length) {
    job.doubt(
        io::phrase("{} of the {} groups have one row, so nothing was checked in them; {} should "
                   "name a column whose values repeat",
                   lone, found.groups.size(), io::option("within")));
  }
  // Where values may fall, their direction says nothing.
  if (found.dropped.size() <= 1 || rules.min_rate.value_or(0).step < 0) return;
  try {
    if (const io::Phrase words = Adviser(table, rules, found, job).doubt(); !words.empty())
      job.doubt(table.about(words));
  } catch (const LimitError&) {      // The answer stands, though there is no room to check it.
  } catch (const io::InputError&) {  // So it does if a spare column cannot be read.
  }
}

}  // namespace lcis::app
