#include "order/items.hpp"

#include <map>
#include <numeric>

#include "base/parallel.hpp"
#include "order/positions.hpp"
#include "rank/rank.hpp"

namespace lcis::core {
namespace {

using detail::ListKeys;

constexpr Index no_row = UINT32_MAX;
constexpr Index no_known_position = UINT32_MAX - 1;

/// Where each id stands in one list. Rows with a missing position are not copies.
struct Copies {
  Buffer<Rank> positions;  // By row; empty where the row is the position.
  Buffer<Index> first;     // By id: a row, `no_row` or `no_known_position`.
  Buffer<Index> next;      // By row: the same id's next row, or `no_row`. Empty if none repeats.

  [[nodiscard]] Index after(Index row) const { return next.empty() ? no_row : next[row]; }
  [[nodiscard]] Rank position(Index row) const { return positions.empty() ? row : positions[row]; }
};

/// With `in_turn`, an id's copies follow one another by position rather than by row.
void index_copies(Ranks ids, Rank alphabet, const ListKeys& list, bool in_turn, Copies& copies,
                  Context& context) {
  Buffer<Index> turns(in_turn ? copies.positions.size() : 0, context.memory());
  std::iota(turns.begin(), turns.end(), 0);
  std::ranges::stable_sort(turns, {}, [&](Index row) { return copies.positions[row]; });
  copies.first.assign(alphabet, no_row);
  for (auto turn = static_cast<Index>(ids.size()); turn-- > 0;) {
    context.poll_at(turn);
    const Index row = turns.empty() ? turn : turns[turn];
    Index& first = copies.first[ids[row]];
    if ((!list.positions.empty() && std::isnan(list.positions[row])) ||
        (!list.weights.empty() && std::isnan(list.weights[row]))) {
      first = std::min(first, no_known_position);
      continue;
    }
    if (first < no_known_position) {
      copies.next.resize(ids.size(), no_row);
      copies.next[row] = first;
    }
    first = row;
  }
}

/// The lists' ids, and then their columns of the match table.
Ranked rank_ids(std::span<const ListKeys> lists, const Task& task) {
  std::vector<detail::KeySpan> keys;
  for (const auto field : {&ListKeys::ids, &ListKeys::match}) {
    for (const ListKeys& list : lists) keys.push_back(list.*field);
  }
  return rank_keys(keys, false, task);
}

/// An item is an id in each list: the same one, or those in a row of the match table.
class Matcher {
 public:
  Matcher(std::span<const ListKeys> lists, Repeats repeats, const Task& task)
      : lists_(lists),
        repeats_(repeats),
        task_(task),
        k_(lists.size()),
        matched_(!lists[0].match.empty()),
        ids_(rank_ids(lists, task)),
        copies_(k_, {Buffer<Rank>(task.memory()), Buffer<Index>(task.memory()),
                     Buffer<Index>(task.memory())}),
        rows_(k_),
        names_(k_) {
    for (std::size_t s = 0; s < k_; ++s) copies_[s].positions = rank_positions(lists[s], task);
    run_each(task.context, task.threads, k_, [&](std::size_t s) {
      index_copies(ids_.inputs[s], ids_.alphabet, lists[s], repeats == Repeats::each, copies_[s],
                   task.context);
    });
  }

  [[nodiscard]] std::optional<Repeat> first_repeat() const {
    for (std::size_t s = 0; s < k_; ++s) {
      const auto& next = copies_[s].next;
      const auto repeat = std::ranges::find_if(next, [](Index row) { return row != no_row; });
      if (repeat != next.end())
        return Repeat{s, static_cast<std::size_t>(repeat - next.begin()), *repeat};
    }
    return std::nullopt;
  }

  SharedItems match(bool dense) && {
    if (matched_) {
      for (const Index item : distinct_matches()) add_item(item);
    } else {
      for (Rank id = 0; id < ids_.alphabet; ++id) add_item(id);
    }
    add_copies(dense);
    std::ranges::stable_sort(shared_.groups, std::greater{}, &Group::items);
    const bool may_repeat_ids = matched_ || !with_copies_.empty();
    for (Group& group : shared_.groups) describe(group, may_repeat_ids);
    run_each(task_.context, task_.threads, dense || may_repeat_ids ? k_ : 0,
             [&](std::size_t s) { make_positions_dense(lists_[s], s, shared_.groups, task_); });
    return std::move(shared_);
  }

 private:
  [[nodiscard]] Rank id_in(std::size_t s, Index item) const {
    return matched_ ? ids_.inputs[k_ + s][item] : item;
  }

  [[nodiscard]] Buffer<Index> distinct_matches() const {
    Buffer<Index> items(lists_[0].match.size(), task_.memory());
    std::iota(items.begin(), items.end(), 0);
    const auto earlier = [&](Index a, Index b) {
      std::size_t s = 0;
      while (s + 1 < k_ && id_in(s, a) == id_in(s, b)) ++s;
      return id_in(s, a) < id_in(s, b);
    };
    std::ranges::sort(items, earlier);
    items.erase(std::unique(items.begin(), items.end(), std::not_fn(earlier)), items.end());
    return items;
  }

  void add_item(Index item) {
    task_.context.poll_at(item);
    std::size_t missing = 0;
    bool placed = true;
    bool repeated = false;
    for (std::size_t s = 0; s < k_; ++s) {
      const Index row = rows_[s] = copies_[s].first[id_in(s, item)];
      missing += row == no_row ? 1 : 0;
      placed = placed && row < no_known_position;
      repeated = repeated || (row < no_known_position && copies_[s].after(row) != no_row);
    }
    if (missing == k_ && !matched_) return;  // A rank that no id has.
    if (missing > 0) {
      ++shared_.absent;
    } else if (!placed) {
      ++shared_.unplaced;
    } else if (!repeated) {
      add(true);
    } else if (repeats_ == Repeats::drop) {
      ++shared_.repeated;
    } else {
      repeats_ == Repeats::each ? add_in_turn() : with_copies_.push_back(item);
    }
  }

  /// Each turn is an item, and is absent once some list has no copy left.
  void add_in_turn() {
    for (std::size_t left = k_; left > 0;) {
      left == k_ ? add(true) : void(++shared_.absent);
      for (std::size_t s = 0; s < k_; ++s) {
        if (rows_[s] != no_row && (rows_[s] = copies_[s].after(rows_[s])) == no_row) --left;
      }
    }
  }

  const std::vector<detail::Key>& names_of_rows() {
    for (std::size_t s = 0; s < k_; ++s) {
      if (!lists_[s].groups.empty()) names_[s] = lists_[s].groups[rows_[s]];
    }
    return names_;
  }

  /// Adds `rows_` as a point to its group.
  void add(bool new_item) {
    if (names_of_rows() != last_names_) {
      last_names_ = names_;
      last_group_ = numbers_.try_emplace(names_, numbers_.size()).first->second;
    }
    if (last_group_ == shared_.groups.size()) shared_.groups.emplace_back(k_, task_.memory());
    Group& group = shared_.groups[last_group_];
    if (group.size() == max_input_size) throw LimitError("too many combinations of copies");
    for (std::size_t s = 0; s < k_; ++s) group.lists[s].row.push_back(rows_[s]);
    group.items += new_item ? 1 : 0;
    shared_.shared += new_item ? 1 : 0;
    group.item.push_back(group.items - 1);
  }

  /// Sets `rows_` to each choice of one copy in each list, and visits it.
  template <class Visit>
  void each_choice(Index item, Visit visit) {
    for (std::size_t s = 0; s < k_; ++s) rows_[s] = copies_[s].first[id_in(s, item)];
    for (std::size_t s = 0; s < k_;) {
      task_.context.poll();
      visit();
      for (s = 0; s < k_ && (rows_[s] = copies_[s].after(rows_[s])) == no_row; ++s)
        rows_[s] = copies_[s].first[id_in(s, item)];
    }
  }

  /// An item whose copies lie in several groups joins the one with the most unrepeated items.
  void add_copies(bool dense) {
    std::vector<std::size_t> sizes;
    for (const Group& group : shared_.groups) sizes.push_back(group.items);
    for (const Index item : with_copies_) {
      std::vector<detail::Key> home;
      std::size_t largest = 0;
      each_choice(item, [&] {
        const auto known = numbers_.find(names_of_rows());
        const std::size_t size =
            known != numbers_.end() && known->second < sizes.size() ? sizes[known->second] : 0;
        if (!home.empty() && size <= largest) return;
        home = names_;
        largest = size;
      });
      bool first = true;
      each_choice(item, [&] {
        if (names_of_rows() == home && (dense || !follows_a_copy()))
          add(std::exchange(first, false));
      });
    }
  }

  /// Whether a chosen copy comes straight after another of its id, which serves as well unless
  /// ranks are counted.
  [[nodiscard]] bool follows_a_copy() const {
    for (std::size_t s = 0; s < k_; ++s) {
      const Index row = rows_[s];
      const ListKeys& list = lists_[s];
      if (row > 0 && list.ids[row - 1] == list.ids[row] && list.positions.empty() &&
          list.weights.empty() && (list.groups.empty() || list.groups[row - 1] == list.groups[row]))
        return true;
    }
    return false;
  }

  /// Fills in all that follows from the points' rows.
  void describe(Group& group, bool may_repeat_ids) const {
    task_.context.poll();
    const auto fill = [&](auto& buffer, std::size_t s, auto of_row) {
      buffer.resize(group.size());
      std::ranges::transform(group.lists[s].row, buffer.begin(), of_row);
    };
    for (std::size_t s = 0; s < k_; ++s) {
      fill(group.lists[s].position, s, [&](Index row) { return copies_[s].position(row); });
      if (!may_repeat_ids || (s > 0 && !matched_)) continue;
      fill(group.lists[s].id, s,
           [&](Index row) { return repeats_ == Repeats::each ? row : ids_.inputs[s][row]; });
    }
    if (!lists_[0].weights.empty())
      fill(group.weight, 0, [&](Index row) { return lists_[0].weights[row]; });
  }

  std::span<const ListKeys> lists_;
  Repeats repeats_;
  Task task_;
  std::size_t k_;
  bool matched_;
  Ranked ids_;
  std::vector<Copies> copies_;
  Buffer<Index> with_copies_{task_.memory()};
  SharedItems shared_;
  std::vector<Index> rows_;  // The point at hand.
  std::vector<detail::Key> names_, last_names_;
  std::map<std::vector<detail::Key>, std::size_t> numbers_;
  std::size_t last_group_ = 0;
};

}  // namespace

SharedItems match_items(std::span<const ListKeys> lists, Repeats repeats, bool dense,
                        const Task& task) {
  Matcher matcher(lists, repeats, task);
  if (const auto repeat = repeats == Repeats::error ? matcher.first_repeat() : std::nullopt)
    return {.refused = repeat};
  return std::move(matcher).match(dense);
}

}  // namespace lcis::core
