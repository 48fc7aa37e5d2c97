// The lists stand side by side, with the groups stacked. An item is a line through its rank in
// each list, so kept items never cross.
#include "plot/items.hpp"

#include <algorithm>

#include "plot/labels.hpp"

namespace lcis::plot {
namespace {

class SlopeChart {
 public:
  SlopeChart(const Items& items, Tooltips* tooltips)
      : items_(items),
        lists_(items.lists),
        shown_(std::min(lists_.size(), most_lists)),
        is_narrow_(items.width != 0),
        left_(is_narrow_ ? 0.3 * items.width : 170),
        right_(is_narrow_ ? 0.7 * items.width : 850),
        svg_(is_narrow_ ? items.width : 1000, height_of(items), items.title, tooltips) {}

  std::string draw(bool may_be_reversed) && {
    svg_.text(20, 50, "kept", {.colour = colour::kept, .size = 13});
    svg_.text(60, 50, items_.others_word, {.colour = colour::dropped, .size = 13});
    std::string key;
    if (may_be_reversed)
      key += is_narrow_ ? "\u2191 is reversed. "
                        : "A reversed list is drawn turned round and marked \u2191. ";
    if (shown_ < lists_.size())
      key += is_narrow_ ? fmt::format("First {} lists.", shown_)
                        : fmt::format("The first {} lists are shown.", shown_);
    svg_.text(130, 50, key, {.most = key.size()});
    for (std::size_t s = 0; s < shown_; ++s) draw_name(s);
    double y = top;
    for (std::size_t c = 0; c < items_.chains.size(); ++c)
      y = draw_group({items_.chains[c].kept, items_.others[c], items_.chains[c].reversed}, y) + gap;
    svg_.stroke(dropped_, colour::dropped, 1.5, 0.9);
    svg_.stroke(kept_, colour::kept, 1.8);
    svg_.stroke(axes_, colour::ink, 2);
    return std::move(svg_).finish();
  }

 private:
  static constexpr double top = 96;
  static constexpr double pitch = 18, gap = 26;  // The height of an item, and between groups.
  static constexpr std::size_t most_lists = 40;

  using Rows = std::vector<std::size_t>;
  struct Group {
    const ItemRows &kept, &dropped;
    const std::vector<bool>& reversed;
  };

  static double height_of(const Items& items) {
    double height = top + 20;
    for (std::size_t c = 0; c < items.chains.size(); ++c)
      height += gap + pitch * static_cast<double>(items.chains[c].kept[0].size() +
                                                  items.others[c][0].size());
    return height;
  }

  [[nodiscard]] double x(std::size_t list) const {
    return left_ + (right_ - left_) * static_cast<double>(list) / static_cast<double>(shown_ - 1);
  }

  /// A narrow picture has room only for the names of the first list and the last.
  void draw_name(std::size_t list) {
    const Svg::Style style{
        .colour = colour::ink, .size = 13, .anchor = "middle", .most = 90 / shown_ + 2};
    if (!is_narrow_) return svg_.text(x(list), 76, lists_[list].name, style);
    if (list != 0 && list + 1 != shown_) return;
    svg_.text(list == 0 ? 4 : items_.width - 4, 76,
              cut_to(lists_[list].name, items_.width / 2 - 10, 13),
              {.colour = colour::ink, .size = 13, .anchor = list == 0 ? "start" : "end"});
  }

  /// Each item's rank in one list. Kept items come first, and stay in their order when tied.
  [[nodiscard]] Rows ranks(const Group& group, std::size_t list) const {
    std::vector<std::pair<double, std::size_t>> sorted;
    for (const Rows* rows : {&group.kept[list], &group.dropped[list]}) {
      for (const std::size_t row : *rows)
        sorted.emplace_back(lists_[list].rows[row].place * (group.reversed[list] ? -1 : 1),
                            sorted.size());
    }
    std::ranges::sort(sorted);
    Rows rank(sorted.size());
    for (std::size_t r = 0; r < sorted.size(); ++r) rank[sorted[r].second] = r;
    return rank;
  }

  double draw_group(const Group& group, double start) {
    const std::size_t kept = group.kept[0].size();
    const std::size_t size = kept + group.dropped[0].size();
    const double end = start + pitch * static_cast<double>(size);
    const auto row = [&](std::size_t s, std::size_t item) {
      return item < kept ? group.kept[s][item] : group.dropped[s][item - kept];
    };
    std::vector<Rows> rank;
    for (std::size_t s = 0; s < shown_; ++s) rank.push_back(ranks(group, s));
    const auto y = [&](std::size_t s, std::size_t item) {
      return start + pitch * (static_cast<double>(rank[s][item]) + 0.5);
    };
    for (std::size_t item = 0, last = shown_ - 1; item < size; ++item) {
      Path line;
      for (std::size_t s = 0; s < shown_; ++s) line.line(x(s), y(s, item));
      (item < kept ? kept_ : dropped_).add(line);
      const auto words = [&] {
        return fmt::format("{}: {}", lists_[0].rows[row(0, item)].id,
                           item < kept ? "kept" : items_.others_word);
      };
      item < kept ? svg_.tooltip(x(0), y(0, item), words, line)
                  : svg_.fault(x(0), y(0, item), words, line);
      const auto ink = item < kept ? colour::kept : colour::dropped;
      svg_.text(left_ - 8, y(0, item) + 4, cut_to(lists_[0].rows[row(0, item)].id, left_ - 10, 12),
                {.colour = ink, .anchor = "end"});
      svg_.text(right_ + 8, y(last, item) + 4,
                cut_to(lists_[last].rows[row(last, item)].id, (is_narrow_ ? left_ : 150) - 10, 12),
                {.colour = ink});
    }
    for (std::size_t s = 0; s < shown_; ++s) {
      axes_.move(x(s), start);
      axes_.line(x(s), end);
      std::string name = lists_[s].sequences[lists_[s].rows[row(s, 0)].sequence];
      if (group.reversed[s]) name += name.empty() ? "\u2191" : " \u2191";
      if (!name.empty())
        svg_.text(x(s), start - 4, name, {.size = 11, .anchor = "middle", .most = 24});
    }
    return end;
  }

  const Items& items_;
  std::span<const ItemList> lists_;
  std::size_t shown_;
  bool is_narrow_;
  double left_, right_;
  Svg svg_;
  Path kept_, dropped_, axes_;
};

}  // namespace

std::string draw_order(const Items& items, bool may_be_reversed, Tooltips* tooltips) {
  std::size_t count = 0;
  for (std::size_t c = 0; c < items.chains.size(); ++c)
    count += items.chains[c].kept[0].size() + items.others[c][0].size();
  return count <= few_items ? SlopeChart(items, tooltips).draw(may_be_reversed)
                            : draw_chains(items, tooltips);
}

}  // namespace lcis::plot
