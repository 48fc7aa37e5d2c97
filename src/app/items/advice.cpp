#include "app/items/advice.hpp"

#include <set>

#include "app/items/report.hpp"
#include "io/columns.hpp"

namespace lcis::app {
namespace {

/// How many of the ids have come before.
std::size_t count_repeats(io::KeySpan ids) {
  std::vector sorted(ids.begin(), ids.end());
  std::ranges::sort(sorted);
  return static_cast<std::size_t>(sorted.end() - std::unique(sorted.begin(), sorted.end()));
}

/// Shows from each list an id that the next lacks, since they are then often spelled differently.
void show_unshared_ids(const Lists& lists, const ItemCounts& counts) {
  std::size_t fewest = SIZE_MAX;
  for (const auto& view : lists.views()) fewest = std::min(fewest, view.ids.size());
  if (fewest == 0 || 10 * (counts.shared + counts.unplaced + counts.repeated) > fewest) return;
  std::vector<std::string> examples;
  for (std::size_t s = 0; s < std::min<std::size_t>(lists.size(), 5); ++s) {
    const auto& own = lists.views()[s];
    const io::KeySpan others = lists.match ? own.match : lists.views()[(s + 1) % lists.size()].ids;
    const std::set known(others.begin(), others.end());
    const auto odd = std::ranges::find_if(own.ids, [&](io::Key id) { return !known.contains(id); });
    examples.push_back(fmt::format(
        "{} has {}", lists.label(s),
        io::shown(lists.id(
            s, odd == own.ids.end() ? 0 : static_cast<std::size_t>(odd - own.ids.begin())))));
    if (lists.match)
      examples.back() += fmt::format(" where {} has {}", io::option("match"),
                                     io::shown(lists.match->columns[s].texts[0]));
  }
  lists.run.note(fmt::format(
      "{} shared: {}{}", counts.shared == 0 ? "nothing is" : "few items are",
      fmt::join(examples, ", "),
      lists.match
          ? ""
          : fmt::format("; ids match letter for letter, unless {} pairs them or {} is given",
                        io::option("match"), io::option("ignore_case"))));
}

/// A table's rows may well be in order already, but then some column of numbers shows it.
void suggest_sorting(const Lists& lists) {
  const auto direction = [&](std::size_t s, std::size_t c) {
    const auto& steps = lists.input(s).layout.steps;
    if (c >= steps.size()) return 0;
    const auto [rises, falls] = steps[c];
    return rises > 9 * falls ? 1 : falls > 9 * rises ? -1 : 0;
  };
  const io::Layout& layout = lists.input(0).layout;
  std::string unsorted;
  for (std::size_t c = 0; c < layout.steps.size(); ++c) {
    if (layout.steps[c][0] + layout.steps[c][1] == 0 ||
        std::ranges::count(layout.wanted, c) + std::ranges::count(layout.where, c) > 0)
      continue;
    bool sorted = direction(0, c) != 0;
    for (std::size_t s = 1; s < lists.size(); ++s) {
      const auto same = c < layout.header.size()
                            ? io::matches_of(layout.header[c], lists.input(s).layout.header)
                            : Rows();
      sorted = sorted && direction(s, same.empty() ? c : same[0]) == direction(0, c);
    }
    if (sorted) return;
    if (unsorted.empty())
      unsorted = c < layout.header.size() ? io::shown(layout.header[c]) : std::to_string(c + 1);
  }
  if (!unsorted.empty())
    lists.run.note(
        fmt::format("took the order of the rows, which are not sorted by column {}; if that holds "
                    "the positions, use {} {}",
                    unsorted, io::option("sort_by"), unsorted));
}

/// Whether most neighbours among a group's items stand the other way round in some list.
bool mostly_falls(const Lists& lists, const OrderGroup& group) {
  for (std::size_t s = 1; s < lists.size(); ++s) {
    const Rows& rows = group.dropped[s];
    std::size_t falls = 0;
    for (std::size_t t = 1; t < rows.size(); ++t)
      falls += lists.place(s, rows[t]) < lists.place(s, rows[t - 1]) ? 1U : 0U;
    if (rows.size() > std::max<std::size_t>(group.kept[0].size(), 1) &&
        5 * falls >= 3 * (rows.size() - 1))
      return true;
  }
  return false;
}

}  // namespace

void advise_on_items(const Lists& lists, const ItemCounts& counts) {
  for (const auto& [count, reason] : {std::pair(counts.absent, "absent from some list"),
                                      std::pair(counts.unplaced, "with a missing position"),
                                      std::pair(counts.repeated, "with a repeated id")}) {
    if (count > 0)
      lists.run.note(fmt::format("left out {} {}", io::counted(count, "item"), reason));
  }
  show_unshared_ids(lists, counts);
  if (lists.columns.position == 0) suggest_sorting(lists);
}

void advise_on_copies(const Lists& lists) {
  if (!lists.allows_all_copies()) return;
  const std::size_t items = lists.views()[0].ids.size();
  const auto copies = count_repeats(lists.views()[0].ids);
  if (copies < 100 || 4 * copies < items) return;
  lists.run.note(fmt::format(
      "{} of {} repeat an id, so {} may take long and give up; to compare texts or other "
      "sequences, use {}, which is quick",
      copies, io::counted(items, "item"), io::option("repeats", "any"),
      io::option("repeats", "all")));
}

void advise_on_matches(const Lists& lists) {
  if (!lists.match) return;
  std::size_t repeats = 0;
  for (const auto& view : lists.views()) repeats = std::max(repeats, count_repeats(view.match));
  if (repeats < 10 || 5 * repeats < lists.match->size()) return;
  lists.run.note(io::located(
      lists.match->name, 0,
      fmt::format("{} of {} repeat an id, as raw hits do; for those use {}, which passes over self "
                  "hits, tandem copies and blocks by chance",
                  repeats, io::counted(lists.match->size(), "row"), io::option("job", "synteny"))));
}

void advise_on_reversal(const Lists& lists, const CommonOrder& order) {
  // With more lists, finding out could take longer than the answer did.
  constexpr std::size_t most_lists = 8;
  if (lists.size() > most_lists || lists.run.request.order.repeats == Repeats::any ||
      std::ranges::none_of(order.groups,
                           [&](const OrderGroup& group) { return mostly_falls(lists, group); }))
    return;
  OrderOptions reversing = lists.run.request.order;
  reversing.allow_reverse = true;
  Options options = lists.run.options();
  options.stats = nullptr;
  try {
    const CommonOrder turned = common_order(lists.views(), reversing, options);
    for (std::size_t g = 0; g < order.groups.size(); ++g) {
      const std::size_t before = order.groups[g].kept[0].size();
      const std::size_t after = turned.groups[g].kept[0].size();
      if (after < before + 2 || 2 * after <= before + order.groups[g].dropped[0].size()) continue;
      const std::string title = chain_title(lists, turned.groups[g].kept, {});
      return lists.run.note(
          fmt::format("most {} would be kept if a list were reversed; {} keeps {} in all",
                      title.empty() ? "items" : "of " + title, io::option("allow_reverse"),
                      io::counted(turned.length, "item")));
    }
  } catch (const LimitError&) {  // The answer stands without advice.
  }
}

}  // namespace lcis::app
