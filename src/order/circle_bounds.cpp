// The hops that a block may take form a graph, which has no cycle but for the hops that pass the
// first list's origin. A block takes at most one of those. So the bound is a longest path without
// any, or else one that leads up to such a hop joined to one that goes on from it.
#include "order/circle_bounds.hpp"

#include <cmath>

namespace lcis::core {
namespace {

class CircleBounds {
 public:
  CircleBounds(const Group& group, Rank gap, std::span<const char> taken, Context& context)
      : group_(group), gap_(gap), taken_(taken), context_(context) {}

  Buffer<double> run() && {
    merge_ties();
    Buffer<Hop> hops(memory_);
    if (!is_on(Optimization::circle_bounds) || !find_steps(hops))
      return {group_.size(), HUGE_VAL, memory_};
    bounds_ = copy_of(weight_);
    choose_direction(1, hops);
    for (Index c = 0; c < group_.size(); ++c) bounds_[c] = bounds_[first_tied_[c]];
    return std::move(bounds_);
  }

 private:
  struct Hop {
    Index from, to;
  };
  static constexpr std::size_t most_steps_each = 400;

  [[nodiscard]] bool is_taken(Index c) const { return taken_[group_.item[c]] != 0; }

  /// How far on a circle the hop goes.
  [[nodiscard]] Rank distance(std::size_t list, Hop hop, bool reversed) const {
    const Group::InList& in_list = group_.lists[list];
    return Axis{&in_list, reversed, in_list.position[hop.from]}[hop.to];
  }

  [[nodiscard]] bool allows(std::size_t list, Hop hop, bool reversed) const {
    const Rank ahead = distance(list, hop, reversed);
    return ahead <= gap_ && (ahead > 0 || group_.lists[list].alone[hop.to] == 0);
  }

  /// Points that tie in the first list count as one, with all their weight.
  void merge_ties() {
    const Group::InList& first = group_.lists[0];
    weight_.assign(group_.size(), 0);
    for (Index c = 0; c < group_.size(); ++c) {
      const bool tied = c > 0 && first.alone[c] == 0 && first.position[c] == first.position[c - 1];
      first_tied_.push_back(tied ? first_tied_.back() : c);
      weight_[first_tied_[c]] += is_taken(c) ? 0 : group_.weight_of(c);
    }
  }

  /// Lists the hops that some choice of directions allows, by where they start. False if there
  /// are too many.
  bool find_steps(Buffer<Hop>& hops) const {
    const Index size = group_.size();
    for (Index from = 0; from < size; ++from) {
      context_.poll_at(std::size_t{from} * 64 + 63);
      for (Index on = 1; on < size && !is_taken(from); ++on) {
        const Hop hop{from, from + on < size ? from + on : from + on - size};
        const Rank ahead = distance(0, hop, false);
        if (ahead > gap_) break;
        bool near = ahead > 0 && !is_taken(hop.to);
        for (std::size_t list = 1; near && list < group_.lists.size(); ++list)
          near = allows(list, hop, false) || allows(list, hop, true);
        if (near) hops.push_back(hop);
      }
      if (hops.size() > most_steps_each * (std::size_t{from} + 1000)) return false;
    }
    return true;
  }

  void choose_direction(std::size_t list, const Buffer<Hop>& hops) {
    if (list == group_.lists.size()) return raise_bounds(hops);
    for (const bool reversed : {false, true}) {
      Buffer<Hop> kept(memory_);
      std::ranges::copy_if(hops, std::back_inserter(kept),
                           [&](Hop hop) { return allows(list, hop, reversed); });
      // Steps that also go forward have been tried in that direction.
      if (std::ranges::any_of(kept, [&](Hop s) { return !reversed || !allows(list, s, false); }))
        choose_direction(list + 1, kept);
    }
  }

  void raise_bounds(const Buffer<Hop>& all) {
    Buffer<Hop> inner(memory_);
    Buffer<Hop> over_origin(memory_);
    for (const Hop hop : all)
      (hop.from < hop.to ? inner : over_origin)
          .push_back({first_tied_[hop.from], first_tied_[hop.to]});
    Buffer<double> onward = copy_of(weight_);
    extend_backward(inner, onward);
    for (Index c = 0; c < onward.size(); ++c) bounds_[c] = std::max(bounds_[c], onward[c]);
    std::ranges::sort(over_origin, {}, &Hop::to);
    for (auto first = over_origin.begin(); first != over_origin.end();) {
      const auto last = std::ranges::upper_bound(over_origin, first->to, {}, &Hop::to);
      raise_bounds_through({first, last}, inner);
      first = last;
    }
  }

  /// For the blocks that take one of these hops, which pass the origin and end at one point.
  void raise_bounds_through(std::span<const Hop> over_origin, const Buffer<Hop>& inner) {
    context_.poll();
    Buffer<double> up_to_origin(weight_.size(), -HUGE_VAL, memory_);
    Buffer<double> from_origin(weight_.size(), -HUGE_VAL, memory_);
    for (const Hop hop : over_origin) up_to_origin[hop.from] = weight_[hop.from];
    extend_backward(inner, up_to_origin);
    from_origin[over_origin[0].to] = weight_[over_origin[0].to];
    for (const auto [from, to] : inner)
      from_origin[to] = std::max(from_origin[to], from_origin[from] + weight_[to]);
    // The block has to end before its start.
    const auto& position = group_.lists[0].position;
    double rest = -HUGE_VAL;
    for (Index start = 0, end = 0; start < weight_.size(); ++start) {
      for (; position[end] < position[start]; ++end) rest = std::max(rest, from_origin[end]);
      bounds_[start] = std::max(bounds_[start], up_to_origin[start] + rest);
    }
  }

  /// Gives each point the heaviest path from it to one that has a weight in `paths` already.
  void extend_backward(const Buffer<Hop>& hops, Buffer<double>& paths) const {
    for (auto hop = hops.rbegin(); hop != hops.rend(); ++hop)
      paths[hop->from] = std::max(paths[hop->from], weight_[hop->from] + paths[hop->to]);
  }

  const Group& group_;
  Rank gap_;
  std::span<const char> taken_;
  Context& context_;
  Budget& memory_ = context_.memory();
  Buffer<Index> first_tied_{memory_};  // By point: the first of those that it ties with.
  Buffer<double> weight_{memory_}, bounds_{memory_};
};

}  // namespace

Buffer<double> bounds_on_circles(const Group& group, Rank gap, std::span<const char> taken,
                                 Context& context) {
  return CircleBounds(group, gap, taken, context).run();
}

}  // namespace lcis::core
