// The jobs on lists of named items.
#include "app/items/lists.hpp"

#include <deque>

#include "binding.hpp"

namespace binding {
namespace {

/// A base comes first, so that the job's memory outlives the weights that are in it.
struct WithJob {
  PythonJob job;
};

/// The lists of a Lists, which must outlive this, and the job on them.
class ArrayLists final : public WithJob, public app::Lists {
 public:
  ArrayLists(nb::handle given, const lcis::Options& options)
      : WithJob{{options, given.attr("progress")}}, lists_(given.attr("lists")) {
    for (const nb::handle list : lists_) {
      views.push_back({array_at<Key>(list, "ids"),
                       array_at<double>(list, "positions"),
                       array_at<Key>(list, "groups"),
                       static_cast<lcis::SortOrder>(nb::cast<int>(list.attr("sort_order"))),
                       {},
                       array_at<Key>(list, "within"),
                       array_at<Key>(list, "match")});
      labels.push_back(io::printable(words_for(list.attr("label"))));
      has_groups = has_groups || !views.back().groups.empty();
      has_within = has_within || !views.back().within.empty();
    }
    if (given.attr("weights").is_none() || views.empty()) return;
    views[0].weights =
        weights.emplace(array_at<double>(given, "weights"), job.memory, job.options()).values();
  }

  [[nodiscard]] std::string_view id(std::size_t list, std::size_t row) const override {
    return word("id_values", list, row);
  }
  [[nodiscard]] std::string_view group(std::size_t list, std::size_t row) const override {
    return has_groups ? word("group_values", list, row) : "";
  }
  [[nodiscard]] std::string_view within(std::size_t list, std::size_t row) const override {
    return has_within ? word("within_values", list, row) : "";
  }
  [[nodiscard]] std::string_view first_match(std::size_t list) const override {
    return word("match_values", list, 0);
  }
  [[nodiscard]] double coordinate(std::size_t list, std::size_t row) const override {
    return std::abs(place(list, row)) + 1;
  }
  [[nodiscard]] plot::ItemList axis(std::size_t list) const override {
    return {.name = labels[list],
            .unit = "rank",
            .counts_items = true,
            .descending = views[list].sort_order == lcis::SortOrder::desc};
  }
  [[noreturn]] void refuse(const lcis::RepeatedId& repeat,
                           const io::Phrase& advice) const override {
    const nb::gil_scoped_acquire gil;
    throw io::UsageError(
        io::phrase("list {} has {} at indices {} and {}; {}", repeat.list,
                   words_for(nb::repr(lists_[repeat.list].attr("id_values")[repeat.first])),
                   repeat.first, repeat.second, advice));
  }

  /// A sum of weights as a float, or None if there are no weights.
  [[nodiscard]] std::optional<double> weight_of(double sum) const {
    return weights ? std::optional(weights->number(sum)) : std::nullopt;
  }

 private:
  std::string_view word(const char* field, std::size_t list, std::size_t row) const {
    const nb::gil_scoped_acquire gil;
    return words_.emplace_back(words_for(lists_[list].attr(field)[row]));
  }

  nb::list lists_;
  mutable std::deque<std::string> words_;  // Only few are asked for.
};

nb::object common_order(nb::handle given, bool allow_reverse, int repeats, bool circular,
                        std::size_t min_size, const lcis::Options& options) {
  ArrayLists lists(given, options);
  const lcis::OrderOptions rules{allow_reverse, static_cast<lcis::Repeats>(repeats), circular,
                                 min_size};
  lcis::CommonOrder order = without_gil([&] { return app::solve_order(lists, rules, lists.job); });
  Sketch sketch{app::picture_of(lists, order, allow_reverse, app::Detail::sample)};
  nb::list groups;
  for (lcis::OrderGroup& group : order.groups) {
    check_signals(groups.size());
    groups.append(record("reversed"_a = group.reversed,
                         "kept"_a = to_numpy_each(std::move(group.kept)),
                         "dropped"_a = to_numpy_each(std::move(group.dropped))));
  }
  return record("groups"_a = groups, "absent"_a = order.absent, "unplaced"_a = order.unplaced,
                "repeated"_a = order.repeated, "weight"_a = lists.weight_of(order.weight),
                "notes"_a = lists.job.notes(), "sketch"_a = std::move(sketch));
}

nb::object blocks(nb::handle given, std::size_t min_size, std::size_t max_gap, int repeats,
                  bool circular, Keywords drawing, const lcis::Options& options) {
  ArrayLists lists(given, options);
  const lcis::BlockOptions rules{min_size, max_gap, static_cast<lcis::Repeats>(repeats), circular};
  lcis::Blocks found = without_gil([&] { return app::solve_blocks(lists, rules, lists.job); });
  Sketch sketch{
      app::picture_of(lists, found, app::Detail::sample,
                      command::drawing_of({command::Command::blocks, {}, std::move(drawing)}))};
  nb::list all;
  for (lcis::Block& block : found.blocks) {
    check_signals(all.size());
    all.append(record("reversed"_a = block.reversed,
                      "kept"_a = to_numpy_each(std::move(block.kept)),
                      "weight"_a = lists.weight_of(block.weight).value_or(block.weight)));
  }
  return record("blocks"_a = all, "dropped"_a = to_numpy(std::move(found.dropped[0])),
                "absent"_a = found.absent, "unplaced"_a = found.unplaced,
                "repeated"_a = found.repeated, "notes"_a = lists.job.notes(),
                "sketch"_a = std::move(sketch));
}

/// make_step takes the fields of a MoveStep, in their order.
nb::object moves(nb::handle given, int repeats, nb::handle make_step,
                 const lcis::Options& options) {
  ArrayLists lists(given, options);
  const lcis::Moves found = without_gil(
      [&] { return app::solve_moves(lists, static_cast<lcis::Repeats>(repeats), lists.job); });
  nb::list steps;
  for (const lcis::MoveStep& step : found.steps)
    steps.append(make_step(static_cast<int>(step.op), step.item, step.from, step.to, step.after));
  return record("steps"_a = steps, "length"_a = found.length, "removed"_a = found.removed,
                "inserted"_a = found.inserted, "moved"_a = found.moved,
                "weight"_a = lists.weight_of(found.weight), "notes"_a = lists.job.notes(),
                "sketch"_a = Sketch{app::picture_of(lists, found, app::Detail::sample)});
}

}  // namespace

void define_lists(nb::module_& module) {
  module.def("common_order", common_order, "lists"_a, "allow_reverse"_a, "repeats"_a, "circular"_a,
             "min_size"_a, "options"_a);
  module.def("blocks", blocks, "lists"_a, "min_size"_a, "max_gap"_a, "repeats"_a, "circular"_a,
             "drawing"_a, "options"_a);
  module.def("moves", moves, "lists"_a, "repeats"_a, "make_step"_a, "options"_a);
}

}  // namespace binding
