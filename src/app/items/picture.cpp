// Chooses the items that the picture of some lists shows.
#include <map>

#include "app/items/lists.hpp"

namespace lcis::app {
namespace {

/// Copies items into a picture: all of them, or an even sample of each chain.
class ItemPicker {
 public:
  /// There are `total` items in all.
  ItemPicker(const Lists& lists, plot::Items& picture, std::size_t total, Detail detail)
      : lists_(lists), picture_(picture), total_(total), detail_(detail), sequences_(lists.size()) {
    const std::vector<std::string> labels = labels_for({}, lists.labels);
    for (std::size_t s = 0; s < lists.size(); ++s) {
      picture.lists.push_back(lists.axis(s));
      if (!lists.first_file.empty()) picture.lists[s].name = labels[s];
    }
  }

  /// How many of so many chains are shown. The title says if that is not all.
  std::size_t chains_shown(std::size_t count) {
    if (detail_ == Detail::whole || count <= most_chains) return count;
    picture_.title += fmt::format("; not all {}s are shown", picture_.chain_word);
    return most_chains;
  }

  /// Gives their rows in the picture.
  ItemRows pick(const ItemRows& items) {
    const std::size_t count = items[0].size();
    const bool takes_all = detail_ == Detail::whole || total_ <= most_items;
    ItemRows picked(items.size());
    for (std::size_t s = 0; s < items.size(); ++s) {
      plot::visit_evenly(count, takes_all ? count : 2 + plot::scaled(count, most_items, total_),
                         [&](std::size_t t) { picked[s].push_back(add_row(s, items[s][t])); });
    }
    return picked;
  }

 private:
  static constexpr std::size_t most_items = 4000, most_chains = 1000;

  std::size_t add_row(std::size_t s, std::size_t row) {
    const auto& view = lists_.views[s];
    plot::ItemList& list = picture_.lists[s];
    const auto [sequence, added] = sequences_[s].try_emplace(
        {lists_.has_within ? view.within[row] : 0, lists_.has_groups ? view.groups[row] : 0},
        list.sequences.size());
    if (added) {
      const std::string_view scope = lists_.within(s, row);
      list.sequences.push_back(
          fmt::format("{}{}{}", scope, scope.empty() ? "" : " ", lists_.group(s, row)));
    }
    const bool is_named = detail_ == Detail::whole || total_ <= plot::few_items;
    list.rows.push_back({std::string(is_named ? lists_.id(s, row) : ""), sequence->second,
                         lists_.coordinate(s, row), lists_.place(s, row)});
    return list.rows.size() - 1;
  }

  const Lists& lists_;
  plot::Items& picture_;
  std::size_t total_;
  Detail detail_;
  std::vector<std::map<std::pair<io::Key, io::Key>, std::size_t>> sequences_;  // By list.
};

Picture order_picture(plot::Items picture, bool may_be_reversed, double width) {
  picture.width = width;
  return [picture = std::move(picture), may_be_reversed](plot::Tooltips* tooltips) {
    return plot::draw_order(picture, may_be_reversed, tooltips);
  };
}

}  // namespace

Picture picture_of(const Lists& lists, const CommonOrder& order, bool may_be_reversed,
                   Detail detail, double width) {
  plot::Items picture{fmt::format("{} of {} keep their order in every list", order.length,
                                  io::counted(order.shared, "shared item")),
                      "group", "dropped"};
  ItemPicker picker(lists, picture, order.shared, detail);
  for (const OrderGroup& group :
       std::span(order.groups).first(picker.chains_shown(order.groups.size()))) {
    picture.chains.push_back({picker.pick(group.kept), group.reversed});
    picture.others.push_back(picker.pick(group.dropped));
  }
  return order_picture(std::move(picture), may_be_reversed, width);
}

Picture picture_of(const Lists& lists, const Blocks& found, Detail detail, const Drawing& drawing,
                   double width) {
  if (!drawing.regions.empty()) detail = Detail::whole;
  plot::Items picture{headline(found), "block", "in no block"};
  ItemPicker picker(lists, picture, found.shared, detail);
  for (const Block& block :
       std::span(found.blocks).first(picker.chains_shown(found.blocks.size()))) {
    picture.chains.push_back({picker.pick(block.kept), block.reversed,
                              fmt::format("block {}, {}", picture.chains.size() + 1,
                                          io::counted(block.kept[0].size(), "item"))});
  }
  picture.others.push_back(picker.pick(found.dropped));
  const std::vector<std::string> labels = labels_for(drawing, lists.labels);
  for (std::size_t s = 0; s < drawing.labels.size(); ++s) {
    if (!drawing.labels[s].empty()) picture.lists[s].name = labels[s];
  }
  picture.width = width;
  apply_drawing(drawing, picture);
  return [picture = std::move(picture)](plot::Tooltips* tooltips) {
    return plot::draw_chains(picture, tooltips);
  };
}

Picture picture_of(const Lists& lists, const Moves& found, Detail detail, double width) {
  ItemRows staying(2);
  ItemRows moved(2);
  std::array has_step{std::vector<bool>(lists.views[0].ids.size()),
                      std::vector<bool>(lists.views[1].ids.size())};
  for (const MoveStep& step : found.steps) {
    has_step[step.op == MoveStep::Op::remove ? 0 : 1][step.item] = true;
    if (step.op != MoveStep::Op::move) continue;
    has_step[0][step.origin] = true;
    moved[0].push_back(step.origin);
    moved[1].push_back(step.item);
  }
  for (const std::size_t s : {0U, 1U}) {
    for (std::size_t row = 0; row < has_step[s].size(); ++row) {
      if (!has_step[s][row]) staying[s].push_back(row);
    }
    const auto place = [&](std::size_t row) { return lists.place(s, row); };
    if (!std::ranges::is_sorted(staying[s], {}, place))
      std::ranges::stable_sort(staying[s], {}, place);
  }
  plot::Items picture{headline(found), "group", "moved"};
  ItemPicker picker(lists, picture, found.length + found.moved, detail);
  if (found.length + found.moved > 0) {
    picture.chains.push_back({picker.pick(staying), {false, false}});
    picture.others.push_back(picker.pick(moved));
  }
  return order_picture(std::move(picture), false, width);
}

}  // namespace lcis::app
