// The job of finding the named items that keep their order.
#include "app/items/report.hpp"

namespace lcis::app {
namespace {

const ItemRows& some_of(const OrderGroup& group) {
  return group.kept[0].empty() ? group.dropped : group.kept;
}

void write_text(Output& out, const ListFiles& lists, const CommonOrder& order) {
  constexpr std::size_t most_named = 12;
  const auto name_some = [&](std::string_view verdict, const Rows& rows) {
    if (rows.empty()) return;
    out << verdict;
    for (std::size_t t = 0; t < std::min(rows.size(), most_named); ++t)
      (out << ' ').text(io::printable(lists.id(0, rows[t])), Format::text);
    if (rows.size() > most_named) out << " and " << rows.size() - most_named << " more";
    out << '\n';
  };
  const bool grouped = lists.has_groups || lists.has_within;
  out << order.length << " of " << io::counted(order.shared, "shared item") << " kept";
  if (grouped) out << ", in " << io::counted(order.groups.size(), "group");
  if (lists.weights) out << ", weighing " << lists.weights->text(order.weight);
  out << '\n';
  for (const OrderGroup& group : order.groups) {
    if (grouped) {
      out << chain_title(lists, some_of(group), group.reversed) << ": " << group.kept[0].size()
          << " of " << group.kept[0].size() + group.dropped[0].size() << " kept\n";
      continue;
    }
    for (std::size_t s = 0; s < lists.size(); ++s) {
      if (group.reversed[s]) out << "reversed: " << lists.labels[s] << '\n';
    }
    name_some("kept:", group.kept[0]);
    name_some("dropped:", group.dropped[0]);
  }
}

void write_json(Output& out, const ListFiles& lists, const CommonOrder& order) {
  write_json_counts(out, lists, order.length,
                    {order.shared, order.absent, order.unplaced, order.repeated}, order.weight);
  out << ",\"groups\":";
  out.array(order.groups.size(), [&](std::size_t g) {
    const OrderGroup& group = order.groups[g];
    out << '{';
    write_json_chain(out, lists, some_of(group), group.kept, group.reversed);
    out << ",\"dropped\":";
    write_json_ids(out, lists, 0, group.dropped[0]);
    out << '}';
  });
  out << "}\n";
}

void write_csv(Output& out, const ListFiles& lists, const CommonOrder& order, bool with_reversed) {
  write_csv_header(out, lists, "group", with_reversed);
  out << ",status\n";
  for (std::size_t g = 0; g < order.groups.size(); ++g) {
    const OrderGroup& group = order.groups[g];
    const Rows& kept = group.kept[0];
    const Rows& dropped = group.dropped[0];
    for (std::size_t a = 0, b = 0; a < kept.size() || b < dropped.size();) {
      const bool is_kept =
          b == dropped.size() ||
          (a < kept.size() && lists.place(0, kept[a]) <= lists.place(0, dropped[b]));
      write_csv_item(out, lists, is_kept ? group.kept : group.dropped, is_kept ? a++ : b++,
                     std::to_string(g + 1), &group.reversed, with_reversed);
      out << (is_kept ? ",kept\n" : ",dropped\n");
    }
  }
}

}  // namespace

Writer find_order(FileJob& job, const ListRequest& request, const OrderOptions& rules) {
  const auto lists = std::make_shared<const ListFiles>(job, request);
  CommonOrder order = solve_order(*lists, rules, job);
  if (job.request.wants_picture)
    job.picture = picture_of(*lists, order, rules.allow_reverse, Detail::whole, job.picture_width);
  if (job.request.length_only) return job.length_writer(order.length);
  return [&rules, lists, order = std::move(order), format = job.request.format](Output& out) {
    if (format == Format::text) return write_text(out, *lists, order);
    format == Format::json ? write_json(out, *lists, order)
                           : write_csv(out, *lists, order, rules.allow_reverse);
  };
}

}  // namespace lcis::app
