#include "app/readings/picture.hpp"

namespace lcis::app {
namespace {

constexpr std::size_t panel_pixels = 800;

plot::Scale scale_of(const ReadingColumn& column) {
  const detail::Quantities& numbers = column.quantities;
  return column.type == io::Type::date                            ? plot::Scale::date
         : column.type == io::Type::duration                      ? plot::Scale::duration
         : numbers.reals.empty() && numbers.unit.value_or(0) >= 0 ? plot::Scale::whole
                                                                  : plot::Scale::number;
}

std::string axis_name(const ReadingColumn& column) {
  return column.name + (column.type && io::is_text(*column.type) ? ", by rank" : "");
}

class GroupRows {
 public:
  GroupRows(const ReadingTable& table, const MarkedRows& group, Job& job)
      : table_(table), group_(group), job_(job), members_(job.memory) {
    for (std::uint32_t row = 0; row < table.within.size(); ++row) {
      if (table.within[row] == table.within[group.first]) members_.push_back(row);
    }
  }

  /// In order of position.
  std::vector<plot::Reading> readings(Detail detail) {
    const std::size_t count = members_.empty() ? table_.size() : members_.size();
    const std::size_t most = detail == Detail::whole ? count : panel_pixels;
    std::vector<std::uint32_t> rows;
    plot::visit_evenly(count, most, [&](std::size_t t) {
      rows.push_back(members_.empty() ? static_cast<std::uint32_t>(t) : members_[t]);
    });
    if (most < count) add_marked_rows(rows);
    const auto has = [](std::span<const std::size_t> rising, std::size_t row) {
      return std::ranges::binary_search(rising, row);
    };
    std::erase_if(rows, [&](std::size_t row) { return has(group_.missing, row); });
    if (detail == Detail::whole) table_.sort(rows, job_);
    std::vector<plot::Reading> readings;
    readings.reserve(rows.size());
    for (const std::size_t row : rows) {
      readings.push_back({position(row), table_.values.number(row), row, has(group_.dropped, row),
                          has(group_.restarts, row)});
    }
    if (detail == Detail::sample) std::ranges::stable_sort(readings, {}, &plot::Reading::position);
    return readings;
  }

 private:
  [[nodiscard]] double position(std::size_t row) const {
    if (table_.positions.exists()) return table_.positions.on_clock(row);
    const std::size_t number =
        members_.empty()
            ? row
            : static_cast<std::size_t>(std::ranges::lower_bound(members_, row) - members_.begin());
    return static_cast<double>(table_.first_number + number);
  }

  /// Adds samples of the rows that are dropped and of those that restart, and leaves the rows
  /// rising.
  void add_marked_rows(std::vector<std::uint32_t>& rows) const {
    std::vector<std::size_t> restarts(group_.restarts.begin(), group_.restarts.end());
    std::erase_if(restarts,
                  [&](std::size_t row) { return !table_.share_group(row, group_.first); });
    add_sample(restarts, rows);
    add_sample(group_.dropped, rows);
    rows.push_back(static_cast<std::uint32_t>(group_.first));  // It is surely not missing.
    std::ranges::sort(rows);
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  }

  /// An even sample, and a row under each pixel, so that a row that stands alone is in it.
  void add_sample(std::span<const std::size_t> marked, std::vector<std::uint32_t>& rows) const {
    plot::visit_evenly(marked.size(), panel_pixels, [&](std::size_t t) {
      rows.push_back(static_cast<std::uint32_t>(marked[t]));
    });
    if (marked.size() <= panel_pixels) return;
    core::Context context = job_.polling();
    plot::Extent extent{.to = panel_pixels};
    for (std::size_t t = 0; t < marked.size(); context.poll_at(t++))
      extent.take(position(marked[t]));
    extent.widen(0);
    std::vector<bool> is_taken(panel_pixels + 1);
    for (std::size_t t = 0; t < marked.size(); context.poll_at(t++)) {
      const auto pixel = static_cast<std::size_t>(extent.at(position(marked[t])));
      if (!is_taken[pixel]) rows.push_back(static_cast<std::uint32_t>(marked[t]));
      is_taken[pixel] = true;
    }
  }

  const ReadingTable& table_;
  const MarkedRows& group_;
  Job& job_;
  io::Buffer<std::uint32_t> members_;  // Empty if there are no groups.
};

}  // namespace

plot::Readings frame_of(const ReadingTable& table) {
  const bool has_positions = table.positions.exists();
  return {table.file.empty() ? "" : plot::without_folders(table.file) + ": ",
          has_positions      ? axis_name(table.positions)
          : table.name_group ? "row of the group"
                             : std::string(table.numbering),
          axis_name(table.values),
          has_positions ? scale_of(table.positions) : plot::Scale::whole,
          scale_of(table.values),
          {},
          table.locate};
}

plot::GroupPanel panel_of(const ReadingTable& table, const MarkedRows& group, Detail detail,
                          Job& job) {
  return {"", GroupRows(table, group, job).readings(detail), group.dropped.size() > group.kept,
          table.describe};
}

Picture picture_of(const ReadingTable& table, const Cleaned& found, Detail detail, Job& job) {
  plot::Readings picture = frame_of(table);
  picture.width = job.picture_width;
  picture.title += fmt::format("{} of {} dropped", found.dropped.size(),
                               io::counted(found.dropped.size() + found.length, "row"));
  for (const CleanedGroup& group : found.groups) {
    if (picture.panels.size() == plot::most_panels ||
        (!picture.panels.empty() && group.dropped.empty()))
      break;
    picture.panels.push_back(
        panel_of(table, {group.first, group.length, found.missing, group.dropped, found.restarts},
                 detail, job));
    if (table.name_group) {
      picture.panels.back().name =
          fmt::format("{}: {} of {} dropped", table.name_group(group.first), group.dropped.size(),
                      group.dropped.size() + group.length);
    }
  }
  if (found.groups.size() > picture.panels.size()) {
    picture.title += fmt::format("; the worst {} of {}", picture.panels.size(),
                                 io::counted(found.groups.size(), "group"));
  }
  return [picture = std::move(picture)](auto* tooltips) { return plot::draw(picture, tooltips); };
}

}  // namespace lcis::app
