// What `clean` says besides its result.
#include "app/readings/table.hpp"

namespace lcis::app {
namespace {

/// How often values go the way that they should, and the other way.
struct Trend {
  std::size_t rises = 0, falls = 0;

  void add(int direction) { direction > 0 ? ++rises : falls += direction < 0 ? 1 : 0; }
};

/// Rows that were dropped one after another, though they mostly rise.
struct RisingRun {
  std::size_t rows = 0, first = 0;
};

struct Survey {
  Trend neighbours, far_apart;
  RisingRun longest;
};

Survey survey_rows(const ReadingTable& table, const Cleaned& found) {
  const io::Buffer<std::uint32_t> rows = table.in_order();
  std::vector<bool> dropped(table.input().size());
  for (const std::size_t row : found.dropped) dropped[row] = true;
  const auto direction = [&, keys = table.keys.values.keys](std::size_t from, std::size_t to) {
    if (keys[rows[from]] == keys[rows[to]]) return 0;
    return (keys[rows[from]] < keys[rows[to]]) != table.rules.decreasing ? 1 : -1;
  };
  Survey survey;
  for (std::size_t first = 0, end = 0; first < rows.size(); first = end) {
    while (end < rows.size() && table.share_group(rows[first], rows[end])) ++end;
    const std::size_t half = (end - first + 1) / 2;
    for (std::size_t t = first + 1; t < end; ++t) survey.neighbours.add(direction(t - 1, t));
    for (std::size_t t = first + half; t < end; ++t) survey.far_apart.add(direction(t - half, t));
    for (std::size_t from = first, to = first; from < end; from = to) {
      Trend inside;
      for (++to; to < end && dropped[rows[from]] && dropped[rows[to]]; ++to)
        inside.add(direction(to - 1, to));
      // A glitch ends, so it takes a longer run to suggest a reset in the middle of a group.
      const std::size_t least = from == first || to == end ? 5 : 30;
      if (to - from >= std::max(least, survey.longest.rows + 1) &&
          inside.rises > 4 * inside.falls && 4 * inside.rises > to - from)
        survey.longest = {to - from, rows[from]};
    }
  }
  return survey;
}

/// With the first column of words that is not in use, if there is one.
std::string within_option(const io::Layout& layout) {
  for (std::size_t c = 0; c < std::min(layout.kinds.size(), layout.header.size()); ++c) {
    if (layout.kinds[c] == io::Kind::word && std::ranges::count(layout.asked(), c) == 0)
      return io::option("within", io::printable(layout.header[c]));
  }
  return io::option("within");
}

void advise(const ReadingTable& table, const Cleaned& found) {
  const auto [neighbours, far_apart, longest] = survey_rows(table, found);
  const bool loses_many = 4 * found.dropped.size() > found.length && found.dropped.size() >= 4;
  const std::string within = within_option(table.input().layout);
  const bool turned = table.rules.decreasing;
  if (found.dropped.size() > found.length && neighbours.falls > neighbours.rises &&
      far_apart.falls > 5 * far_apart.rises) {
    table.run.note(fmt::format("the values mostly {}; if they should, {} {}",
                               turned ? "rise" : "fall", turned ? "leave out" : "use",
                               io::option("decreasing")));
  } else if (!table.rules.restart && longest.rows > 0) {
    table.run.note(fmt::format(
        "{} from line {} on were dropped, though they are mostly in order; if the count was reset "
        "or wrapped, use {}{}",
        io::counted(longest.rows, "row"), table.input().lines[longest.first],
        io::option("restart", "{}", std::min<std::size_t>(longest.rows / 2, 20)),
        table.asked.within.empty() ? ", and if they are another series, " + within : ""));
  } else if (!table.rules.restart && loses_many && neighbours.rises > 3 * neighbours.falls) {
    table.run.note(fmt::format(
        "the values start over many times; if the count wraps, use {}, and if the column holds "
        "several series, {}",
        io::option("restart", "1"), within));
  } else if (loses_many) {
    table.run.note(fmt::format(
        "the values go up and down; if the column holds several series, use {}{}; for small falls "
        "there is {}",
        within,
        table.asked.position == 0
            ? fmt::format(", and if the rows are not in order, {}", io::option("sort_by"))
            : "",
        io::option("tolerance")));
  }
}

}  // namespace

void report_on_readings(const ReadingTable& table, const Cleaned& found) {
  std::string summary = fmt::format("dropped {} of {}", found.dropped.size(),
                                    io::counted(found.dropped.size() + found.length, "row"));
  if (!table.asked.within.empty()) {
    summary += fmt::format(
        ", from {} of {}",
        std::ranges::count_if(found.groups, [](auto& group) { return !group.dropped.empty(); }),
        io::counted(found.groups.size(), "group"));
  }
  if (table.rules.restart) summary += ", with " + io::counted(found.restarts.size(), "restart");
  table.run.note(summary);
  // Where values may fall, their direction says nothing.
  if (found.dropped.size() > 1 && table.rules.min_rate.value_or(0).step >= 0) advise(table, found);
}

}  // namespace lcis::app
