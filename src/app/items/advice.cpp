#include "app/items/advice.hpp"

#include <numeric>
#include <random>

#include "rank/sorting.hpp"

namespace lcis::app {
namespace {

/// How many of the ids have come before.
std::size_t count_repeats(io::KeySpan ids, const Job& job) {
  if (ids.empty()) return 0;
  core::Context context = job.polling();
  return ids.size() - 1 -
         std::ranges::max(core::ranks_of(ids, true, core::Task::whole(context, ids.size())));
}

/// The first row whose id is none of the others, or 0.
std::size_t first_unshared(io::KeySpan ids, io::KeySpan others, const Job& job) {
  core::Context context = job.polling();
  std::vector known(others.begin(), others.end());
  core::sort_polling(known, context);
  const auto odd =
      std::ranges::find_if(ids, [&](io::Key id) { return !std::ranges::binary_search(known, id); });
  return odd == ids.end() ? 0 : static_cast<std::size_t>(odd - ids.begin());
}

/// Shows from each list an id that the next lacks, since they are then often spelled differently.
void show_unshared_ids(const Lists& lists, const ItemCounts& counts, const Job& job) {
  std::size_t fewest = SIZE_MAX;
  for (const auto& view : lists.views) fewest = std::min(fewest, view.ids.size());
  if (fewest == 0 || 10 * (counts.shared + counts.unplaced + counts.repeated) > fewest) return;
  io::Phrase words = counts.shared == 0 ? "nothing is shared" : "few items are shared";
  for (std::size_t s = 0; s < std::min<std::size_t>(lists.size(), 5); ++s) {
    const auto& view = lists.views[s];
    const std::size_t row = first_unshared(
        view.ids, lists.has_match() ? view.match : lists.views[(s + 1) % lists.size()].ids, job);
    words += fmt::format("{} {} has {}", s == 0 ? ":" : ",", lists.labels[s],
                         io::shown(lists.id(s, row)));
    if (lists.has_match())
      words += io::phrase(" where {} has {}", io::option("match"), io::shown(lists.first_match(s)));
  }
  // Only what is read from files can be matched whatever its letter case.
  if (!lists.has_match() && !lists.first_file.empty()) {
    words += io::phrase("; ids match letter for letter, unless {} pairs them or {} is given",
                        io::option("match"), io::option("ignore_case"));
  }
  job.doubt(words);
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

/// The shared items of one list, in their places.
struct ShuffledList {
  std::vector<io::Key> ids, groups, within;
  std::vector<double> positions;

  void add(const Lists& lists, std::size_t list, const Rows& rows) {
    for (const std::size_t row : rows) {
      ids.push_back(std::ssize(ids));
      positions.push_back(lists.place(list, row));
      if (lists.has_groups) groups.push_back(lists.views[list].groups[row]);
      if (lists.has_within) within.push_back(lists.views[list].within[row]);
    }
  }

  /// Deals the ids to new places within their scope, in the same way on every platform.
  void shuffle(std::mt19937_64& random) {
    Rows rows(ids.size());
    std::iota(rows.begin(), rows.end(), std::size_t{0});
    if (!within.empty())
      std::ranges::stable_sort(rows, {}, [&](std::size_t row) { return within[row]; });
    for (std::size_t t = 1, first = 0; t < rows.size(); ++t) {
      if (!within.empty() && within[rows[t]] != within[rows[t - 1]]) first = t;
      std::swap(ids[rows[t]],
                ids[rows[first + static_cast<std::size_t>(random() % (t - first + 1))]]);
    }
  }
};

/// Whether a shuffle could give a block as long as the shortest that was found.
bool may_be_chance(const Lists& lists, const BlockOptions& rules, const Blocks& found) {
  std::size_t shortest = SIZE_MAX;
  for (const Block& block : found.blocks) shortest = std::min(shortest, block.kept[0].size());
  const auto items = static_cast<double>(found.shared);
  if (found.blocks.empty() || found.shared < 20 || shortest > 3000 ||
      shortest * shortest > 6 * found.shared)
    return false;
  if (lists.has_within) return true;
  const double gap = std::min(static_cast<double>(rules.max_gap), items);
  double starts = items;
  double followers = gap;
  for (std::size_t s = 1; s < lists.size(); ++s) {
    starts *= 2;
    followers *= gap / items;
  }
  for (std::size_t step = 1; step < shortest; ++step) starts *= followers;
  return starts >= 0.5;
}

}  // namespace

void advise_on_chance(const Lists& lists, const BlockOptions& rules, const Blocks& found,
                      const Job& job) {
  if (!may_be_chance(lists, rules, found)) return;
  // Under a wide gap, a shuffle takes far longer to search than lists that agree do.
  if (static_cast<double>(found.shared) *
          static_cast<double>(std::min(rules.max_gap, found.shared)) >
      1e6) {
    const auto longest = static_cast<double>(found.blocks[0].kept[0].size());
    if (longest * longest < 6 * static_cast<double>(found.shared))
      job.doubt(io::phrase("under so wide a {}, chance alone may give blocks as long as these",
                           io::option("max_gap")));
    return;
  }
  std::vector<ShuffledList> shuffled(lists.size());
  std::vector<ListView<io::Key, io::Key>> views;
  for (std::size_t s = 0; ShuffledList & list : shuffled) {
    for (const Block& block : found.blocks) list.add(lists, s, block.kept[s]);
    list.add(lists, s, found.dropped[s]);
    views.push_back({.ids = list.ids,
                     .positions = list.positions,
                     .groups = list.groups,
                     .within = list.within});
    ++s;
  }
  Options options = job.options();
  options.stats = nullptr;
  std::mt19937_64 random(1);  // NOLINT(bugprone-random-generator-seed): the note must not vary.
  const std::size_t rounds = found.shared > 500 && found.shared < 20'000 ? 3 : 1;
  std::size_t count = 0;
  std::size_t longest = 0;
  try {
    for (std::size_t round = 0; round < rounds; ++round) {
      for (ShuffledList& list : std::span(shuffled).subspan(1)) list.shuffle(random);
      for (const Block& block : blocks(views, {rules.min_size, rules.max_gap}, options).blocks) {
        ++count;
        longest = std::max(longest, block.kept[0].size());
      }
    }
  } catch (const LimitError&) {  // The answer stands without advice.
    return;
  }
  if (count == 0) return;
  count = std::max<std::size_t>((count + rounds / 2) / rounds, 1);
  std::size_t as_short = 0;
  std::size_t in_those = 0;
  for (const Block& block : found.blocks) {
    if (block.kept[0].size() > longest) continue;
    ++as_short;
    in_those += block.kept[0].size();
  }
  if (as_short == 0) return;
  job.tell(
      {.words = io::phrase("if the items were in no order, chance alone would give about {} of up "
                           "to {}; {} of those found {} no longer, and {} leaves them out",
                           io::counted(count, "block"), io::counted(longest, "item"), as_short,
                           as_short == 1 ? "is" : "are", io::option("min_size", "{}", longest + 1)),
       .doubts = 2 * in_those > found.length});
}

void advise_on_items(const Lists& lists, const ItemCounts& counts, const Job& job) {
  for (const auto& [count, reason] : {std::pair(counts.absent, "absent from some list"),
                                      std::pair(counts.unplaced, "with a missing position"),
                                      std::pair(counts.repeated, "with a repeated id")}) {
    if (count > 0) job.inform(fmt::format("left out {} {}", io::counted(count, "item"), reason));
  }
  show_unshared_ids(lists, counts, job);
}

void advise_on_copies(const Lists& lists, const Job& job) {
  const std::size_t items = lists.views[0].ids.size();
  const auto copies = count_repeats(lists.views[0].ids, job);
  if (copies < 100 || 4 * copies < items) return;
  job.doubt(io::phrase(
      "{} of {} repeat an id, so {} may take long and give up; to compare texts or other "
      "sequences, use {}, which is quick",
      copies, io::counted(items, "item"), io::option("repeats", "any"),
      io::option("repeats", "all")));
}

void advise_on_matches(const Lists& lists, const Job& job) {
  const std::size_t rows = lists.views[0].match.size();
  std::size_t repeats = 0;
  for (const auto& view : lists.views) repeats = std::max(repeats, count_repeats(view.match, job));
  if (repeats < 10 || 5 * repeats < rows) return;
  job.doubt(io::phrase("{} of {} repeat an id, as raw hits do; for those use {}, which skips self "
                       "hits, tandem copies and blocks by chance",
                       repeats, io::counted(rows, "row"), io::option("job", "synteny")),
            lists.match_file);
}

void advise_on_reversal(const Lists& lists, const OrderOptions& rules, const CommonOrder& order,
                        const Job& job) {
  // With more lists, finding out could take longer than the answer did.
  constexpr std::size_t most_lists = 8;
  if (lists.size() > most_lists || rules.repeats == Repeats::any ||
      std::ranges::none_of(order.groups,
                           [&](const OrderGroup& group) { return mostly_falls(lists, group); }))
    return;
  OrderOptions reversing = rules;
  reversing.allow_reverse = true;
  Options options = job.options();
  options.stats = nullptr;
  try {
    const CommonOrder turned = common_order(lists.views, reversing, options);
    for (std::size_t g = 0; g < order.groups.size(); ++g) {
      const std::size_t before = order.groups[g].kept[0].size();
      const std::size_t after = turned.groups[g].kept[0].size();
      if (after < before + 2 || 2 * after <= before + order.groups[g].dropped[0].size()) continue;
      const std::string title = chain_title(lists, turned.groups[g].kept, {});
      return job.doubt(
          io::phrase("most {} would be kept if a list were reversed; {} keeps {} in all",
                     title.empty() ? "items" : "of " + title, io::option("allow_reverse"),
                     io::counted(turned.length, "item")));
    }
  } catch (const LimitError&) {  // The answer stands without advice.
  }
}

}  // namespace lcis::app
