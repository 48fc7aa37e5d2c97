// Chains as ribbons. Each list is one row, and all rows have one scale.
#include "plot/chains.hpp"

namespace lcis::plot {
namespace {

/// More colours than the palette has run from blue through sand to wine, light and dark in turn.
std::string colour_of(std::size_t number, std::size_t count) {
  if (number >= count) return std::string(colour::data);
  if (count <= palette.size()) return std::string(palette[number]);
  constexpr std::array<std::array<double, 3>, 7> stops{{{51, 34, 136},
                                                        {11, 98, 168},
                                                        {27, 158, 150},
                                                        {150, 160, 50},
                                                        {232, 150, 20},
                                                        {200, 70, 40},
                                                        {128, 22, 90}}};
  const double place =
      static_cast<double>(number * (stops.size() - 1)) / static_cast<double>(count - 1);
  const std::size_t stop = std::min(static_cast<std::size_t>(place), stops.size() - 2);
  std::string text = "#";
  for (std::size_t c = 0; c < 3; ++c) {
    const double pure =
        std::lerp(stops[stop][c], stops[stop + 1][c], place - static_cast<double>(stop));
    text += fmt::format("{:02x}",
                        static_cast<int>(std::lerp(pure, 255.0, number % 2 == 1 ? 0.45 : 0.0)));
  }
  return text;
}

/// Some items of a chain that lie close together in two rows, and have one colour.
struct Ribbon {
  const Chain* chain;
  std::size_t first, last, colour;
  std::array<double, 2> top, bottom;  ///< The places of its first item and its last.
};

class RibbonPlot {
 public:
  RibbonPlot(const Items& items, std::vector<Ruler> rulers)
      : items_(items),
        rulers_(std::move(rulers)),
        caption_(items, rulers_),
        shows_genes_(shows_few_genes(items, rulers_)) {
    lay_out();
    colours_ = rulers_[0].parts.size() > 1 ? rulers_[0].parts.size() : palette.size();
    for (std::size_t s = 0; s + 1 < (items.is_symmetric ? 2 : rulers_.size()); ++s)
      ribbons_.push_back(ribbons_below(s));
    if (rulers_[0].parts.size() > 1)
      caption_.add(fmt::format("A colour means one sequence of {}.", items.lists[0].name));
    if (!shows_genes_ && !items.is_symmetric) caption_.add("A twisted ribbon is inverted.");
  }

  std::string draw(Tooltips* tooltips) const {
    Svg svg(caption_.width, end_ + 22 + caption_.height(), items_.title, tooltips);
    for (std::size_t s = 0; s < ribbons_.size(); ++s) {
      for (const Ribbon& ribbon : ribbons_[s]) draw_ribbon(svg, s, ribbon);
    }
    for (std::size_t s = 0; s < rulers_.size(); ++s) draw_row(svg, s);
    const auto [length, words] = rulers_[0].scale(100);
    Path bar;
    bar.box(right_ - length, end_ + 12, right_, end_ + 13);
    svg.stroke(bar, colour::ink, 1);
    svg.text(right_ - length - 6, end_ + 16, words, {.size = label_size, .anchor = "end"});
    caption_.draw(svg, end_ + 20);
    return std::move(svg).finish();
  }

 private:
  static constexpr double half_bar = 8;

  [[nodiscard]] const Ruler& ruler(std::size_t list) const {
    return rulers_[items_.is_symmetric ? 0 : list];
  }
  [[nodiscard]] bool has_names_below(std::size_t list) const { return list + 1 == rulers_.size(); }

  void lay_out() {
    for (std::size_t s = 0; s < rulers_.size(); ++s)
      left_ = std::max(left_,
                       std::min(text_width(items_.lists[s].name, 12), caption_.width / 5.5) + 22);
    right_ = caption_.width - 14;
    const auto gap_of = [&](const Ruler& row) {
      return std::min(shows_genes_ ? 14.0 : 4.0,
                      0.12 * (right_ - left_) / static_cast<double>(row.parts.size() + 1));
    };
    const auto room_of = [&](const Ruler& row) {
      return right_ - left_ - gap_of(row) * (static_cast<double>(row.parts.size()) - 1);
    };
    double per_step = HUGE_VAL;
    for (const Ruler& row : rulers_) per_step = std::min(per_step, room_of(row) / row.length);
    double y = items_.is_symmetric ? 290 : 52;
    for (std::size_t s = 0; s < rulers_.size(); ++s) {
      Ruler& row = rulers_[s];
      row.lay_out(left_ + (room_of(row) - per_step * row.length) / 2, per_step, gap_of(row));
      labels_.push_back(place_labels(shows_genes_ ? gene_labels(s) : row.labels(), left_ - 8,
                                     right_ + 8, !shows_genes_));
      caption_.add_names(items_.lists[s].name, labels_[s]);
      if (shows_genes_)
        caption_.add(fmt::format("{}: {}.", items_.lists[s].name, regions_in_words(s)));
      const double depth = has_names_below(s) ? 0 : labels_[s].depth;
      y += s == 0 ? depth + half_bar
                  : std::max(depth + 50, rulers_.size() <= 3   ? 130.0
                                         : rulers_.size() <= 8 ? 90.0
                                                               : 62.0);
      middles_.push_back(y);
    }
    end_ = y + half_bar + labels_.back().depth;
  }

  [[nodiscard]] std::string regions_in_words(std::size_t list) const {
    std::string words;
    for (const Ruler::Part& part : rulers_[list].parts) {
      words += fmt::format("{}{}:{:.0f}-{:.0f}{}", words.empty() ? "" : ", ",
                           items_.lists[list].sequences[part.sequence], part.low, part.high,
                           part.turned ? "*" : "");
    }
    return words.empty() ? "nothing faces the region" : words;
  }

  /// From a gene's start to its end, as they are drawn.
  [[nodiscard]] std::array<double, 2> ends_of(std::size_t list, std::size_t row) const {
    const ItemList::Row& gene = items_.lists[list].rows[row];
    const Ruler::Part& part = *ruler(list).part_of(row);
    const double start = ruler(list).at(part, gene.coordinate - gene.length / 2);
    const double end = ruler(list).at(part, gene.coordinate + gene.length / 2);
    const double pad = std::max(0.0, 2 - std::abs(end - start) / 2) * (part.turned ? -1 : 1);
    return {start - pad, end + pad};
  }

  [[nodiscard]] std::vector<Label> gene_labels(std::size_t list) const {
    std::vector<Label> labels;
    const std::vector<ItemList::Row>& rows = items_.lists[list].rows;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (const auto at = ruler(list).at(row)) labels.push_back({rows[row].id, *at, *at});
    }
    std::ranges::stable_sort(labels, {}, &Label::from);
    return labels;
  }

  /// That of the first list's sequence, as the ribbons above bring it to a place in a row. Where
  /// several do, the one with the most items decides, and where none does, the nearest.
  [[nodiscard]] std::size_t colour_at(std::size_t list, const Chain& chain, std::size_t t) const {
    const Ruler::Part& part = *ruler(list).part_of(chain.kept[list][t]);
    if (list == 0 && rulers_[0].parts.size() > 1)
      return static_cast<std::size_t>(&part - rulers_[0].parts.data());
    if (list == 0) return static_cast<std::size_t>(&chain - items_.chains.data()) % colours_;
    const double x = ruler(list).at(part, items_.lists[list].rows[chain.kept[list][t]].coordinate);
    std::pair<double, double> best{shows_genes_ ? 1 : 6, 0};
    std::size_t colour = SIZE_MAX;
    for (const Ribbon& above : ribbons_[list - 1]) {
      const auto [low, high] = std::minmax(above.bottom[0], above.bottom[1]);
      const std::pair fit(std::max({low - x, x - high, 0.0}),
                          -static_cast<double>(above.last - above.first));
      if (high < part.from || low > part.to || fit >= best) continue;
      best = fit;
      colour = above.colour;
    }
    return colour;
  }

  /// A ribbon ends at a step far longer than is usual, as across a centromere.
  [[nodiscard]] double longest_step(std::size_t s) const {
    std::vector<double> steps;
    for (const Chain& chain : items_.chains) {
      for (std::size_t t = 1; t < chain.kept[s].size(); ++t) {
        const auto from = ruler(s).at(chain.kept[s][t - 1]);
        const auto to = ruler(s).at(chain.kept[s][t]);
        if (from && to) steps.push_back(std::abs(*to - *from));
      }
    }
    if (steps.empty()) return HUGE_VAL;
    const auto middle = steps.begin() + std::ssize(steps) / 2;
    std::ranges::nth_element(steps, middle);
    return std::max(60 * *middle, 2.0);
  }

  [[nodiscard]] std::vector<Ribbon> ribbons_below(std::size_t s) const {
    constexpr std::size_t most_ribbons = 4000;  // Those of shorter chains would not show.
    const std::array longest{longest_step(s), longest_step(s + 1)};
    std::vector<Ribbon> ribbons;
    for (const Chain& chain : items_.chains) {
      if (chain.kept[s].empty() || chain.kept[s + 1].empty() || ribbons.size() > most_ribbons)
        continue;
      const auto place = [&](std::size_t list, std::size_t row) {
        return items_.lists[list].rows[row].place;
      };
      for (const auto& [first, last] : unbroken_parts(chain.kept, chain.reversed, s, place)) {
        for (std::size_t t = first; t <= last; ++t) {
          const auto top = ruler(s).at(chain.kept[s][t]);
          const auto bottom = ruler(s + 1).at(chain.kept[s + 1][t]);
          if (!top || !bottom || (items_.is_symmetric && *top > *bottom)) continue;
          Ribbon* open = t > first && !shows_genes_ && !ribbons.empty() &&
                                 ribbons.back().chain == &chain && ribbons.back().last + 1 == t
                             ? &ribbons.back()
                             : nullptr;
          // The colour is looked up again only after some way.
          const bool is_near = open != nullptr && t % 4 != 0 && std::abs(*top - open->top[1]) < 1;
          const std::size_t colour = is_near ? open->colour : colour_at(s, chain, t);
          if (open != nullptr && open->colour == colour &&
              std::abs(*top - open->top[1]) <= longest[0] &&
              std::abs(*bottom - open->bottom[1]) <= longest[1]) {
            open->last = t;
            open->top[1] = *top;
            open->bottom[1] = *bottom;
          } else if (shows_genes_) {
            ribbons.push_back({&chain, t, t, colour, ends_of(s, chain.kept[s][t]),
                               ends_of(s + 1, chain.kept[s + 1][t])});
            if (chain.reversed[s] != chain.reversed[s + 1])
              std::swap(ribbons.back().bottom[0], ribbons.back().bottom[1]);
          } else {
            ribbons.push_back({&chain, t, t, colour, {*top, *top}, {*bottom, *bottom}});
          }
        }
      }
    }
    return ribbons;
  }

  void draw_ribbon(Svg& svg, std::size_t s, const Ribbon& ribbon) const {
    const auto padded = [](std::array<double, 2> ends) {
      const double pad = ends[0] <= ends[1] ? 0.15 : -0.15;
      return std::array{ends[0] - pad, ends[1] + pad};
    };
    const std::array top = padded(ribbon.top);
    const std::array bottom = padded(ribbon.bottom);
    const double y = middles_[s] + (items_.is_symmetric ? -half_bar : half_bar);
    const auto rise = [&](double span) { return 20 + 200 * std::abs(span) / (right_ - left_); };
    Path path;
    path.move(top[0], y);
    if (items_.is_symmetric) {
      const auto [inner, outer] = std::minmax(bottom[0], bottom[1]);
      path = {};
      path.move(std::min(top[0], top[1]), y);
      path.arch(outer, rise(outer - std::min(top[0], top[1])));
      path.line(inner, y);
      path.arch(std::max(top[0], top[1]), rise(inner - std::max(top[0], top[1])));
    } else {
      path.bend(bottom[0], middles_[s + 1] - half_bar);
      path.line(bottom[1], middles_[s + 1] - half_bar);
      path.bend(top[1], y);
    }
    const Chain& chain = *ribbon.chain;
    svg.fill(path, colour_of(ribbon.colour, colours_), shows_genes_ ? 0.35 : 0.75);
    const bool is_twisted = (top[0] < top[1]) != (bottom[0] < bottom[1]);
    if (is_twisted && !shows_genes_ && !items_.is_symmetric && std::abs(top[1] - top[0]) > 2)
      svg.stroke(path, colour::ink, 0.4, 0.7);
    svg.tooltip((top[0] + top[1]) / 2, y,
                [&] {
                  return fmt::format("{}{}: from {} to {}", chain.name,
                                     chain.reversed[s] != chain.reversed[s + 1] ? ", inverted" : "",
                                     describe_item(items_, chain.kept, {s, s + 1}, ribbon.first),
                                     describe_item(items_, chain.kept, {s, s + 1}, ribbon.last));
                },
                path);
  }

  void draw_genes(Svg& svg, std::size_t s) const {
    const double y = middles_[s];
    std::array<Path, 2> arrows;  // Those in no chain, and the others.
    const std::vector<ItemList::Row>& rows = items_.lists[s].rows;
    std::vector<bool> is_chained(rows.size());
    for (const Chain& chain : items_.chains) {
      for (const std::size_t row : chain.kept[s]) is_chained[row] = true;
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (!ruler(s).at(row)) continue;
      auto [tail, tip] = ends_of(s, row);
      if (rows[row].strand == '-') std::swap(tail, tip);
      const double neck = rows[row].strand == '.' ? tip : tip + std::clamp(tail - tip, -6.0, 6.0);
      Path& path = arrows[is_chained[row] ? 1 : 0];
      path.move(tail, y - 6);
      for (const auto& [x, down] :
           {std::pair(neck, -6), {tip, 0}, {neck, 6}, {tail, 6}, {tail, -6}})
        path.line(x, y + down);
    }
    svg.fill(arrows[0], colour::data, 1);
    svg.fill(arrows[1], colour::kept, 1);
  }

  void draw_row(Svg& svg, std::size_t s) const {
    const double y = middles_[s];
    const double half = shows_genes_ ? 0 : half_bar;
    Path bars;
    for (std::size_t p = 0; const Ruler::Part& part : rulers_[s].parts) {
      Path bar;
      bar.box(part.from, y - half, part.to, y + half);
      if (s == 0 && rulers_[0].parts.size() > 1) svg.fill(bar, colour_of(p++, colours_), 0.35);
      bars.add(bar);
    }
    svg.stroke(bars, colour::ink, rulers_[s].parts.size() > 50 ? 0.3 : 0.7);
    if (shows_genes_) draw_genes(svg, s);
    for (const Label& label : labels_[s].shown) {
      if (label.lies_along)
        svg.text(label.at, y + 4, label.text,
                 {.colour = colour::ink, .size = label_size, .anchor = "middle"});
    }
    draw_turned_labels(svg, labels_[s], y + (has_names_below(s) ? half_bar : -half_bar),
                       !has_names_below(s));
    const std::vector<std::string> lines = wrapped(items_.lists[s].name, left_ - 21, 12);
    for (double line_y = y + 11 - 7 * static_cast<double>(lines.size());
         const std::string& line : lines) {
      svg.text(left_ - 12, line_y, line, {.colour = colour::ink, .size = 12, .anchor = "end"});
      line_y += 14;
    }
  }

  const Items& items_;
  std::vector<Ruler> rulers_;
  Caption caption_;
  bool shows_genes_;
  double left_ = 0, right_ = 0, end_ = 0;
  std::size_t colours_ = 0;
  // These are by row.
  std::vector<double> middles_;
  std::vector<PlacedLabels> labels_;
  std::vector<std::vector<Ribbon>> ribbons_;
};

}  // namespace

std::string draw_ribbons(const Items& items, std::vector<Ruler> rulers, Tooltips* tooltips) {
  return RibbonPlot(items, std::move(rulers)).draw(tooltips);
}

}  // namespace lcis::plot
