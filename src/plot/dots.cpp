// Chains as dots: the first list runs across, and each other has a panel.
#include <set>

#include "plot/chains.hpp"

namespace lcis::plot {
namespace {

class DotPlot {
 public:
  DotPlot(const Items& items, std::size_t lists)
      : items_(items), rulers_(rulers_of(items, lists, false)), caption_(items, rulers_) {
    for (const Chain& chain : items.chains) {
      ranks_ = std::clamp(chain.rank, ranks_, palette.size());
      for (const std::size_t row : chain.kept[0]) count_ += rulers_[0].at(row) ? 1U : 0U;
    }
    // The names on the right take their room from the panels, so they are measured first.
    for (int round = 0; round < 2; ++round) lay_out();
    for (std::size_t s = 0; s < (items.is_symmetric ? 1 : lists); ++s)
      caption_.add_names(items.lists[s].name, labels_[s]);
  }

  std::string draw(Tooltips* tooltips) const {
    const double bottom = bottom_of(rulers_.size() - 1);
    Svg svg(caption_.width, bottom + 46 + caption_.height(), items_.title, tooltips);
    draw_key(svg);
    for (const Label& label : labels_[0].shown) {
      if (label.lies_along)
        svg.text(label.at, top_ - 4, label.text,
                 {.colour = colour::ink, .size = label_size, .anchor = "middle"});
    }
    draw_turned_labels(svg, labels_[0], top_ - turned_lift(), true);
    for (std::size_t s = 1; s < rulers_.size(); ++s) {
      draw_frame(svg, s);
      draw_chains_of(svg, s);
    }
    Path marks;
    for (const auto& [at, label] : rulers_[0].ticks(static_cast<int>(side_ / 70))) {
      marks.box(at, bottom, at, bottom + 4);
      svg.text(at, bottom + 17, label, {.size = label_size, .anchor = "middle"});
    }
    svg.stroke(marks, colour::faint, 0.8);
    svg.text(left + side_ / 2, bottom + 36, name_of(0),
             {.colour = colour::ink, .size = 13, .anchor = "middle"});
    caption_.draw(svg, bottom + 44);
    return std::move(svg).finish();
  }

 private:
  static constexpr double left = 76;

  /// Names that stand across the top are raised above those that lie along it.
  [[nodiscard]] double turned_lift() const {
    return std::ranges::count(labels_[0].shown, true, &Label::lies_along) > 0 ? 13 : 0;
  }
  [[nodiscard]] double bottom_of(std::size_t list) const {
    return top_ + (height_ + 12) * static_cast<double>(list) - 12;
  }

  void lay_out() {
    double names = 0;
    for (std::size_t s = 1; s < labels_.size(); ++s) names = std::max(names, labels_[s].depth);
    side_ = caption_.width - left - std::min(names, caption_.width / 3) - 12;
    height_ = rulers_.size() == 2
                  ? side_
                  : std::max(side_ / static_cast<double>(rulers_.size() - 1), 220.0);
    labels_.clear();
    for (std::size_t s = 0; s < rulers_.size(); ++s) {
      const double start = s == 0 ? left : 0;
      const double room = s == 0 ? side_ : height_;
      const double margin = count_ <= few_items ? 10 : 0;
      rulers_[s].lay_out(start + margin, (room - 2 * margin) / rulers_[s].length, 0);
      labels_.push_back(place_labels(item_labels(s), start, start + room, s == 0));
    }
    top_ = 76 + labels_[0].depth + (labels_[0].depth > 0 ? turned_lift() - 6 : 8);
  }

  /// Those of the sequences, or of a few items where the sequences have none.
  [[nodiscard]] std::vector<Label> item_labels(std::size_t list) const {
    std::vector<Label> labels = rulers_[list].labels();
    const std::vector<ItemList::Row>& rows = items_.lists[list].rows;
    if (labels.size() != 1 || !labels[0].text.empty() || rows.size() > few_items) return labels;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (const auto at = rulers_[list].at(row)) labels.push_back({rows[row].id, *at, *at});
    }
    std::ranges::stable_sort(labels, {}, &Label::from);
    return labels;
  }

  [[nodiscard]] std::string name_of(std::size_t list) const {
    const std::string& name = items_.lists[list].name;
    const std::string unit = rulers_[list].unit();
    return name.ends_with(unit) ? name : fmt::format("{} ({})", name, unit);
  }

  void draw_key(Svg& svg) const {
    double x = 24;
    const auto add = [&](std::string_view colour, std::string_view words) {
      Path dot;
      dot.dot(x, 50);
      svg.stroke(dot, colour, 8);
      svg.text(x + 8, 54, words, {.size = label_size});
      x += text_width(words) + 26;
    };
    for (std::size_t c = 0; c < std::max<std::size_t>(ranks_, 2); ++c)
      add(palette[c], ranks_ > 1 ? fmt::format("rank {}", c + 1)
                      : c == 0   ? "same direction"
                                 : "inverted");
    if (!items_.others.empty()) add(colour::data, items_.others_word);
  }

  void draw_frame(Svg& svg, std::size_t list) const {
    const double bottom = bottom_of(list);
    const double right = left + side_;
    Path rules;
    for (const std::size_t s : {std::size_t{0}, list}) {
      for (const Ruler::Part& part : rulers_[s].parts) {
        if (part.to - part.from < 2.5 || &part == rulers_[s].parts.data()) continue;
        s == 0 ? rules.box(part.from, bottom, part.from, bottom - height_)
               : rules.box(left, bottom - part.from, right, bottom - part.from);
      }
    }
    svg.stroke(rules, "#dde1e6", 0.7);
    Path marks;
    marks.box(left, bottom, right, bottom - height_);
    for (const auto& [at, label] : rulers_[list].ticks(static_cast<int>(height_ / 60))) {
      marks.box(left - 4, bottom - at, left, bottom - at);
      svg.text(left - 7, bottom - at + 4, label, {.size = label_size, .anchor = "end"});
    }
    for (const Label& label : labels_[list].shown) {
      marks.move(right, bottom - (label.from + label.to) / 2);
      marks.line(right + 6, bottom - label.at);
      svg.text(right + 8, bottom - label.at + 4, label.text,
               {.colour = colour::ink, .size = label_size});
    }
    if (items_.is_symmetric) {
      marks.move(left, bottom);
      marks.line(right, bottom - height_);
    }
    svg.stroke(marks, colour::faint, 0.8);
    svg.text(20, bottom - height_ / 2, name_of(list),
             {.colour = colour::ink, .size = 13, .anchor = "middle", .turn = -90});
  }

  void draw_chains_of(Svg& svg, std::size_t list) const {
    constexpr std::size_t most_tooltips = 50'000;
    std::set<std::pair<int, int>> inked;  // One dot to a pixel keeps the file small.
    const auto add = [&](const ItemRows& rows, std::string_view name, auto path_for) {
      for (std::size_t t = 0; t < std::min(rows[0].size(), rows[list].size()); ++t) {
        const auto x = rulers_[0].at(rows[0][t]);
        const auto up = rulers_[list].at(rows[list][t]);
        if (!x || !up || !inked.emplace(static_cast<int>(*x), static_cast<int>(*up)).second)
          continue;
        path_for(t).dot(*x, bottom_of(list) - *up);
        if (inked.size() <= most_tooltips)
          svg.tooltip(*x, bottom_of(list) - *up, [&] {
            return fmt::format("{}: {}", describe_item(items_, rows, {0, list}, t), name);
          });
      }
    };
    std::array<Path, palette.size()> dots;
    for (const Chain& chain : items_.chains) {
      const bool is_inverted = chain.reversed[0] != chain.reversed[list];
      add(chain.kept, chain.name + (is_inverted ? ", inverted" : ""), [&](std::size_t t) -> Path& {
        const bool is_turned = rulers_[0].part_of(chain.kept[0][t])->turned !=
                               rulers_[list].part_of(chain.kept[list][t])->turned;
        return dots[ranks_ > 1                 ? std::min(chain.rank, ranks_) - 1
                    : is_inverted != is_turned ? 1
                                               : 0];
      });
    }
    Path others;
    for (const ItemRows& rows : items_.others)
      add(rows, items_.others_word, [&](std::size_t /*t*/) -> Path& { return others; });
    const double size = count_ <= few_items ? 8 : count_ <= 1000 ? 3.5 : 2.2;
    const bool are_few = inked.size() <= 2000;
    svg.stroke(others, colour::data, are_few ? 0.8 * size : 1.3, are_few ? 1 : 0.5);
    for (std::size_t c = 0; c < dots.size(); ++c) svg.stroke(dots[c], palette[c], size);
  }

  const Items& items_;
  std::vector<Ruler> rulers_;
  Caption caption_;
  std::vector<PlacedLabels> labels_;  // By list.
  std::size_t ranks_ = 1, count_ = 0;
  double side_ = 0, height_ = 0, top_ = 0;
};

}  // namespace

std::string draw_dots(const Items& items, std::size_t lists, Tooltips* tooltips) {
  return DotPlot(items, lists).draw(tooltips);
}

}  // namespace lcis::plot
