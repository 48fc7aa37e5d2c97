#include "engines/sparse/staircases.hpp"

#include <algorithm>
#include <bit>

namespace lcis::core {

Staircases::Staircases(const Ends& start, Index longest, Budget& memory)
    : memory_(memory), levels_(memory) {
  levels_.reserve(std::size_t{longest} + 1 + padding);
  levels_.push_back({});
  for (Index length = 1; length <= start.longest(); ++length) {
    for (const Corner corner : start.of(length))
      insert(length, length == levels_.size() ? 0 : leaf_for(length, corner).size, corner);
  }
}

Ends Staircases::ends() const {
  const auto each_leaf = [&](Index length, auto visit) {
    const Leaf& level = levels_[length];
    if (level.capacity != 0) return visit(level);
    for (const Leaf& leaf : split_[level.size].leaves) visit(leaf);
  };
  std::size_t count = 0;
  for (Index length = 1; length <= longest(); ++length)
    each_leaf(length, [&](const Leaf& leaf) { count += leaf.size; });
  Ends ends(memory_);
  ends.corners.resize(count);
  ends.first.resize(levels_.size());
  Index size = 0;
  for (Index length = 1; length <= longest(); ++length) {
    each_leaf(length, [&](const Leaf& leaf) {
      for (Index c = 0; c < leaf.size; ++c) ends.corners[size++] = leaf.corners()[c];
    });
    ends.first[length] = size;
  }
  return ends;
}

bool Staircases::insert_split(Leaf& level, Corner corner) {
  if (level.capacity != 0) {
    split_.push_back({Buffer<Corner>(memory_), Buffer<Leaf>(1, level, memory_)});
    level = {{nullptr}, static_cast<Index>(split_.size() - 1), 0};
  }
  SplitStairs& split = split_[level.size];
  const Corner bound = corner_of(value_of(corner), 0);
  auto index = static_cast<std::ptrdiff_t>(split.find(bound));
  const auto leaf_at = [&](std::ptrdiff_t i) -> Leaf& { return *(split.leaves.begin() + i); };
  if (index < std::ssize(split.firsts) && *(split.firsts.begin() + index) <= corner) return false;
  if (leaf_at(index).size == largest) {
    Leaf upper = allocate(largest);
    upper.size = leaf_at(index).size = largest / 2;
    std::copy_n(leaf_at(index).corners() + upper.size, upper.size, upper.corners());
    split.firsts.insert(split.firsts.begin() + index, upper.corners()[0]);
    split.leaves.insert(split.leaves.begin() + index + 1, upper);
    if (upper.corners()[0] < bound) ++index;
  }
  Leaf& leaf = leaf_at(index);
  const std::size_t at = count_below(leaf.corners(), leaf.size, bound);
  const std::size_t end = first_kept(leaf, at, corner);
  const bool reaches_next = end == leaf.size;
  replace(leaf, at, end, corner);
  if (!reaches_next) return true;

  std::ptrdiff_t next = index + 1;
  for (; next < std::ssize(split.leaves); ++next) {
    Leaf& later = leaf_at(next);
    const std::size_t beaten = first_kept(later, 0, corner);
    if (beaten == 0) break;
    if (beaten < later.size) {
      replace(later, 0, beaten + 1, later.corners()[beaten]);
      *(split.firsts.begin() + next - 1) = later.corners()[0];
      break;
    }
    release(later);
  }
  split.firsts.erase(split.firsts.begin() + index, split.firsts.begin() + next - 1);
  split.leaves.erase(split.leaves.begin() + index + 1, split.leaves.begin() + next);
  if (split.leaves.size() * 8 < split.leaves.capacity()) {
    split.firsts.shrink_to_fit();
    split.leaves.shrink_to_fit();
  }
  return true;
}

Staircases::Leaf Staircases::allocate(Index capacity) {
  Corner*& reusable = free_[static_cast<std::size_t>(std::countr_zero(capacity))];
  if (Corner* corners = reusable; corners != nullptr) {
    std::memcpy(&reusable, corners, sizeof reusable);
    return {{corners}, 0, capacity};
  }
  if (unused_.size() < capacity + padding) {
    const std::size_t size = std::size_t{512} << std::min<std::size_t>(3 * slabs_.size(), 9);
    unused_ = slabs_.emplace_back(size, memory_);
  }
  const Leaf leaf{{unused_.data()}, 0, capacity};
  unused_ = unused_.subspan(capacity);
  return leaf;
}

void Staircases::release(const Leaf& leaf) {
  if (leaf.capacity == 1) return;
  Corner*& reusable = free_[static_cast<std::size_t>(std::countr_zero(leaf.capacity))];
  std::memcpy(leaf.many, &reusable, sizeof reusable);
  reusable = leaf.many;
}

void Staircases::resize(Leaf& leaf, Index capacity) {
  Leaf moved = allocate(capacity);
  moved.size = leaf.size;
  std::copy_n(leaf.corners(), leaf.size, moved.corners());
  release(leaf);
  leaf = moved;
}

void Staircases::shrink(Leaf& leaf) { resize(leaf, 2 * std::bit_ceil(leaf.size)); }

}  // namespace lcis::core
