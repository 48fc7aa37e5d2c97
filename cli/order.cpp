// lcis order
#include <fmt/format.h>

#include "io/text/strings.hpp"
#include "order_report.hpp"

namespace lcis::cli {
namespace {

/// Positions as the library takes them: numbers in the same order, and NaN for an item whose
/// position or group is missing.
io::Buffer<double> positions_of(Run& run, std::size_t list) {
  const io::Input& input = run.inputs[list];
  io::Buffer<double> positions(run.memory);
  if (!run.arguments.has_positions &&
      std::ranges::all_of(input.columns, [](auto& column) { return column.gaps.empty(); }))
    return positions;
  const Places places(run, list);
  positions.resize(input.size());
  for (std::size_t row = 0; row < input.size(); ++row)
    positions[row] = static_cast<double>(places[row]);
  for (const io::Column& column : input.columns) {
    for (const std::size_t row : column.gaps) positions[row] = std::nan("");
  }
  return positions;
}

CommonOrder solve(Run& run) {
  const Arguments& arguments = run.arguments;
  const io::ColumnKeys ids = run.keys();
  std::optional<io::ColumnKeys> groups;
  if (arguments.has_groups) groups.emplace(run.keys(group_column(arguments)));
  std::vector<io::Buffer<double>> positions;
  std::vector<ListView<io::Key, io::Key>> lists;
  for (std::size_t s = 0; s < run.inputs.size(); ++s) {
    lists.push_back({ids.spans()[s], positions.emplace_back(positions_of(run, s)),
                     groups ? groups->spans()[s] : io::KeySpan()});
  }
  try {
    return run.solve(
        [&](const Options& options) { return common_order(lists, arguments.order, options); });
  } catch (const RepeatedId& repeat) {
    const io::Input& input = run.inputs[repeat.list];
    throw io::InputError(
        input.name, input.lines[repeat.second],
        fmt::format("the id {} is repeated, on lines {} and {}; use --repeats drop to leave such "
                    "ids out, or --repeats any to let any one copy match",
                    io::shown(input.columns[0].texts[repeat.first]), input.lines[repeat.first],
                    input.lines[repeat.second]));
  }
}

void report_left_out(const CommonOrder& order) {
  for (const auto& [count, reason] : {std::pair(order.absent, "absent from some list"),
                                      std::pair(order.unplaced, "with a missing position"),
                                      std::pair(order.repeated, "with a repeated id")}) {
    if (count > 0) say(fmt::format("left out {} {}", io::counted(count, "item"), reason));
  }
}

void write_text(Run& run, const CommonOrder& order) {
  constexpr std::size_t most_named = 12;
  Output& out = run.out;
  const auto name_some = [&](std::string_view verdict, const std::vector<std::size_t>& rows) {
    if (rows.empty()) return;
    out << verdict;
    for (std::size_t t = 0; t < std::min(rows.size(), most_named); ++t) {
      (out << ' ').text(io::printable(run.inputs[0].columns[0].texts[rows[t]]), Format::text);
    }
    if (rows.size() > most_named) out << " and " << rows.size() - most_named << " more";
    out << '\n';
  };
  out << order.length << " of " << io::counted(order.shared, "shared item") << " kept";
  out << (run.arguments.has_groups ? ", in " + io::counted(order.groups.size(), "group") : "")
      << '\n';
  for (const OrderGroup& group : order.groups) {
    if (run.arguments.has_groups) {
      out << io::printable(group_title(run, group)) << ": " << group.kept[0].size() << " of "
          << group.kept[0].size() + group.dropped[0].size() << " kept\n";
      continue;
    }
    for (std::size_t s = 0; s < run.inputs.size(); ++s) {
      if (group.reversed[s]) out << "reversed: " << run.label(s) << '\n';
    }
    name_some("kept:", group.kept[0]);
    name_some("dropped:", group.dropped[0]);
  }
}

void write_json(Run& run, const CommonOrder& order) {
  Output& out = run.out;
  const auto ids = [&](const std::vector<std::size_t>& rows) {
    out.array(rows.size(),
              [&](std::size_t t) { out.value(run.inputs[0].columns[0], rows[t], Format::json); });
  };
  out << "{\"length\":" << order.length << ",\"shared\":" << order.shared
      << ",\"absent\":" << order.absent << ",\"unplaced\":" << order.unplaced
      << ",\"repeated\":" << order.repeated << ",\"groups\":";
  out.array(order.groups.size(), [&](std::size_t g) {
    const OrderGroup& group = order.groups[g];
    out << "{\"names\":";
    out.array(run.arguments.has_groups ? run.inputs.size() : 0,
              [&](std::size_t s) { out.text(group_name(run, group, s), Format::json); });
    out << ",\"reversed\":";
    out.array(run.inputs.size(),
              [&](std::size_t s) { out << (group.reversed[s] ? "true" : "false"); });
    out << ",\"kept\":";
    ids(group.kept[0]);
    out << ",\"dropped\":";
    ids(group.dropped[0]);
    out << '}';
  });
  out << "}\n";
}

void write_csv_row(Run& run, const CommonOrder& order, std::size_t g, bool kept, std::size_t t) {
  const Arguments& arguments = run.arguments;
  Output& out = run.out;
  const OrderGroup& group = order.groups[g];
  const auto& rows = kept ? group.kept : group.dropped;
  out.value(run.inputs[0].columns[0], rows[0][t], Format::csv);
  out << ',' << g + 1;
  for (std::size_t s = 0; s < rows.size(); ++s) {
    if (arguments.has_groups) (out << ',').text(group_name(run, group, s), Format::csv);
    out << ',';
    if (arguments.has_positions) {
      out.value(run.inputs[s].columns[1], rows[s][t], Format::csv);
    } else {
      out << rows[s][t] + 1;
    }
    if (arguments.order.allow_reverse) out << (group.reversed[s] ? ",true" : ",false");
  }
  out << (kept ? ",kept\n" : ",dropped\n");
}

void write_csv(Run& run, const CommonOrder& order) {
  Output& out = run.out;
  out << "id,group";
  for (std::size_t s = 1; s <= run.inputs.size(); ++s) {
    if (run.arguments.has_groups) out << ",group_" << s;
    out << ",position_" << s;
    if (run.arguments.order.allow_reverse) out << ",reversed_" << s;
  }
  out << ",status\n";
  const Places first(run, 0);
  for (std::size_t g = 0; g < order.groups.size(); ++g) {
    const auto& kept = order.groups[g].kept[0];
    const auto& dropped = order.groups[g].dropped[0];
    for (std::size_t a = 0, b = 0; a < kept.size() || b < dropped.size();) {
      const bool take_kept =
          b == dropped.size() || (a < kept.size() && first[kept[a]] <= first[dropped[b]]);
      write_csv_row(run, order, g, take_kept, take_kept ? a++ : b++);
    }
  }
}

}  // namespace

void run_order(Run& run) {
  run.read_all();
  const CommonOrder order = solve(run);
  report_left_out(order);
  if (run.plot) run.plot->write(plot_order(run, order));
  if (run.arguments.length) {
    run.out.figure("length", std::to_string(order.length), run.arguments.format);
  } else if (run.arguments.format == Format::text) {
    write_text(run, order);
  } else {
    run.arguments.format == Format::json ? write_json(run, order) : write_csv(run, order);
  }
}

}  // namespace lcis::cli
