#include "order/items.hpp"

#include <map>

#include "base/parallel.hpp"

namespace lcis::core {
namespace {

constexpr Index no_row = UINT32_MAX;
constexpr Index no_place = UINT32_MAX - 1;

/// Where each id stands in one list. Rows with a missing position are not copies.
struct Copies {
  Buffer<Index> first;  // By id: a row, `no_row` or `no_place`.
  Buffer<Index> next;   // By row: the same id's next row, or `no_row`. Empty if none repeats.

  [[nodiscard]] Index after(Index row) const { return next.empty() ? no_row : next[row]; }
};

void index_copies(Ranks ids, Rank alphabet, detail::KeySpan positions, Copies& copies,
                  Context& context) {
  copies.first.assign(alphabet, no_row);
  for (auto row = static_cast<Index>(ids.size()); row-- > 0;) {
    context.poll_at(row);
    Index& first = copies.first[ids[row]];
    if (!positions.empty() && positions[row] == detail::no_position) {
      first = std::min(first, no_place);
      continue;
    }
    if (first < no_place) {
      copies.next.resize(ids.size(), no_row);
      copies.next[row] = first;
    }
    first = row;
  }
}

/// Missing positions take a real one's key, so as not to stretch the range of keys.
Buffer<Rank> rank_positions(detail::KeySpan positions, const Task& task) {
  Buffer<detail::Key> keys(positions.begin(), positions.end(), task.memory());
  if (!keys.empty()) std::ranges::replace(keys, detail::no_position, std::ranges::max(keys));
  return std::move(rank_keys(std::array{detail::KeySpan(keys)}, false, task).inputs[0]);
}

class Matcher {
 public:
  Matcher(const detail::ListKeys& lists, const Task& task)
      : lists_(lists),
        task_(task),
        k_(lists.ids.size()),
        ids_(rank_keys(lists.ids, false, task)),
        copies_(k_, {Buffer<Index>(task.memory()), Buffer<Index>(task.memory())}),
        rows_(k_),
        names_(k_) {
    run_each(task.context, task.threads, k_, [&](std::size_t s) {
      index_copies(ids_.inputs[s], ids_.alphabet, lists.positions[s], copies_[s], task.context);
    });
    for (const auto positions : lists.positions) {
      shared_.positions.push_back(rank_positions(positions, task));
    }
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

  SharedItems match(Repeats repeats, CommonOrder& counts) && {
    Buffer<Rank> with_copies(task_.memory());
    for (Rank id = 0; id < ids_.alphabet; ++id) {
      task_.context.poll_at(id);
      std::size_t missing = 0;
      bool placed = true;
      bool repeated = false;
      for (std::size_t s = 0; s < k_; ++s) {
        const Index row = rows_[s] = copies_[s].first[id];
        missing += row == no_row ? 1 : 0;
        placed = placed && row < no_place;
        repeated = repeated || (row < no_place && copies_[s].after(row) != no_row);
      }
      if (missing == k_) continue;  // A rank that no id has.
      if (missing > 0) {
        ++counts.absent;
      } else if (!placed) {
        ++counts.unplaced;
      } else if (repeated && repeats == Repeats::drop) {
        ++counts.repeated;
      } else {
        ++counts.shared;
        repeated ? with_copies.push_back(id) : add(group_of_rows(), true);
      }
    }
    add_copies(with_copies);
    std::ranges::stable_sort(shared_.groups, std::greater{},
                             [](const ItemGroup& group) { return group.item.back(); });
    return std::move(shared_);
  }

 private:
  const std::vector<detail::Key>& names_of_rows() {
    for (std::size_t s = 0; s < k_; ++s) {
      if (!lists_.groups[s].empty()) names_[s] = lists_.groups[s][rows_[s]];
    }
    return names_;
  }

  ItemGroup& group_of_rows() {
    if (names_of_rows() != last_names_) {
      last_names_ = names_;
      last_group_ = numbers_.try_emplace(names_, numbers_.size()).first->second;
    }
    if (last_group_ == shared_.groups.size()) {
      shared_.groups.push_back(
          {std::vector(k_, Buffer<Index>(task_.memory())), Buffer<Index>(task_.memory())});
    }
    return shared_.groups[last_group_];
  }

  void add(ItemGroup& group, bool new_item) {
    if (group.item.size() == max_input_size) throw LimitError("too many combinations of copies");
    for (std::size_t s = 0; s < k_; ++s) group.rows[s].push_back(rows_[s]);
    group.item.push_back(group.item.empty() ? 0 : group.item.back() + (new_item ? 1 : 0));
  }

  /// Sets `rows_` to each choice of one copy in each list, and visits it.
  template <class Visit>
  void each_choice(Rank id, Visit visit) {
    for (std::size_t s = 0; s < k_; ++s) rows_[s] = copies_[s].first[id];
    for (std::size_t s = 0; s < k_;) {
      task_.context.poll();
      visit();
      for (s = 0; s < k_ && (rows_[s] = copies_[s].after(rows_[s])) == no_row; ++s) {
        rows_[s] = copies_[s].first[id];
      }
    }
  }

  /// An item whose copies lie in several groups joins the one with the most unrepeated items.
  void add_copies(Ranks ids) {
    std::vector<std::size_t> sizes;
    for (const ItemGroup& group : shared_.groups) sizes.push_back(group.item.size());
    for (const Rank id : ids) {
      std::vector<detail::Key> home;
      std::size_t largest = 0;
      each_choice(id, [&] {
        const auto known = numbers_.find(names_of_rows());
        const std::size_t size =
            known != numbers_.end() && known->second < sizes.size() ? sizes[known->second] : 0;
        if (!home.empty() && size <= largest) return;
        home = names_;
        largest = size;
      });
      bool first = true;
      each_choice(id, [&] {
        if (names_of_rows() == home && !follows_twin(id)) {
          add(group_of_rows(), std::exchange(first, false));
        }
      });
    }
  }

  /// Whether a chosen copy comes straight after another of its id, which then serves as well.
  [[nodiscard]] bool follows_twin(Rank id) const {
    for (std::size_t s = 0; s < k_; ++s) {
      const Index row = rows_[s];
      if (row > 0 && ids_.inputs[s][row - 1] == id && lists_.positions[s].empty() &&
          (lists_.groups[s].empty() || lists_.groups[s][row - 1] == lists_.groups[s][row])) {
        return true;
      }
    }
    return false;
  }

  const detail::ListKeys& lists_;
  Task task_;
  std::size_t k_;
  Ranked ids_;
  std::vector<Copies> copies_;
  SharedItems shared_;
  std::vector<Index> rows_;  // The candidate at hand.
  std::vector<detail::Key> names_, last_names_;
  std::map<std::vector<detail::Key>, std::size_t> numbers_;
  std::size_t last_group_ = 0;
};

}  // namespace

SharedItems match_items(const detail::ListKeys& lists, Repeats repeats, CommonOrder& counts,
                        const Task& task) {
  Matcher matcher(lists, task);
  if (const auto repeat = repeats == Repeats::error ? matcher.first_repeat() : std::nullopt)
    return {.refused = repeat};
  return std::move(matcher).match(repeats, counts);
}

}  // namespace lcis::core
