// The lists stand side by side, with the groups stacked. An item is a line through its rank in
// each list, so kept items never cross.
#include "io/text/strings.hpp"
#include "order_report.hpp"
#include "plot/svg.hpp"

namespace lcis::cli {
namespace {

class OrderPlot {
 public:
  OrderPlot(Run& run, const CommonOrder& order)
      : run_(run),
        order_(order),
        lists_(std::min(run.inputs.size(), most_lists)),
        labelled_(order.shared <= most_labels),
        pitch_(labelled_ ? 18 : 900.0 / static_cast<double>(order.shared)),
        gap_(labelled_ ? 26 : std::min(8.0, 300.0 / static_cast<double>(order.groups.size()))),
        stride_(order.shared / std::min<std::size_t>(1500, most_points / lists_) + 1),
        svg_(width,
             top + pitch_ * static_cast<double>(order.shared) +
                 gap_ * static_cast<double>(order.groups.size()) + 20,
             fmt::format("{} of {} keep their order in every list", order.length,
                         io::counted(order.shared, "shared item"))) {
    for (std::size_t s = 0; s < lists_; ++s) places_.emplace_back(run, s);
  }

  std::string draw() && {
    svg_.text(20, 50, "kept", {.colour = colour::kept, .size = 13});
    svg_.text(60, 50, "dropped", {.colour = colour::dropped, .size = 13});
    std::string key = stride_ > 1 ? fmt::format("One item in {} is drawn. ", stride_) : "";
    if (run_.arguments.order.allow_reverse)
      key += "A reversed list is drawn turned round and marked \u2191. ";
    if (lists_ < run_.inputs.size()) key += fmt::format("The first {} lists are shown.", lists_);
    svg_.text(130, 50, key, {.most = key.size()});
    for (std::size_t s = 0; s < lists_; ++s) {
      const std::string label = run_.label(s);
      svg_.text(x(s), 76, label.substr(label.rfind('/') + 1),
                {.colour = colour::ink, .size = 13, .anchor = "middle", .most = 90 / lists_ + 2});
    }
    double y = top;
    for (const OrderGroup& group : order_.groups) y = draw_group(group, y) + gap_;
    const bool crowded = pitch_ * static_cast<double>(stride_) < 3;
    svg_.stroke(dropped_, colour::dropped, crowded ? 0.4 : 1.5, crowded ? 0.55 : 0.9);
    svg_.stroke(kept_, colour::kept, crowded ? 0.6 : 1.8);
    svg_.stroke(axes_, colour::ink, 2);
    return std::move(svg_).finish();
  }

 private:
  static constexpr double width = 1000;
  static constexpr double left = 170;
  static constexpr double right = 850;
  static constexpr double top = 96;
  static constexpr std::size_t most_labels = 60;
  static constexpr std::size_t most_lists = 40;
  static constexpr std::size_t most_points = 30'000;

  [[nodiscard]] double x(std::size_t list) const {
    return left + (right - left) * static_cast<double>(list) / static_cast<double>(lists_ - 1);
  }

  /// Each item's rank in one list. Kept items come first, and stay in their order when tied.
  [[nodiscard]] std::vector<std::size_t> ranks(const OrderGroup& group, std::size_t list) const {
    std::vector<std::pair<io::Key, std::size_t>> sorted;
    for (const auto* rows : {&group.kept[list], &group.dropped[list]}) {
      for (const std::size_t row : *rows) {
        sorted.emplace_back(group.reversed[list] ? ~places_[list][row] : places_[list][row],
                            sorted.size());
      }
    }
    std::ranges::sort(sorted);
    std::vector<std::size_t> rank(sorted.size());
    for (std::size_t r = 0; r < sorted.size(); ++r) rank[sorted[r].second] = r;
    return rank;
  }

  double draw_group(const OrderGroup& group, double start) {
    const std::size_t kept = group.kept[0].size();
    const std::size_t size = kept + group.dropped[0].size();
    const double end = start + pitch_ * static_cast<double>(size);
    std::vector<std::vector<std::size_t>> rank;
    for (std::size_t s = 0; s < lists_; ++s) rank.push_back(ranks(group, s));
    const auto y = [&](std::size_t s, std::size_t item) {
      return start + pitch_ * (static_cast<double>(rank[s][item]) + 0.5);
    };
    for (std::size_t item = 0; item < size; ++item) {
      if ((item < kept ? kept_seen_ : dropped_seen_)++ % stride_ != 0) continue;
      Path& path = item < kept ? kept_ : dropped_;
      path.move(x(0), y(0, item));
      for (std::size_t s = 1; s < lists_; ++s) path.line(x(s), y(s, item));
      if (!labelled_) continue;
      const auto id = run_.inputs[0].columns[0].texts[item < kept ? group.kept[0][item]
                                                                  : group.dropped[0][item - kept]];
      const auto ink = item < kept ? colour::kept : colour::dropped;
      svg_.text(left - 8, y(0, item) + 4, id, {.colour = ink, .anchor = "end", .most = 20});
      svg_.text(right + 8, y(lists_ - 1, item) + 4, id, {.colour = ink, .most = 18});
    }
    if (end - start >= 9) label_group(group, start, end);
    return end;
  }

  void label_group(const OrderGroup& group, double start, double end) {
    for (std::size_t s = 0; s < lists_; ++s) {
      axes_.move(x(s), start);
      axes_.line(x(s), end);
      const std::string name =
          fmt::format("{}{}", run_.arguments.has_groups ? group_name(run_, group, s) : "",
                      group.reversed[s] ? " \u2191" : "");
      if (name.empty()) continue;
      if (labelled_) {
        svg_.text(x(s), start - 4, name, {.size = 11, .anchor = "middle", .most = 24});
      } else if (s == 0 || s + 1 == lists_) {
        svg_.text(x(s) + (s == 0 ? -8 : 8), (start + end) / 2 + 4, name,
                  {.size = 11, .anchor = s == 0 ? "end" : "start", .most = 22});
      } else if (group.reversed[s] && lists_ <= 12) {
        svg_.text(x(s) + 3, start, "\u2191", {.colour = colour::ink, .size = 11});
      }
    }
  }

  Run& run_;
  const CommonOrder& order_;
  std::size_t lists_;
  bool labelled_;
  double pitch_, gap_;  // The height of an item, and of the space between groups.
  std::size_t stride_;
  Svg svg_;
  std::vector<Places> places_;
  Path kept_, dropped_, axes_;
  std::size_t kept_seen_ = 0, dropped_seen_ = 0;
};

}  // namespace

std::string plot_order(Run& run, const CommonOrder& order) { return OrderPlot(run, order).draw(); }

}  // namespace lcis::cli
