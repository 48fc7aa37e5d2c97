// Draws the tuples of lcis/_released_sketches.py.
#include <numeric>

#include "binding.hpp"
#include "plot/items.hpp"
#include "plot/readings.hpp"
#include "plot/series.hpp"

namespace binding {
namespace {

using std::string, std::tuple, std::vector;

/// Its size, the extremes of even stretches of it, the chosen values, and its extremes in words.
using SeriesFields =
    tuple<std::size_t, vector<double>, vector<std::pair<std::size_t, double>>, string, string>;

string draw_subsequence(bool weak, bool decreasing, std::size_t length, std::size_t inputs,
                        const string& axis, const vector<SeriesFields>& series) {
  plot::Subsequence picture{weak, decreasing, length, inputs, {}, axis};
  for (const auto& [size, heights, chosen, lowest, highest] : series) {
    plot::Series& drawn = picture.series.emplace_back(plot::Series{
        fmt::format("input {}", picture.series.size()), size, {}, {}, lowest, highest});
    for (std::size_t t = 0; t < heights.size(); ++t)
      drawn.outline.push_back({plot::scaled(t, size, heights.size()), heights[t]});
    for (const auto& [index, height] : chosen) drawn.chosen.push_back({index, height});
  }
  return plot::draw(picture);
}

/// What an axis is called, and its plot::Scale.
using Axis = std::pair<string, int>;
/// A panel's name, and the fields of each plot::Reading.
using PanelFields = std::pair<string, vector<tuple<double, double, std::size_t, bool, bool>>>;

string draw_readings(const string& title, const Axis& positions, const Axis& values,
                     const vector<PanelFields>& panels) {
  plot::Readings picture{title, positions.first, values.first,
                         static_cast<plot::Scale>(positions.second),
                         static_cast<plot::Scale>(values.second)};
  picture.locate = [](std::size_t row) { return "index " + std::to_string(row); };
  for (const auto& [name, rows] : panels) {
    plot::GroupPanel& panel = picture.panels.emplace_back(plot::GroupPanel{name});
    for (const auto& [position, value, row, dropped, restarts] : rows)
      panel.rows.push_back({position, value, row, dropped, restarts});
  }
  return plot::draw(picture);
}

/// A list's name, whether its ranks fall, the names of its sequences, and each item's sequence and
/// rank.
using ListFields = tuple<string, bool, vector<string>, vector<std::pair<std::size_t, double>>>;
/// How many of the next items are in a chain, how many after those are not, and the reversed lists.
using ChainFields = tuple<std::size_t, std::size_t, vector<bool>>;

/// Every list has the same items, in the order of the chains. Only few of them need `ids`.
string draw_items(const string& title, const string& others_word, const string& chain_word,
                  const vector<string>& ids, const vector<ListFields>& lists,
                  const vector<ChainFields>& chains) {
  plot::Items picture{title, chain_word, others_word};
  for (const auto& [name, fall, sequences, items] : lists) {
    plot::ItemList& list = picture.lists.emplace_back(plot::ItemList{.name = name,
                                                                     .unit = "rank",
                                                                     .counts_items = true,
                                                                     .descending = fall,
                                                                     .sequences = sequences});
    for (const auto& [sequence, coordinate] : items) {
      const string id = ids.empty() ? "" : ids.at(list.rows.size());
      list.rows.push_back({id, sequence, coordinate, fall ? -coordinate : coordinate});
    }
  }
  std::size_t next = 0;
  const auto take = [&](std::size_t count) {
    vector<std::size_t> rows(count);
    std::iota(rows.begin(), rows.end(), std::exchange(next, next + count));
    return plot::ItemRows(lists.size(), rows);
  };
  bool has_reversed = false;
  for (const auto& [kept, others, reversed] : chains) {
    picture.chains.push_back({take(kept), reversed});
    picture.others.push_back(take(others));
    has_reversed |= std::ranges::count(reversed, true) > 0;
  }
  return chain_word == "block" ? plot::draw_chains(picture)
                               : plot::draw_order(picture, has_reversed);
}

}  // namespace

void define_released_sketches(nb::module_& module) {
  module.def("draw_subsequence", draw_subsequence);
  module.def("draw_readings", draw_readings);
  module.def("draw_items", draw_items);
}

}  // namespace binding
