#include "app/items/lists.hpp"

#include "app/items/advice.hpp"

namespace lcis::app {
namespace {

/// Whether Repeats::all would take the lists.
bool allows_all_copies(const Lists& lists, bool circular) {
  return lists.size() == 2 && !lists.has_groups && !lists.has_match() && !circular;
}

io::Phrase advice_on_repeats(bool allows_all) {
  return io::phrase(
      "use {} to leave such ids out, {} to pair their copies in turn, {} to let any one copy "
      "match, {}or {} if a column tells them apart",
      io::option("repeats", "drop"), io::option("repeats", "each"), io::option("repeats", "any"),
      allows_all ? io::option("repeats", "all") + " to let every copy match, " : "",
      io::option("within"));
}

/// Calls work(options), and puts a repeated id into words, which end with advice().
template <class Work, class Advice>
auto search_lists(const Lists& lists, Job& job, Work work, Advice advice) {
  job.note_rounded_sums(lists.weights ? &*lists.weights : nullptr, lists.first_file);
  try {
    return job.search(work);
  } catch (const RepeatedId& repeat) {
    lists.refuse(repeat, advice());
    throw;
  }
}

}  // namespace

CommonOrder solve_order(const Lists& lists, const OrderOptions& rules, Job& job) {
  const bool allows_all = allows_all_copies(lists, rules.circular);
  if (rules.repeats == Repeats::any && allows_all) advise_on_copies(lists, job);
  CommonOrder order = search_lists(
      lists, job, [&](const Options& options) { return common_order(lists.views, rules, options); },
      [&] { return advice_on_repeats(allows_all); });
  advise_on_items(lists, {order.shared, order.absent, order.unplaced, order.repeated}, job);
  if (!rules.allow_reverse) advise_on_reversal(lists, rules, order, job);
  return order;
}

Blocks solve_blocks(const Lists& lists, const BlockOptions& rules, Job& job) {
  if (lists.size() > 0 && lists.has_match()) advise_on_matches(lists, job);
  Blocks found = search_lists(
      lists, job, [&](const Options& options) { return blocks(lists.views, rules, options); },
      [] { return advice_on_repeats(false); });
  advise_on_chance(lists, rules, found, job);
  advise_on_items(lists, {found.shared, found.absent, found.unplaced, found.repeated}, job);
  return found;
}

Moves solve_moves(const Lists& lists, Repeats repeats, Job& job) {
  Moves found = search_lists(
      lists, job,
      [&](const Options& options) {
        return moves(lists.views[0], lists.views[1], {repeats}, options);
      },
      [] {
        return io::phrase("use {} to let any copy stand for any other",
                          io::option("repeats", "all"));
      });
  advise_on_items(lists, {found.length + found.moved, 0, 0, 0}, job);
  return found;
}

std::string chain_title(const Lists& lists, const ItemRows& items,
                        const std::vector<bool>& reversed) {
  std::string title(lists.within(0, items[0][0]));
  for (std::size_t s = 0; s < lists.size(); ++s) {
    const bool turned = s < reversed.size() && reversed[s];
    if (lists.has_groups) {
      title += s > 0 ? " / " : title.empty() ? "" : ", ";
      title += fmt::format("{}{}", lists.group(s, items[s][0]), turned ? " (reversed)" : "");
    } else if (turned) {
      title += fmt::format("{}(list {} reversed)", title.empty() ? "" : " ", s + 1);
    }
  }
  return io::printable(title);
}

std::string headline(const Blocks& found) {
  return fmt::format("{} of {} in {}", found.length, io::counted(found.shared, "shared item"),
                     io::counted(found.blocks.size(), "block"));
}

std::string headline(const Moves& found) {
  return fmt::format("{} moved, {} inserted, {} removed; {} {}", found.moved, found.inserted,
                     found.removed, io::counted(found.length, "item"),
                     found.length == 1 ? "stays" : "stay");
}

}  // namespace lcis::app
