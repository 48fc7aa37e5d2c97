#include "plot/ruler.hpp"

namespace lcis::plot {
namespace {

/// By sequence, from its start or first item to its end or last.
std::vector<Extent> extents_of(const ItemList& list) {
  std::vector<Extent> extents(list.sequences.size());
  for (std::size_t s = 0; s < list.lengths.size(); ++s) extents[s] = {0, list.lengths[s]};
  for (const ItemList::Row& row : list.rows) extents[row.sequence].take(row.coordinate);
  for (Extent& extent : extents) {
    if (extent.low >= extent.high) extent.widen(0);
  }
  return extents;
}

}  // namespace

Ruler::Ruler(const Items& picture, std::size_t list, const Ruler* guide)
    : list_(&picture.lists[list]), number_(list), parts_by_sequence_(list_->sequences.size()) {
  const std::vector<Extent> extents = extents_of(*list_);
  for (const auto& [sequence, low, high, turned] : list_->regions) {
    const Extent& whole = extents[sequence];
    is_chosen = true;
    is_cropped = is_cropped || high != HUGE_VAL;
    parts.push_back(
        {sequence, std::max(low, whole.low), std::max(std::min(high, whole.high), low), turned});
  }
  if (parts.empty()) choose_parts(picture, guide);
  for (std::size_t p = 0; p < parts.size(); ++p) {
    parts_by_sequence_[parts[p].sequence].push_back(p);
    length += parts[p].high - parts[p].low;
  }
  if (!(length > 0)) length = 1;
  lay_out(0, 1, 0);
}

void Ruler::choose_parts(const Items& picture, const Ruler* guide) {
  is_chosen = guide != nullptr && guide->is_chosen;
  is_cropped = guide != nullptr && guide->is_cropped;
  std::vector<std::vector<Link>> links(list_->sequences.size());
  std::vector<std::size_t> counts(links.size());
  std::size_t total = 0;
  const auto take = [&](const ItemRows& items, const std::vector<bool>* reversed) {
    for (std::size_t t = 0; t < items[number_].size(); ++t) {
      const ItemList::Row& row = list_->rows[items[number_][t]];
      const Part* across = guide != nullptr && !items[guide->number_].empty()
                               ? guide->part_of(items[guide->number_][t])
                               : nullptr;
      if (is_chosen && across == nullptr) continue;
      ++counts[row.sequence];
      ++total;
      if (across == nullptr || reversed == nullptr) continue;
      links[row.sequence].push_back(
          {row.coordinate,
           guide->at(*across, guide->list_->rows[items[guide->number_][t]].coordinate),
           ((*reversed)[number_] != (*reversed)[guide->number_]) == across->turned});
    }
  };
  for (const Chain& chain : picture.chains) take(chain.kept, &chain.reversed);
  if (total == 0 && !is_chosen) {
    for (const ItemRows& others : picture.others) take(others, nullptr);
  }
  std::vector<std::string> names = list_->sequences;
  drop_shared_part(names, false);
  const std::vector<std::string> keys = natural_keys(names);
  const std::vector<Extent> extents = extents_of(*list_);
  std::vector<std::tuple<double, std::string_view, std::size_t>> order;
  std::vector<Part> found;
  const auto add = [&](std::size_t sequence, Extent extent, std::span<Link> some) {
    std::ranges::sort(some, {}, &Link::across);
    order.emplace_back(some.empty() ? HUGE_VAL : some[some.size() / 2].across, keys[sequence],
                       found.size());
    found.push_back({sequence, extent.low, extent.high,
                     2 * std::ranges::count(some, false, &Link::agrees) > std::ssize(some)});
  };
  for (std::size_t s = 0; s < links.size(); ++s) {
    if (counts[s] == 0 || (counts[s] < 10 && 1000 * counts[s] < total)) {
      left_out += is_chosen ? 0 : 1;
    } else if (!is_cropped) {
      add(s, extents[s], links[s]);
    } else {  // It shows only the stretches that face the guide's regions.
      std::ranges::sort(links[s], {}, &Link::coordinate);
      for (std::size_t first = 0, end = 1; first < links[s].size(); first = end++) {
        while (end < links[s].size() &&
               links[s][end].coordinate - links[s][end - 1].coordinate < guide->length / 2)
          ++end;
        add(s,
            {std::max(links[s][first].coordinate - guide->length / 30, extents[s].low),
             std::min(links[s][end - 1].coordinate + guide->length / 30, extents[s].high)},
            std::span(links[s]).subspan(first, end - first));
      }
    }
  }
  std::ranges::sort(order);
  for (const auto& entry : order) parts.push_back(found[std::get<2>(entry)]);
}

void Ruler::lay_out(double start, double per_step, double gap) {
  per_step_ = per_step;
  for (Part& part : parts) {
    part.from = start;
    part.to = start + per_step * (part.high - part.low);
    start = part.to + gap;
  }
}

const Ruler::Part* Ruler::part_of(std::size_t row) const {
  const ItemList::Row& item = list_->rows[row];
  for (const std::size_t p : parts_by_sequence_[item.sequence]) {
    if (!is_cropped || (item.coordinate >= parts[p].low && item.coordinate <= parts[p].high))
      return &parts[p];
  }
  return nullptr;
}

std::vector<Label> Ruler::labels() const {
  std::vector<std::string> names;
  names.reserve(parts.size());
  for (const Part& part : parts) names.push_back(list_->sequences[part.sequence]);
  drop_shared_part(names, false);
  bool all_fit = true;
  for (std::size_t p = 0; p < parts.size(); ++p)
    all_fit = all_fit && text_width(names[p] + "*") < parts[p].to - parts[p].from;
  if (!all_fit) drop_shared_part(names, true);
  std::vector<Label> labels;
  labels.reserve(parts.size());
  for (std::size_t p = 0; p < parts.size(); ++p)
    labels.push_back({names[p] + (parts[p].turned ? "*" : ""), parts[p].from, parts[p].to});
  return labels;
}

std::vector<Tick> Ruler::ticks(int most) const {
  if (parts.empty()) return {};
  const double origin = parts.size() == 1 ? parts[0].low : 0;
  std::vector<Tick> ticks = ticks_between(origin / tick_unit(), (origin + length) / tick_unit(),
                                          list_->counts_items ? Scale::whole : Scale::number, most);
  for (Tick& tick : ticks)
    tick.at = parts.size() == 1 ? at(parts[0], tick.at * tick_unit())
                                : parts[0].from + per_step_ * tick.at * tick_unit();
  return ticks;
}

std::string Ruler::unit() const {
  return !list_->counts_bases ? list_->unit : tick_unit() < 1e6 ? "kb" : "Mb";
}

std::pair<double, std::string> Ruler::scale(double most) const {
  const double step = std::max(round_below(most / per_step_), list_->counts_items ? 1.0 : 0.0);
  if (list_->counts_bases)
    return {step * per_step_,
            fmt::format("{:.12g} {}", step / (step < 1e6 ? 1e3 : 1e6), step < 1e6 ? "kb" : "Mb")};
  return {step * per_step_, fmt::format("{:.12g} {}", step,
                                        !list_->counts_items ? list_->unit
                                        : step > 1           ? "items"
                                                             : "item")};
}

std::vector<Ruler> rulers_of(const Items& picture, std::size_t count, bool for_ribbons) {
  std::vector<Ruler> rulers;
  rulers.reserve(count);
  for (std::size_t s = 0; s < count; ++s) rulers.emplace_back(picture, s, nullptr);
  if (picture.is_symmetric) return rulers;
  const auto is_draft_beside = [&](std::size_t s, std::size_t other) {
    const std::size_t pieces = rulers[s].parts.size();
    const std::size_t others = rulers[other].parts.size();
    return pieces > others && (pieces > 50 || (pieces >= 10 && 2 * pieces > 5 * others));
  };
  auto lead =
      static_cast<std::size_t>(std::ranges::find(rulers, true, &Ruler::is_chosen) - rulers.begin());
  const bool has_regions = lead < count;
  if (!has_regions) lead = count > 1 && is_draft_beside(0, 1) ? 1 : 0;
  const auto follow = [&](std::size_t s, std::size_t guide) {
    if (for_ribbons || has_regions || is_draft_beside(s, guide))
      rulers[s] = Ruler(picture, s, &rulers[guide]);
  };
  for (std::size_t s = lead; s-- > 0;) follow(s, for_ribbons ? s + 1 : lead);
  for (std::size_t s = lead + 1; s < count; ++s) follow(s, for_ribbons ? s - 1 : 0);
  return rulers;
}

}  // namespace lcis::plot
