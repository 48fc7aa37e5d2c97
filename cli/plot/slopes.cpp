// The lists stand side by side, with the groups stacked. An item is a line through its rank in
// each list, so kept items never cross.
#include "plot/items.hpp"
#include "plot/svg.hpp"

namespace lcis::cli {
namespace {

class SlopeChart {
 public:
  SlopeChart(const Lists& lists, const CommonOrder& order, std::string_view title)
      : lists_(lists),
        order_(order),
        shown_(std::min(lists.size(), most_lists)),
        svg_(width,
             top + pitch * static_cast<double>(order.shared) +
                 gap * static_cast<double>(order.groups.size()) + 20,
             title) {}

  std::string draw() && {
    svg_.text(20, 50, "kept", {.colour = colour::kept, .size = 13});
    svg_.text(60, 50, "dropped", {.colour = colour::dropped, .size = 13});
    std::string key;
    if (lists_.run.arguments.order.allow_reverse)
      key += "A reversed list is drawn turned round and marked \u2191. ";
    if (shown_ < lists_.size()) key += fmt::format("The first {} lists are shown.", shown_);
    svg_.text(130, 50, key, {.most = key.size()});
    for (std::size_t s = 0; s < shown_; ++s)
      svg_.text(x(s), 76, without_folders(lists_.label(s)),
                {.colour = colour::ink, .size = 13, .anchor = "middle", .most = 90 / shown_ + 2});
    double y = top;
    for (const OrderGroup& group : order_.groups) y = draw_group(group, y) + gap;
    svg_.stroke(dropped_, colour::dropped, 1.5, 0.9);
    svg_.stroke(kept_, colour::kept, 1.8);
    svg_.stroke(axes_, colour::ink, 2);
    return std::move(svg_).finish();
  }

 private:
  static constexpr double width = 1000, left = 170, right = 850, top = 96;
  static constexpr double pitch = 18, gap = 26;  // The height of an item, and between groups.
  static constexpr std::size_t most_lists = 40;

  [[nodiscard]] double x(std::size_t list) const {
    return left + (right - left) * static_cast<double>(list) / static_cast<double>(shown_ - 1);
  }

  /// Each item's rank in one list. Kept items come first, and stay in their order when tied.
  [[nodiscard]] Rows ranks(const OrderGroup& group, std::size_t list) const {
    std::vector<std::pair<double, std::size_t>> sorted;
    for (const Rows* rows : {&group.kept[list], &group.dropped[list]}) {
      for (const std::size_t row : *rows)
        sorted.emplace_back(lists_.place(list, row) * (group.reversed[list] ? -1 : 1),
                            sorted.size());
    }
    std::ranges::sort(sorted);
    Rows rank(sorted.size());
    for (std::size_t r = 0; r < sorted.size(); ++r) rank[sorted[r].second] = r;
    return rank;
  }

  double draw_group(const OrderGroup& group, double start) {
    const std::size_t kept = group.kept[0].size();
    const std::size_t size = kept + group.dropped[0].size();
    const double end = start + pitch * static_cast<double>(size);
    const auto row = [&](std::size_t s, std::size_t item) {
      return item < kept ? group.kept[s][item] : group.dropped[s][item - kept];
    };
    ItemRows rank;
    for (std::size_t s = 0; s < shown_; ++s) rank.push_back(ranks(group, s));
    const auto y = [&](std::size_t s, std::size_t item) {
      return start + pitch * (static_cast<double>(rank[s][item]) + 0.5);
    };
    for (std::size_t item = 0, last = shown_ - 1; item < size; ++item) {
      Path& path = item < kept ? kept_ : dropped_;
      path.move(x(0), y(0, item));
      for (std::size_t s = 1; s < shown_; ++s) path.line(x(s), y(s, item));
      const auto ink = item < kept ? colour::kept : colour::dropped;
      svg_.text(left - 8, y(0, item) + 4, lists_.id(0, row(0, item)),
                {.colour = ink, .anchor = "end", .most = 20});
      svg_.text(right + 8, y(last, item) + 4, lists_.id(last, row(last, item)),
                {.colour = ink, .most = 18});
    }
    for (std::size_t s = 0; s < shown_; ++s) {
      axes_.move(x(s), start);
      axes_.line(x(s), end);
      const std::string name =
          fmt::format("{} {}{}", lists_.within(row(0, 0)), lists_.group(s, row(s, 0)),
                      group.reversed[s] ? " \u2191" : "");
      if (name != " ")
        svg_.text(x(s), start - 4, io::trim(name), {.size = 11, .anchor = "middle", .most = 24});
    }
    return end;
  }

  const Lists& lists_;
  const CommonOrder& order_;
  std::size_t shown_;
  Svg svg_;
  Path kept_, dropped_, axes_;
};

}  // namespace

std::string plot_slopes(const Lists& lists, const CommonOrder& order, std::string_view title) {
  return SlopeChart(lists, order, title).draw();
}

}  // namespace lcis::cli
