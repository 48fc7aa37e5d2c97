#include "app/items/files.hpp"

#include <map>

#include "app/items/names.hpp"
#include "io/columns.hpp"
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
io::Input read_match(FileJob& job, const io::Source& source) {
  io::ReadOptions reading{
      .wanted = {}, .column_option = "match", .header = 0, .last = UINT64_MAX - 1};
  for (std::size_t s = 1; s <= job.inputs.size(); ++s)
    reading.wanted.push_back({std::to_string(s), io::Type::name});
  io::Input match = job.read(source, reading);
  if (match.size() == 0)
    throw io::InputError(
        match.name, 0, io::phrase("{} needs rows of ids, one for each list", io::option("match")));
  return match;
}

}  // namespace

ListFiles::ListFiles(FileJob& job, const ListRequest& request)
    : columns(request.columns), job_(job) {
  job.read_all();
  // Lists from one table have the same ids, and differ in their positions.
  for (std::size_t s = 0; s < job.inputs.size(); ++s)
    labels.push_back(job.label(s, columns.position));
  if (columns.lists_by != 0) split_inputs();
  const std::size_t orders = request.sort_orders.size();
  if (orders > 1 && orders != job.inputs.size()) {
    throw UsageError(io::phrase("{} is given {} times for {}; give it once, or once for each list",
                                io::option("sort_order"), orders,
                                io::counted(job.inputs.size(), "list")));
  }
  if (request.match) match_file = match_.emplace(read_match(job, *request.match)).name;
  for (std::size_t s = 0; s < job.inputs.size(); ++s) {
    if (columns.group != 0) drop_ranges(job.inputs[s], columns.group, job);
    take_positions(s);
  }
  if (columns.weight != 0) weights.emplace(input(0), columns.weight, job.memory);
  first_file = input(0).name;
  has_groups = columns.group != 0;
  has_within = columns.within != 0;
  make_views(request.sort_orders);
  if (columns.position == 0) suggest_sorting();
}

void ListFiles::split_inputs() {
  std::vector<io::Input> parts;
  std::vector<std::string> names;
  for (std::size_t s = 0; s < job_.inputs.size(); ++s) {
    const io::Column& values = input(s).columns[columns.lists_by];
    if (!values.gaps.empty())
      throw io::InputError(input(s).name, input(s).lines[values.gaps[0]],
                           io::phrase("this row has no value for {}", io::option("lists_by")));
    std::map<std::string, std::size_t> numbers;
    std::vector<Rows> rows;
    for (std::size_t row = 0; row < values.size(); ++row) {
      const std::string_view text = values.texts[row];
      const auto [number, added] = numbers.try_emplace(
          values.ignores_case ? io::fold(text) : std::string(text), rows.size());
      (added ? rows.emplace_back() : rows[number->second]).push_back(row);
    }
    for (const Rows& part : rows) {
      parts.push_back(rows_of(input(s), part, job_.memory));
      names.push_back((job_.inputs.size() > 1 ? labels[s] + " " : "") +
                      io::printable(values.texts[part[0]]));
    }
  }
  if (parts.size() < 2)
    throw io::InputError(input(0).name, 0,
                         io::phrase("{} gives {}, and two are needed", io::option("lists_by"),
                                    io::counted(parts.size(), "list")));
  job_.inputs = std::move(parts);
  labels = std::move(names);
}

// As the library takes them: numbers in the same order, and NaN for an item that lacks something.
void ListFiles::take_positions(std::size_t list) {
  io::Input& read = job_.inputs[list];
  const io::ReadOptions& reading = job_.request.reading[columns.lists_by != 0 ? 0 : list];
  io::Buffer<double>& positions = positions_.emplace_back(job_.memory);
  if (reading.wanted[0].column.empty() && !reading.list) positions = take_line_numbers(read, job_);
  const auto needed =
      std::span(read.columns)
          .first(std::min(read.columns.size(),
                          list > 0 && columns.weight != 0 ? columns.weight : SIZE_MAX));
  if (columns.position != 0) {
    const io::ColumnKeys keys(std::array{&std::as_const(read).columns[columns.position]},
                              job_.memory, exact_in_double);
    positions.assign(keys.spans()[0].begin(), keys.spans()[0].end());
  }
  for (const io::Column& column : needed) {
    while (!column.gaps.empty() && positions.size() < read.size())
      positions.push_back(static_cast<double>(positions.size()) + 1);
    for (const std::size_t row : column.gaps) positions[row] = std::nan("");
  }
}

void ListFiles::make_views(std::span<const SortOrder> orders) {
  const std::size_t count = job_.inputs.size();
  std::vector<const io::Column*> ids;
  for (const io::Input& read : job_.inputs) ids.push_back(read.columns.data());
  for (std::size_t s = 0; match_ && s < count; ++s) ids.push_back(&match_->columns[s]);
  ids_.emplace(ids, job_.memory);
  if (columns.group != 0) groups_.emplace(job_.keys(columns.group));
  if (columns.within != 0) within_.emplace(job_.keys(columns.within));
  for (std::size_t s = 0; s < count; ++s) {
    views.push_back({ids_->spans()[s], positions_[s], groups_ ? groups_->spans()[s] : io::KeySpan(),
                     orders.empty() ? SortOrder::asc : orders[s % orders.size()],
                     s == 0 && weights ? weights->values() : std::span<const double>(),
                     within_ ? within_->spans()[s] : io::KeySpan(),
                     match_ ? ids_->spans()[count + s] : io::KeySpan()});
  }
}

double ListFiles::coordinate(std::size_t list, std::size_t row) const {
  const io::Column& column = input(list).columns[columns.position];
  return column.is_text()
             ? (positions_[list].empty() ? static_cast<double>(row) + 1 : positions_[list][row])
             : column.numbers.approximately(row);
}

bool ListFiles::counts_from_one(std::size_t list) const {
  const io::Layout& layout = input(list).layout;
  if (columns.position == 0) return true;
  const std::size_t column = layout.wanted[columns.position];
  // The end of a BED interval is the number, from 1, of its last base.
  return !layout.first_rows.empty() && io::is_gff_row(layout.first_rows[0])
             ? column == 3 || column == 4
             : layout.form == io::Form::features && column == 2;
}

plot::ItemList ListFiles::axis(std::size_t list) const {
  const io::Column& positions = input(list).columns[columns.position];
  return {.name = plot::without_folders(labels[list]),
          .unit = columns.position == 0 ? "" : positions.heading,
          .counts_items = positions.is_text(),
          .counts_bases = has_groups && !positions.is_text() && names_bases(positions.heading),
          .descending = views[list].sort_order == SortOrder::desc};
}

void ListFiles::refuse(const RepeatedId& repeat, const io::Phrase& advice) const {
  const io::Lines& lines = input(repeat.list).lines;
  throw io::InputError(input(repeat.list).name, lines[repeat.second],
                       io::phrase("the id {} is repeated, on lines {} and {}; {}",
                                  io::shown(id(repeat.list, repeat.first)), lines[repeat.first],
                                  lines[repeat.second], advice));
}

/// A table's rows may well be in order already, but then some column of numbers shows it.
void ListFiles::suggest_sorting() const {
  const auto direction = [&](std::size_t s, std::size_t c) {
    const auto& steps = input(s).layout.steps;
    if (c >= steps.size()) return 0;
    const auto [rises, falls] = steps[c];
    return rises > 9 * falls ? 1 : falls > 9 * rises ? -1 : 0;
  };
  const io::Layout& layout = input(0).layout;
  std::string unsorted;
  for (std::size_t c = 0; c < layout.steps.size(); ++c) {
    if (layout.steps[c][0] + layout.steps[c][1] == 0 ||
        std::ranges::count(layout.wanted, c) + std::ranges::count(layout.where, c) > 0)
      continue;
    bool sorted = direction(0, c) != 0;
    for (std::size_t s = 1; s < size(); ++s) {
      const auto same = c < layout.header.size()
                            ? io::matches_of(layout.header[c], input(s).layout.header)
                            : Rows();
      sorted = sorted && direction(s, same.empty() ? c : same[0]) == direction(0, c);
    }
    if (sorted) return;
    if (unsorted.empty())
      unsorted = c < layout.header.size() ? io::shown(layout.header[c]) : std::to_string(c + 1);
  }
  if (!unsorted.empty())
    job_.doubt(
        io::phrase("took the order of the rows, which are not sorted by column {}; if that holds "
                   "the positions, use {} {}",
                   unsorted, io::option("sort_by"), unsorted));
}

}  // namespace lcis::app
