// Chains of items: as dots against two lists, or as ribbons through more.
#include <algorithm>
#include <set>
#include <utility>

#include "plot/ruler.hpp"
#include "plot/svg.hpp"

namespace lcis::plot {
namespace {

constexpr std::array<std::string_view, 16> palette{
    "#0b62a8", "#e8821e", "#1b9e77", "#cc4778", "#7b5fc4", "#56b4e9", "#a6761d", "#d43d2a",
    "#79a820", "#d4b106", "#12436d", "#e78ac3", "#0e7c7b", "#801650", "#8da0cb", "#5b5b2a"};
constexpr std::string_view rule_colour = "#e3e6ea";

class ChainPlot {
 public:
  ChainPlot(const Items& drawing, Tooltips* tooltips)
      : lists_(drawing.lists),
        drawing_(drawing),
        shown_(std::min<std::size_t>(lists_.size(), 24)),
        svg_(shown_ == 2 ? 1000 : 1400, shown_ == 2 ? 1030 : band_top(shown_ - 1) + 110,
             drawing.title, tooltips) {
    rulers_.reserve(shown_);
    for (std::size_t s = 0; s < shown_; ++s)
      rulers_.emplace_back(drawing, s, s == 0 || shown_ == 2 ? nullptr : &rulers_[s - 1]);
    for (const Chain& chain : drawing.chains) items_ += chain.kept[0].size();
    for (const ItemRows& others : drawing.others) items_ += others[0].size();
    choose_colours();
  }

  std::string draw() && {
    std::string key =
        fmt::format("A colour for each {}.", is_by_sequence() ? "sequence" : drawing_.chain_word);
    if (shown_ > 2)
      key += " A twisted ribbon is inverted, and a sequence with a star is turned round.";
    if (shown_ == 2 && items_ <= few_to_box)
      key += fmt::format(" An inverted {} is boxed.", drawing_.chain_word);
    if (!drawing_.others.empty())
      key += fmt::format(" Grey {} are {}.", shown_ == 2 ? "dots" : "lines", drawing_.others_word);
    if (shown_ < lists_.size()) key += fmt::format(" The first {} lists are shown.", shown_);
    svg_.text(20, 52, key, {.size = 13, .most = key.size()});
    shown_ == 2 ? draw_dots() : draw_ribbons();
    return std::move(svg_).finish();
  }

 private:
  static constexpr std::size_t few_to_box = 1000, most_tooltips = 50'000;
  static constexpr double side = 800, dots_left = 90, dots_bottom = 965;
  static constexpr double left = 30, width = 1310;

  // Ribbons come to a list at its top and leave from its foot. Its names stand between the two.
  static double band_foot(std::size_t list) { return 170 + 300 * static_cast<double>(list); }
  static double band_top(std::size_t list) { return band_foot(list) - 105; }

  [[nodiscard]] bool is_by_sequence() const { return rulers_[0].sequences.size() > 1; }

  /// A chain has the colour of its sequence in the first list that it is in. Where that list has
  /// only one, neighbours get different colours.
  void choose_colours() {
    std::vector<std::pair<double, std::size_t>> along;
    colours_.resize(drawing_.chains.size());
    for (std::size_t c = 0; c < colours_.size(); ++c) {
      const ItemRows& kept = drawing_.chains[c].kept;
      std::size_t s = 0;
      while (s < shown_ && kept[s].empty()) ++s;
      if (s == shown_) continue;
      colours_[c] = rulers_[s].sequence_of(kept[s][0]);
      if (drawing_.is_symmetric)
        colours_[c] = std::min(colours_[c], rulers_[1].sequence_of(kept[1][0]));
      along.emplace_back(rulers_[s].at(kept[s][0]), c);
    }
    std::ranges::sort(along);
    for (std::size_t t = 0; t < along.size() && !is_by_sequence(); ++t)
      colours_[along[t].second] = t;
    for (std::size_t& colour : colours_) colour %= palette.size();
  }

  [[nodiscard]] std::string name_of(std::size_t list) const {
    const std::string& name = lists_[list].name;
    const std::string unit = rulers_[list].unit();
    return name.ends_with(unit) ? name : fmt::format("{} ({})", name, unit);
  }

  /// Calls visit(middle, name) for the sequences, or for a few items, as far as there is room.
  template <class Visit>
  void each_name(std::size_t list, double room, Visit visit) const {
    std::map<double, std::string> names;
    const auto offer = [&](double at, std::string_view name) {
      const auto next = names.lower_bound(at - room);
      if (!name.empty() && (next == names.end() || next->first > at + room))
        names.emplace(at, name);
    };
    std::vector<const Ruler::Sequence*> largest;
    for (const Ruler::Sequence& sequence : rulers_[list].sequences) largest.push_back(&sequence);
    std::ranges::stable_sort(largest, {},
                             [](auto* sequence) { return sequence->from - sequence->to; });
    for (const auto* sequence : largest)
      offer((sequence->from + sequence->to) / 2, sequence->name + (sequence->turned ? "*" : ""));
    if (names.empty() && items_ <= few_items) {
      std::vector<ItemRows> all = drawing_.others;
      for (const Chain& chain : drawing_.chains) all.push_back(chain.kept);
      for (const ItemRows& items : all) {
        for (const std::size_t row : items[list])
          offer(rulers_[list].at(row), lists_[list].rows[row].id);
      }
    }
    for (const auto& [at, name] : names) visit(at, name);
  }

  void draw_scale(std::size_t list, double right, double y, double length) {
    const auto [part, words] = rulers_[list].scale();
    if (words.empty()) return;
    Path bar;
    bar.move(right - part * length, y - 4);
    for (const auto& [x, down] : {std::pair(right - part * length, y), {right, y}, {right, y - 4}})
      bar.line(x, down);
    svg_.stroke(bar, colour::ink, 1.2);
    svg_.text(right - part * length - 6, y + 2, words, {.anchor = "end"});
  }

  [[nodiscard]] std::pair<double, double> dot_of(const ItemRows& items, std::size_t t) const {
    return {dots_left + side * rulers_[0].at(items[0][t]),
            dots_bottom - side * rulers_[1].at(items[1][t])};
  }

  /// An item in this list and the next, such as "a (chr1) and b (LG2)".
  [[nodiscard]] std::string describe(const ItemRows& items, std::size_t list, std::size_t t) const {
    std::array<std::string, 2> sides;
    for (const std::size_t s : {list, list + 1}) {
      const ItemList::Row& row = lists_[s].rows[items[s][t]];
      const std::string& sequence = lists_[s].sequences[row.sequence];
      sides[s - list] =
          sequence.empty() ? std::string(row.id) : fmt::format("{} ({})", row.id, sequence);
    }
    return sides[0] == sides[1] ? sides[0] : sides[0] + " and " + sides[1];
  }
  static std::string name_between(const Chain& chain, std::size_t list) {
    return chain.name + (chain.reversed[list] != chain.reversed[list + 1] ? ", inverted" : "");
  }

  void draw_dot_axes() {
    Path rules;
    for (const std::size_t s : {0U, 1U}) {
      for (const Ruler::Sequence& sequence : rulers_[s].sequences) {
        if (sequence.to - sequence.from < 0.004 || sequence.from < 0.02) continue;
        const double at = side * sequence.from - 1.5;
        s == 0 ? rules.move(dots_left + at, dots_bottom) : rules.move(dots_left, dots_bottom - at);
        s == 0 ? rules.line(dots_left + at, dots_bottom - side)
               : rules.line(dots_left + side, dots_bottom - at);
      }
    }
    svg_.stroke(rules, rule_colour, 1);
    Path frame;
    frame.box(dots_left, dots_bottom, dots_left + side, dots_bottom - side);
    svg_.stroke(frame, colour::faint, 1);
    each_name(0, 13 / side, [&](double at, std::string_view name) {
      svg_.text(dots_left + side * at + 2, dots_bottom - side - 6, name,
                {.colour = colour::ink, .size = 11, .most = 16, .turn = -55});
    });
    each_name(1, 12 / side, [&](double at, std::string_view name) {
      svg_.text(dots_left + side + 6, dots_bottom - side * at + 4, name,
                {.colour = colour::ink, .size = 11, .most = 14});
    });
    Path marks;
    for (const auto& [at, label] : rulers_[0].ticks(14)) {
      marks.box(dots_left + side * at, dots_bottom, dots_left + side * at, dots_bottom + 5);
      svg_.text(dots_left + side * at, dots_bottom + 18, label, {.size = 11, .anchor = "middle"});
    }
    for (const auto& [at, label] : rulers_[1].ticks(14)) {
      marks.box(dots_left - 5, dots_bottom - side * at, dots_left, dots_bottom - side * at);
      svg_.text(dots_left - 8, dots_bottom - side * at + 4, label, {.size = 11, .anchor = "end"});
    }
    if (drawing_.is_symmetric) {
      marks.move(dots_left, dots_bottom);
      marks.line(dots_left + side, dots_bottom - side);
    }
    svg_.stroke(marks, colour::faint, 0.8);
    svg_.text(dots_left + side / 2, dots_bottom + 45, name_of(0),
              {.colour = colour::ink, .size = 14, .anchor = "middle", .most = 70});
    svg_.text(24, dots_bottom - side / 2, name_of(1),
              {.colour = colour::ink, .size = 14, .anchor = "middle", .most = 70, .turn = -90});
  }

  void draw_dots() {
    draw_dot_axes();
    const double size = items_ <= few_items ? 11 : items_ <= 1000 ? 4.5 : 2.6;
    std::set<std::pair<int, int>> inked;  // One dot to a pixel keeps the file small.
    const auto add = [&](Path& path, const ItemRows& items, std::string_view name) {
      for (std::size_t t = 0; t < items[0].size(); ++t) {
        const auto [x, y] = dot_of(items, t);
        if (!inked.emplace(static_cast<int>(x / 1.5), static_cast<int>(y / 1.5)).second) continue;
        path.dot(x, y);
        // The other items may cover the picture, so only the first that are drawn are named.
        if (inked.size() <= most_tooltips)
          svg_.tooltip(x, y, [&] { return fmt::format("{}: {}", describe(items, 0, t), name); });
      }
    };
    std::array<Path, palette.size()> dots;
    Path boxes;
    for (std::size_t c = 0; c < colours_.size(); ++c) {
      const Chain& chain = drawing_.chains[c];
      add(dots[colours_[c]], chain.kept, name_between(chain, 0));
      if (!chain.reversed[1] || chain.kept[0].empty() || items_ > few_to_box) continue;
      const auto [x0, y0] = dot_of(chain.kept, 0);
      const auto [x1, y1] = dot_of(chain.kept, chain.kept[0].size() - 1);
      if (x1 > x0) boxes.box(x0 - size, y0 - size, x1 + size, y1 + size);
    }
    Path others;
    for (const ItemRows& items : drawing_.others) add(others, items, drawing_.others_word);
    svg_.stroke(others, colour::data, size * (items_ <= 1000 ? 0.8 : 0.55),
                items_ <= 1000 ? 1 : 0.45);
    svg_.stroke(boxes, colour::ink, 1, 0.8);
    for (std::size_t c = 0; c < palette.size(); ++c) svg_.stroke(dots[c], palette[c], size);
  }

  [[nodiscard]] double across(std::size_t list, std::size_t row) const {
    return left + width * rulers_[list].at(row);
  }

  /// Between two lists, for the items from `first` to `last` of a chain.
  void add_ribbon(Path& path, const ItemRows& items, std::size_t s, std::size_t first,
                  std::size_t last) const {
    const auto edges = [&](std::size_t list) {
      const double a = across(list, items[list][first]);
      const double b = across(list, items[list][last]);
      const double pad = (items_ <= few_items ? 6 : 0.25) * (a <= b ? 1 : -1);
      return std::pair(a - pad, b + pad);
    };
    const auto [top_first, top_last] = edges(s);
    const auto [bottom_first, bottom_last] = edges(s + 1);
    path.move(top_first, band_foot(s) + 5);
    path.bend(bottom_first, band_top(s + 1) - 5);
    path.line(bottom_last, band_top(s + 1) - 5);
    path.bend(top_last, band_foot(s) + 5);
    path.line(top_first, band_foot(s) + 5);
  }

  void draw_links(std::size_t s) {
    Path others;
    for (const ItemRows& items : drawing_.others) {
      visit_evenly(items[0].size(), 1 + 600 / drawing_.others.size(), [&](std::size_t t) {
        others.move(across(s, items[s][t]), band_foot(s) + 5);
        others.bend(across(s + 1, items[s + 1][t]), band_top(s + 1) - 5);
      });
    }
    svg_.stroke(others, colour::data, items_ <= few_items ? 1.5 : 0.4, 0.7);
    constexpr std::size_t most_ribbons = 3000;  // Shorter ones would not show.
    for (std::size_t c = 0, drawn = 0; c < colours_.size() && drawn < most_ribbons; ++c) {
      const Chain& chain = drawing_.chains[c];
      if (chain.kept[s].empty() || chain.kept[s + 1].empty()) continue;
      Path ribbon;
      const auto place = [&](std::size_t list, std::size_t row) {
        return lists_[list].rows[row].place;
      };
      for (const auto& [first, last] : unbroken_parts(chain.kept, chain.reversed, s, place))
        add_ribbon(ribbon, chain.kept, s, first, last);
      svg_.fill(ribbon, palette[colours_[c]], 0.6);
      const std::size_t size = chain.kept[s].size();
      svg_.tooltip(
          across(s, chain.kept[s][size / 2]), band_foot(s) + 5,
          [&] {
            return fmt::format("{}: from {} to {}", name_between(chain, s),
                               describe(chain.kept, s, 0), describe(chain.kept, s, size - 1));
          },
          ribbon);
      ++drawn;
      const auto runs_back = [&](std::size_t list) {
        return chain.reversed[list] !=
               rulers_[list].sequences[rulers_[list].sequence_of(chain.kept[list][0])].turned;
      };
      if (runs_back(s) != runs_back(s + 1))
        svg_.stroke(ribbon, colour::ink, items_ <= 1000 ? 0.9 : 0.35, 0.8);
    }
  }

  void draw_ribbons() {
    for (std::size_t s = 0; s + 1 < shown_; ++s) draw_links(s);
    for (std::size_t s = 0; s < shown_; ++s) {
      const bool last = s + 1 == shown_;
      Path bars;
      for (const Ruler::Sequence& sequence : rulers_[s].sequences) {
        for (const double y :
             {s == 0 ? band_foot(s) : band_top(s), last ? band_top(s) : band_foot(s)})
          bars.box(left + width * sequence.from - 0.5, y - 4, left + width * sequence.to + 0.5,
                   y + 4);
      }
      svg_.fill(bars, colour::ink, 1);
      each_name(s, 16 / width, [&](double at, std::string_view name) {
        svg_.text(left + width * at, last ? band_top(s) + 16 : band_foot(s) - 9, name,
                  {.colour = colour::ink,
                   .size = 11,
                   .anchor = last ? "end" : "start",
                   .most = 14,
                   .turn = -45,
                   .halo = true});
      });
      const double y = band_top(s) + (last ? 95 : 22);
      svg_.text(left, y, lists_[s].name, {.colour = colour::ink, .size = 14, .halo = true});
      draw_scale(s, left + width, y, width);
    }
  }

  std::span<const ItemList> lists_;
  const Items& drawing_;
  std::size_t shown_, items_ = 0;
  Svg svg_;
  std::vector<Ruler> rulers_;
  std::vector<std::size_t> colours_;  // By chain, in the palette.
};

}  // namespace

std::string draw_chains(const Items& items, Tooltips* tooltips) {
  return ChainPlot(items, tooltips).draw();
}

}  // namespace lcis::plot
