#include "app/items/lists.hpp"

#include <map>

#include "app/items/names.hpp"
#include "io/formats/features.hpp"

namespace lcis::app {
namespace {

constexpr io::Key exact_in_double = io::Key{1} << 53U;

io::Input rows_of(const io::Input& whole, const Rows& rows, io::Memory& memory) {
  io::Input part(whole.name, memory);
  part.layout = whole.layout;
  for (const std::size_t row : rows) part.lines.push(whole.lines[row]);
  for (const io::Column& from : whole.columns) {
    io::Column& to = part.columns.emplace_back(from.type, memory);
    to.heading = from.heading;
    to.ignores_case = from.ignores_case;
    for (const std::size_t row : rows) {
      if (std::ranges::binary_search(from.gaps, row)) to.gaps.push_back(to.size());
      if (from.type != io::Type::number) to.texts.push(from.texts[row]);
      if (!from.is_text()) to.numbers.push(from.numbers[row]);
    }
  }
  return part;
}

bool names_bases(const std::string& heading) {
  const std::string word = io::fold(heading);
  return word.ends_with("start") || word.ends_with("end") || word == "pos" || word == "bp";
}

/// BLAST's tables and jcvi's anchors have comments between the rows, and more columns after the
/// ids.
io::Input read_match(Run& run) {
  io::ReadOptions reading{
      .wanted = {}, .column_option = "match", .header = 0, .last = UINT64_MAX - 1};
  for (std::size_t s = 1; s <= run.inputs.size(); ++s)
    reading.wanted.push_back({std::to_string(s), io::Type::name});
  io::Input match = run.read(*run.request.match, reading);
  if (match.size() == 0)
    throw io::InputError(
        match.name, 0, fmt::format("{} needs rows of ids, one for each list", io::option("match")));
  return match;
}

}  // namespace

Lists::Lists(Run& of) : run(of), columns(of.request.columns) {
  run.read_all();
  for (std::size_t s = 0; s < run.inputs.size(); ++s) labels_.push_back(run.label(s));
  if (columns.lists_by != 0) split_inputs();
  const std::size_t orders = run.request.sort_orders.size();
  if (orders > 1 && orders != run.inputs.size()) {
    throw UsageError(fmt::format("{} is given {} times for {}; give it once, or once for each list",
                                 io::option("sort_order"), orders,
                                 io::counted(run.inputs.size(), "list")));
  }
  if (run.request.match) match = read_match(run);
  for (std::size_t s = 0; s < run.inputs.size(); ++s) {
    if (columns.group != 0) drop_ranges(run.inputs[s], columns.group, run);
    take_positions(s);
  }
  if (columns.weight != 0) run.take_weights(columns.weight, weights_);
  make_views();
}

void Lists::split_inputs() {
  std::vector<io::Input> parts;
  std::vector<std::string> labels;
  for (std::size_t s = 0; s < run.inputs.size(); ++s) {
    const io::Column& values = input(s).columns[columns.lists_by];
    if (!values.gaps.empty())
      throw io::InputError(input(s).name, input(s).lines[values.gaps[0]],
                           fmt::format("this row has no value for {}", io::option("lists_by")));
    std::map<std::string, std::size_t> numbers;
    std::vector<Rows> rows;
    for (std::size_t row = 0; row < values.size(); ++row) {
      const std::string_view text = values.texts[row];
      const auto [number, added] = numbers.try_emplace(
          values.ignores_case ? io::fold(text) : std::string(text), rows.size());
      (added ? rows.emplace_back() : rows[number->second]).push_back(row);
    }
    for (const Rows& own : rows) {
      parts.push_back(rows_of(input(s), own, run.memory));
      labels.push_back((run.inputs.size() > 1 ? labels_[s] + " " : "") +
                       io::printable(values.texts[own[0]]));
    }
  }
  if (parts.size() < 2)
    throw io::InputError(input(0).name, 0,
                         fmt::format("{} gives {}, and two are needed", io::option("lists_by"),
                                     io::counted(parts.size(), "list")));
  run.inputs = std::move(parts);
  labels_ = std::move(labels);
}

// As the library takes them: numbers in the same order, and NaN for an item that lacks something.
void Lists::take_positions(std::size_t list) {
  io::Input& own = run.inputs[list];
  const io::ReadOptions& reading = run.request.reading[columns.lists_by != 0 ? 0 : list];
  io::Buffer<double>& positions = positions_.emplace_back(run.memory);
  if (reading.wanted[0].column.empty() && !reading.list) positions = take_line_numbers(own, run);
  const auto needed =
      std::span(own.columns)
          .first(std::min(own.columns.size(),
                          list > 0 && columns.weight != 0 ? columns.weight : SIZE_MAX));
  if (columns.position != 0) {
    const io::ColumnKeys keys(std::array{&std::as_const(own).columns[columns.position]}, run.memory,
                              exact_in_double);
    positions.assign(keys.spans()[0].begin(), keys.spans()[0].end());
  }
  for (const io::Column& column : needed) {
    while (!column.gaps.empty() && positions.size() < own.size())
      positions.push_back(static_cast<double>(positions.size()) + 1);
    for (const std::size_t row : column.gaps) positions[row] = std::nan("");
  }
}

void Lists::make_views() {
  const std::size_t count = run.inputs.size();
  std::vector<const io::Column*> ids;
  for (const io::Input& own : run.inputs) ids.push_back(own.columns.data());
  for (std::size_t s = 0; match && s < count; ++s) ids.push_back(&match->columns[s]);
  ids_.emplace(ids, run.memory);
  if (columns.group != 0) groups_.emplace(run.keys(columns.group));
  if (columns.within != 0) within_.emplace(run.keys(columns.within));
  const auto& orders = run.request.sort_orders;
  for (std::size_t s = 0; s < count; ++s) {
    views_.push_back({ids_->spans()[s], positions_[s],
                      groups_ ? groups_->spans()[s] : io::KeySpan(),
                      orders.empty() ? SortOrder::asc : orders[s % orders.size()],
                      s == 0 && weights_ ? weights_->values() : std::span<const double>(),
                      within_ ? within_->spans()[s] : io::KeySpan(),
                      match ? ids_->spans()[count + s] : io::KeySpan()});
  }
}

double Lists::place(std::size_t list, std::size_t row) const {
  const double place = positions_[list].empty() ? static_cast<double>(row) : positions_[list][row];
  return views_[list].sort_order == SortOrder::desc ? -place : place;
}

double Lists::coordinate(std::size_t list, std::size_t row) const {
  const io::Column& column = input(list).columns[columns.position];
  return column.is_text()
             ? (positions_[list].empty() ? static_cast<double>(row) + 1 : positions_[list][row])
             : column.numbers.approximately(row);
}

bool Lists::counts_from_one(std::size_t list) const {
  const io::Layout& layout = input(list).layout;
  if (columns.position == 0) return true;
  const std::size_t column = layout.wanted[columns.position];
  // The end of a BED interval is the number, from 1, of its last base.
  return !layout.first_rows.empty() && io::is_gff_row(layout.first_rows[0])
             ? column == 3 || column == 4
             : layout.form == io::Form::features && column == 2;
}

std::vector<plot::ItemList> Lists::as_drawn() const {
  std::vector<plot::ItemList> drawn;
  for (std::size_t s = 0; s < size(); ++s) {
    const io::Column& positions = input(s).columns[columns.position];
    plot::ItemList& list = drawn.emplace_back(plot::ItemList{
        .name = plot::without_folders(label(s)),
        .unit = columns.position == 0 ? "" : positions.heading,
        .counts_items = positions.is_text(),
        .counts_bases =
            columns.group != 0 && !positions.is_text() && names_bases(positions.heading),
        .descending = views_[s].sort_order == SortOrder::desc});
    std::map<std::pair<std::string_view, std::string_view>, std::size_t> numbers;
    for (std::size_t row = 0; row < input(s).size(); ++row) {
      const std::string_view scope = text(columns.within, s, row);
      const auto [number, added] = numbers.emplace(std::pair(scope, group(s, row)), numbers.size());
      if (added)
        list.sequences.push_back(
            fmt::format("{}{}{}", scope, scope.empty() ? "" : " ", group(s, row)));
      list.rows.push_back({id(s, row), number->second, coordinate(s, row), place(s, row)});
    }
  }
  return drawn;
}

void Lists::refuse(const RepeatedId& repeat, std::string advice) const {
  const io::Input& own = input(repeat.list);
  if (advice.empty()) {
    advice = fmt::format(
        "use {} to leave such ids out, {} to pair their copies in turn, {} to let any one copy "
        "match, {}or {} if a column tells them apart",
        io::option("repeats", "drop"), io::option("repeats", "each"), io::option("repeats", "any"),
        allows_all_copies() ? io::option("repeats", "all") + " to let every copy match, " : "",
        io::option("within"));
  }
  throw io::InputError(own.name, own.lines[repeat.second],
                       fmt::format("the id {} is repeated, on lines {} and {}; {}",
                                   io::shown(id(repeat.list, repeat.first)),
                                   own.lines[repeat.first], own.lines[repeat.second], advice));
}

}  // namespace lcis::app
