// The job of dropping the fewest rows from a column that should never fall.
#include <fmt/ranges.h>

#include "app/readings/table.hpp"
#include "io/rewrite.hpp"
#include "plot/readings.hpp"
#include "plot/svg.hpp"

namespace lcis::app {
namespace {

void write_json(Output& out, const ReadingTable& table, const Cleaned& found) {
  const auto write_lines = [&](std::string_view name, const std::vector<std::size_t>& rows) {
    out << ",\"" << name << "\":[";
    out.integers(rows.size(), ',', [&](std::size_t t) { return table.input().lines[rows[t]]; });
    out << ']';
  };
  out << "{\"length\":" << found.length;
  if (table.weights) out << ",\"weight\":" << table.weights->text(found.weight);
  write_lines("dropped", found.dropped);
  write_lines("missing", found.missing);
  write_lines("restarts", found.restarts);
  out << ",\"dropped_indices\":[";
  out.integers(found.dropped.size(), ',', [&](std::size_t t) { return found.dropped[t]; });
  out << "],\"groups\":";
  out.array(found.groups.size(), [&](std::size_t g) {
    const CleanedGroup& group = found.groups[g];
    const std::vector<std::string_view> names = table.names(group.first);
    out << "{\"names\":";
    out.array(names.size(), [&](std::size_t c) { out.text(names[c], Format::json); });
    out << ",\"length\":" << group.length;
    write_lines("dropped", group.dropped);
    out << '}';
  });
  out << "}\n";
}

/// Says whether each row is in a rising list, for rows that are asked about in rising order.
class Members {
 public:
  explicit Members(std::span<const std::size_t> rows) : rest_(rows) {}

  bool has(std::size_t row) {
    while (!rest_.empty() && rest_[0] < row) rest_ = rest_.subspan(1);
    return !rest_.empty() && rest_[0] == row;
  }

 private:
  std::span<const std::size_t> rest_;
};

void write_rows(Output& out, const ReadingTable& table, const Cleaned& found) {
  const Show show = table.asked.show;
  Members dropped(found.dropped);
  Members missing(found.missing);
  io::Changes changes{[&](std::size_t row) {
                        return show == Show::all || dropped.has(row) == (show == Show::dropped);
                      },
                      show != Show::dropped};
  if (show == Show::all) {
    changes.label = [&](std::size_t row) -> std::string_view {
      return dropped.has(row) ? "dropped" : missing.has(row) ? "missing" : "kept";
    };
  }
  io::rewrite(table.source, table.input(), changes,
              [&](std::string_view bytes) { out.file_bytes(bytes); });
}

plot::Scale scale_of(const io::Column& column) {
  return column.type == io::Type::date                       ? plot::Scale::date
         : column.type == io::Type::duration                 ? plot::Scale::duration
         : column.is_text() || column.numbers.all_integers() ? plot::Scale::whole
                                                             : plot::Scale::number;
}

std::string draw_readings(const ReadingTable& table, const Cleaned& found,
                          plot::Tooltips* tooltips) {
  const io::Input& input = table.input();
  const io::Column& values = input.columns[0];
  const io::Column* positions =
      table.asked.position != 0 ? &input.columns[table.asked.position] : nullptr;
  const auto name_of = [](const io::Column& column) {
    return (column.heading.empty() ? "value" : column.heading) +
           (column.is_text() ? ", by rank" : "");
  };
  const auto number_at = [](const io::Column& column, io::KeySpan keys, std::size_t row) {
    return column.is_text() ? static_cast<double>(keys[row]) : column.numbers.approximately(row);
  };
  plot::Readings picture{
      fmt::format("{}: {} of {} dropped", plot::without_folders(input.name), found.dropped.size(),
                  io::counted(found.dropped.size() + found.length, "row")),
      positions != nullptr         ? name_of(*positions)
      : table.asked.within.empty() ? "row"
                                   : "row of the group",
      name_of(values), positions != nullptr ? scale_of(*positions) : plot::Scale::whole,
      scale_of(values)};
  picture.locate = [&](std::size_t row) { return fmt::format("line {}", input.lines[row]); };
  picture.describe = [&](std::size_t row) {
    return values.text(row) + (positions != nullptr ? " at " + positions->text(row) : "");
  };
  std::vector<bool> is_dropped(input.size());
  for (const std::size_t row : found.dropped) is_dropped[row] = true;
  const io::Buffer<std::uint32_t> rows = table.in_order();
  for (const CleanedGroup& group : found.groups) {
    if (picture.panels.size() == plot::most_panels ||
        (!picture.panels.empty() && group.dropped.empty()))
      break;
    plot::GroupPanel& panel = picture.panels.emplace_back();
    if (!table.asked.within.empty()) {
      panel.name = fmt::format("{}: {} of {} dropped", fmt::join(table.names(group.first), ", "),
                               group.dropped.size(), group.dropped.size() + group.length);
    }
    panel.rows.reserve(group.length + group.dropped.size());
    for (const std::size_t row : rows) {
      if (!table.share_group(row, group.first)) continue;
      panel.rows.push_back({positions != nullptr
                                ? number_at(*positions, table.keys.positions.keys, row)
                                : static_cast<double>(panel.rows.size() + 1),
                            number_at(values, table.keys.values.keys, row), row, is_dropped[row],
                            std::ranges::binary_search(found.restarts, row)});
    }
  }
  if (found.groups.size() > picture.panels.size()) {
    picture.title += fmt::format("; the worst {} of {}", picture.panels.size(),
                                 io::counted(found.groups.size(), "group"));
  }
  return plot::draw(picture, tooltips);
}

Writer solve_readings(Run& run) {
  const Request& request = run.request;
  const auto table = std::make_shared<const ReadingTable>(run);
  Cleaned found = run.solve([&](const Options& options) {
    return detail::clean_keys(table->keys, table->rules, options);
  });
  report_on_readings(*table, found);
  if (request.wants_picture) run.outcome.picture = draw_readings(*table, found, run.tooltips());
  if (request.length_only)
    return figure_writer("length", std::to_string(found.length), request.format);
  return [table, found = std::move(found), format = request.format](Output& out) {
    format == Format::json ? write_json(out, *table, found) : write_rows(out, *table, found);
  };
}

}  // namespace

Outcome clean_column(const Request& request, const Listener& listener) {
  return outcome_of(request, listener, solve_readings);
}

}  // namespace lcis::app
