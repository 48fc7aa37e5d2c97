#include "clean/smooth_links.hpp"

namespace lcis::core {

std::span<const Onward> SmoothLinks::link(std::span<const Index> layer,
                                          std::span<const Onward> later) {
  // Values are measured from that of one point, so that large ones lose no digits.
  const Index origin = std::ranges::min(later, {}, &Onward::cost).point;
  offers_.clear();
  for (const auto [point, cost] : later)
    offers_.push_back({series_.step(origin, point), cost, point});
  queries_.clear();
  Index first = 0;
  Index end = 0;
  for (const Index point : layer) {
    while (end < later.size() && later[end].point > point) ++end;
    while (first < end && !series_.rises(point, later[first].point)) ++first;
    if (first < end) queries_.push_back({series_.step(origin, point), point, first, end});
  }

  for (std::span<Query> rest = queries_; !rest.empty();) {
    std::size_t count = 0;  // Of the queries whose ranges hold the last offer of the first.
    std::size_t tries = 0;
    for (; count < rest.size() && rest[count].first < rest[0].end; ++count)
      tries += rest[count].end - rest[count].first;
    constexpr std::size_t tries_per_tree_step = 16;
    if (tries > tries_per_tree_step * (count + rest[count - 1].end - rest[0].first)) {
      answer_with_tree(rest.first(count));
    } else {
      for (Query& query : rest.first(count)) {
        for (Index offer = query.first + 1; offer < query.end; ++offer) consider(query, offer);
      }
    }
    rest = rest.subspan(count);
  }

  linked_.clear();
  for (const Query& query : queries_) {
    next_[query.point] = offers_[query.best].point;
    linked_.push_back({query.point, offers_[query.best].cost_at(query.value)});
  }
  return linked_;
}

void SmoothLinks::answer_with_tree(std::span<Query> queries) {
  Buffer<std::pair<double, Index>> by_value(context_.memory());
  for (const Query& query : queries) by_value.emplace_back(query.value, by_value.size());
  std::ranges::sort(by_value);
  slot_values_.clear();
  for (const auto& [value, number] : by_value) {
    queries[number].slot = static_cast<Index>(slot_values_.size());
    slot_values_.push_back(value);
  }
  const Index cut = queries[0].end;
  slot_offers_.assign(queries.size(), no_point);
  Index offer = cut;
  for (auto query = queries.rbegin(); query != queries.rend(); ++query) {
    while (offer > query->first) insert(--offer);
    look_up(*query);
  }
  slot_offers_.assign(queries.size(), no_point);
  offer = cut;
  for (Query& query : queries) {
    while (offer < query.end) insert(offer++);
    look_up(query);
  }
}

// Each slot keeps the offer that is best at its value. Two parabolas cross once, so the loser
// can still be best only on the side where its lowest point lies.
void SmoothLinks::insert(Index offer) {
  context_.poll_at(offer);
  for (std::size_t low = 0, high = slot_offers_.size(); low < high;) {
    const std::size_t slot = (low + high) / 2;
    Index& held = slot_offers_[slot];
    if (held == no_point || offers_[offer].beats(offers_[held], slot_values_[slot]))
      std::swap(held, offer);
    if (offer == no_point || offers_[offer].value == offers_[held].value) return;
    offers_[offer].value < offers_[held].value ? high = slot : low = slot + 1;
  }
}

void SmoothLinks::look_up(Query& query) const {
  for (std::size_t low = 0, high = slot_offers_.size();;) {
    const std::size_t slot = (low + high) / 2;
    if (slot_offers_[slot] == no_point) return;
    consider(query, slot_offers_[slot]);
    if (slot == query.slot) return;
    query.slot < slot ? high = slot : low = slot + 1;
  }
}

}  // namespace lcis::core
