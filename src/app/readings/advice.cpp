#include "app/readings/advice.hpp"

#include "rank/sorting.hpp"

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

Survey survey_rows(const ReadingTable& table, const CleanOptions& rules, const Cleaned& found,
                   Job& job) {
  io::Buffer<std::uint32_t> rows = core::all_rows(table.size(), job.memory);
  if (!found.missing.empty())
    std::erase_if(rows,
                  [&](std::size_t row) { return std::ranges::binary_search(found.missing, row); });
  table.sort(rows, job);
  std::vector<bool> dropped(table.size());
  for (const std::size_t row : found.dropped) dropped[row] = true;
  const auto direction = [&](std::size_t from, std::size_t to) {
    const io::Key start = table.values.key(rows[from]);
    const io::Key end = table.values.key(rows[to]);
    return start == end ? 0 : (start < end) != rules.decreasing ? 1 : -1;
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

}  // namespace

void advise_on_readings(const ReadingTable& table, const CleanOptions& rules, const Cleaned& found,
                        Job& job) {
  // Where values may fall, their direction says nothing.
  if (found.dropped.size() <= 1 || rules.min_rate.value_or(0).step < 0) return;
  const auto [neighbours, far_apart, longest] = survey_rows(table, rules, found, job);
  const bool loses_many = 4 * found.dropped.size() > found.length && found.dropped.size() >= 4;
  const io::Phrase within = io::option("within", table.spare_column);
  const bool turned = rules.decreasing;
  if (found.dropped.size() > found.length && neighbours.falls > neighbours.rises &&
      far_apart.falls > 5 * far_apart.rises) {
    job.doubt(io::phrase("the values mostly {}; if they should, {} {}", turned ? "rise" : "fall",
                         turned ? "leave out" : "use", io::option("decreasing")));
  } else if (!rules.restart && longest.rows > 0) {
    job.doubt(io::phrase(
        "{} from {} on were dropped, though they are mostly in order; if the count was reset "
        "or wrapped, use {}{}",
        io::counted(longest.rows, "row"), table.locate(longest.first),
        io::option("restart", "{}", std::min<std::size_t>(longest.rows / 2, 20)),
        table.within.empty() ? ", and if they are another series, " + within : ""));
  } else if (!rules.restart && loses_many && neighbours.rises > 3 * neighbours.falls) {
    job.doubt(io::phrase(
        "the values start over many times; if the count wraps, use {}, and if the column holds "
        "several series, {}",
        io::option("restart", "1"), within));
  } else if (loses_many) {
    job.doubt(io::phrase(
        "the values go up and down; if the column holds several series, use {}{}; for small falls "
        "there is {}",
        within,
        !table.positions.exists()
            ? io::phrase(", and if the rows are not in order, {}", io::option("sort_by"))
            : "",
        io::option("tolerance")));
  }
}

}  // namespace lcis::app
