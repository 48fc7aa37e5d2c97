// Columns of text and of numbers, and `clean` and `meter` on them.
#include "app/meters/solve.hpp"
#include "binding.hpp"
#include "io/values/sentinels.hpp"

namespace binding {
namespace {

/// A str that UTF-8 cannot hold is a word like any other.
std::string_view cell_at(const nb::list& cells, std::size_t i) {
  check_signals(i);
  PyObject* cell = PyList_GetItem(cells.ptr(), static_cast<Py_ssize_t>(i));
  if (cell == nullptr) throw nb::python_error();
  Py_ssize_t size = 0;
  if (const char* text = PyUnicode_AsUTF8AndSize(cell, &size))
    return {text, static_cast<std::size_t>(size)};
  PyErr_Clear();
  return "\uFFFD";
}

/// The fields of a Quantities.
nb::object to_quantities(const io::Column& read, io::Memory& memory) {
  const app::HeldColumn held(read, memory, reporter(Py_None));
  const auto& [keys, unit, reals, spelling] = held.view.quantities;
  nb::list spellings;
  for (std::size_t row = 0; row < reals.size(); check_signals(row++))
    spellings.append(spelling(row));
  nb::list offsets;
  for (const auto [row, minutes] : read.offsets) offsets.append(std::pair(row, minutes));
  return record(
      "offsets"_a = offsets, "keys"_a = to_numpy(std::vector(keys.begin(), keys.end())),
      "unit"_a = unit,
      "reals"_a = reals.empty() ? nb::none() : to_numpy(std::vector(reals.begin(), reals.end())),
      "spellings"_a = spellings,
      "type"_a = held.view.type ? std::optional(static_cast<int>(read.type)) : std::nullopt,
      "clock_time"_a = read.clock_time,
      "missing"_a = to_numpy(std::vector(read.gaps.begin(), read.gaps.end())));
}

/// Reads a column of text as the command would. Its quantities are None if it is to compare as
/// text. With `is_strict`, a stray word is an error.
nb::object read_text(const std::string& name, const nb::list& cells, Keywords keywords, bool ranks,
                     bool format_is_used, bool is_strict) {
  const command::Flags flags{command::Command::clean, {{}}, std::move(keywords)};
  io::ReadOptions reading = command::cell_options(flags, 0);
  reading.wanted = {{"", flags.once("type").choice<io::Type>(), !flags.has("type")}};
  reading.ranks = ranks && reading.wanted[0].type == io::Type::number;
  reading.format_is_used = format_is_used;
  reading.progress = reporter(Py_None);
  io::Memory memory(0);
  try {
    const io::Input input = io::read_cells(
        name, cells.size(), [&](std::size_t i) { return cell_at(cells, i); }, reading, memory);
    if (input.columns.empty()) {
      const std::string& first = input.layout.first_rows[0][0];
      const io::Message doubt{
          io::phrase("compared as text, since {} is no number, date or duration; "
                     "if that is meant, use {}",
                     io::shown(first), io::option("type", "text")),
          name, 0, true};
      return record("quantities"_a = nb::none(),
                    "notes"_a = to_notes({&doubt, io::is_digit(first[0]) ? 1U : 0U}));
    }
    const io::Type type = input.columns[0].type;
    if (input.notes.count(io::Reason::invalid) == 0) {
      return record("quantities"_a = to_quantities(input.columns[0], memory),
                    "notes"_a = to_notes(input.notes.messages(name)));
    }
    const io::Phrase cause = io::phrase("{} is not a {}; if it marks a missing value, use {}",
                                        input.notes.first(io::Reason::invalid),
                                        type == io::Type::number ? "number"
                                        : type == io::Type::date ? "date"
                                                                 : "duration",
                                        io::option("missing"));
    if (is_strict || flags.has("type") || (type == io::Type::date && flags.has("date_format")))
      throw io::InputError(name, 0, cause);
    const io::Message doubt{"compared as text, since " + cause, name, 0, true};
    return record("quantities"_a = nb::none(), "notes"_a = to_notes({&doubt, 1}));
  } catch (const io::InputError& error) {
    if (error.message.line == 0) throw;
    throw io::InputError(fmt::format("{}[{}]", name, error.message.line - 1), 0,
                         error.message.words);
  }
}

/// The column of a Quantities, which must outlive it.
class ArrayColumn {
 public:
  ArrayColumn(nb::handle given, const char* name) {
    if (given.is_none()) return;
    const auto type = nb::cast<std::optional<int>>(given.attr("type"));
    view = {{array_at<Key>(given, "keys"), nb::cast<std::optional<int>>(given.attr("unit")),
             array_at<double>(given, "reals")},
            type ? app::ColumnType(static_cast<io::Type>(*type)) : std::nullopt,
            name,
            nb::cast<std::string>(given.attr("clock_time"))};
    const nb::object offsets = given.attr("offsets");
    for (const nb::handle offset : offsets)
      offsets_.push_back({nb::cast<std::size_t>(offset[0]), nb::cast<int>(offset[1])});
    view.offsets = offsets_;
    const nb::object spellings = given.attr("spellings");
    for (const nb::handle text : spellings) {
      check_signals(spellings_.size());
      spellings_.push_back(nb::cast<std::string_view>(text));
    }
    if (spellings_.empty()) return;
    view.quantities.spelling = [all = spellings_.data()](std::size_t row) {
      return std::string(all[row]);
    };
  }

  // As io::doubt_sentinels takes numbers.
  [[nodiscard]] std::size_t size() const { return view.quantities.size(); }
  [[nodiscard]] double approximately(std::size_t row) const {
    const auto& numbers = view.quantities;
    return numbers.reals.empty() ? static_cast<double>(numbers.keys[row]) : numbers.reals[row];
  }
  io::Decimal operator[](std::size_t row) const { return io::shortest_decimal(approximately(row)); }

  app::ReadingColumn view;

 private:
  std::vector<std::string_view> spellings_;
  std::vector<lcis::detail::ClockOffset> offsets_;
};

nb::list note_missing(const std::string& name, const In<std::ptrdiff_t>& rows) {
  io::Notes notes;
  notes.counts_indices = true;
  for (const std::ptrdiff_t row : span_of(rows))
    notes.add(io::Reason::missing, "", static_cast<io::Line>(row) + 1);
  return to_notes(notes.messages(name));
}

/// Doubts a sentinel in a column that was not text, as reading it from a file would have.
void note_array(const ArrayColumn& column, nb::handle given, const std::string& name,
                const app::Job& job) {
  if (given.is_none() || nb::cast<bool>(given.attr("was_text"))) return;
  io::Notes notes;
  notes.counts_indices = true;
  if (column.view.type == io::Type::number)
    io::doubt_sentinels(
        column, [](std::size_t row) { return row + 1; }, notes);
  for (const io::Message& note : notes.messages(name)) job.tell(note);
}

/// The table of a Rows, which must outlive it.
class ArrayTable {
 public:
  ArrayTable(nb::handle rows, PythonJob& job)
      : values_(rows.attr("values"), "value"),
        positions_(rows.attr("positions"), "position"),
        name_group_(rows.attr("name_group")) {
    note_array(values_, rows.attr("values"), "values", job);
    note_array(positions_, rows.attr("positions"), "positions", job);
    const auto missing = array_at<std::ptrdiff_t>(rows, "missing");
    table = {.values = values_.view,
             .positions = positions_.view,
             .within = array_at<Key>(rows, "within"),
             .missing = {reinterpret_cast<const std::size_t*>(missing.data()), missing.size()},
             .numbering = "index",
             .first_number = 0,
             .locate = [](std::size_t row) { return fmt::format("index {}", row); }};
    if (!name_group_.is_none()) {
      table.name_group = [this](std::size_t row) {
        const nb::gil_scoped_acquire gil;
        return nb::cast<std::string>(name_group_(row));
      };
    }
    if (!rows.attr("weights").is_none())
      table.weights =
          &weights_.emplace(array_at<double>(rows, "weights"), job.memory, job.options());
  }

  app::ReadingTable table;

 private:
  ArrayColumn values_, positions_;
  nb::object name_group_;
  std::optional<io::Weights> weights_;
};

std::optional<std::string> text_at(nb::handle rules, const char* name) {
  return nb::cast<std::optional<std::string>>(rules.attr(name));
}

std::optional<app::Bound> bound_at(nb::handle rules, const char* name) {
  const auto text = text_at(rules, name);
  return text ? std::optional(app::parse_bound(name, *text, true)) : std::nullopt;
}

/// For each dropped row, its good neighbours or -1, and how far it stands from one to the other.
nb::object to_neighbours(const std::vector<app::Neighbours>& all) {
  std::vector<std::size_t> before;
  std::vector<std::size_t> after;
  std::vector<double> shares;
  for (const app::Neighbours& found : all) {
    before.push_back(found.before.value_or(SIZE_MAX));
    after.push_back(found.after.value_or(SIZE_MAX));
    shares.push_back(found.share);
  }
  return record("before"_a = to_numpy(std::move(before)), "after"_a = to_numpy(std::move(after)),
                "shares"_a = to_numpy(std::move(shares)));
}

nb::object clean(nb::handle rows, nb::handle given, const lcis::Options& options,
                 nb::handle progress) {
  PythonJob job(options, progress);
  app::CleanRules rules{.strict = nb::cast<bool>(given.attr("strict")),
                        .decreasing = nb::cast<bool>(given.attr("decreasing")),
                        .tolerance = bound_at(given, "tolerance"),
                        .min_rate = bound_at(given, "min_rate"),
                        .max_rate = bound_at(given, "max_rate"),
                        .keeps_first = nb::cast<bool>(given.attr("keeps_first")),
                        .keeps_last = nb::cast<bool>(given.attr("keeps_last"))};
  if (const auto cost = text_at(given, "restart"))
    rules.restart = command::Value{command::find_option("restart"), &*cost}.number();
  const ArrayTable arrays(rows, job);
  const app::ReadingTable& table = arrays.table;
  lcis::Cleaned found;
  Sketch sketch;
  std::vector<app::Neighbours> neighbours;
  without_gil([&] {
    found = app::solve_clean(table, rules, job);
    sketch.picture = app::picture_of(table, found, app::Detail::sample, job);
    neighbours = app::neighbours_of(table, found, job);
  });
  nb::list groups;
  for (lcis::CleanedGroup& group : found.groups) {
    check_signals(groups.size());
    groups.append(record("first"_a = group.first, "length"_a = group.length,
                         "dropped"_a = to_numpy(std::move(group.dropped))));
  }
  return record("groups"_a = groups, "dropped"_a = to_numpy(std::move(found.dropped)),
                "missing"_a = to_numpy(std::move(found.missing)),
                "restarts"_a = to_numpy(std::move(found.restarts)),
                "weight"_a = table.weights != nullptr
                                 ? std::optional(table.weights->number(found.weight))
                                 : std::nullopt,
                "neighbours"_a = to_neighbours(neighbours), "notes"_a = job.notes(),
                "sketch"_a = std::move(sketch));
}

nb::object meter(nb::handle rows, nb::handle given, const lcis::Options& options,
                 nb::handle progress) {
  PythonJob job(options, progress);
  app::MeterRules rules{bound_at(given, "max_rate")};
  if (const auto modulus = text_at(given, "wraps_at"))
    rules.wraps_at = command::wraps_at({command::find_option("wraps_at"), &*modulus});
  if (const auto period = text_at(given, "per"))
    rules.per = command::Value{command::find_option("per"), &*period}.choice<lcis::Period>();
  const ArrayTable arrays(rows, job);
  std::string json;
  Sketch sketch;
  lcis::Metered found = without_gil([&] {
    app::MeteredColumn column = app::solve_meter(arrays.table, rules, true, job);
    sketch.picture = app::picture_of({&column, 1}, app::Detail::sample, job);
    const auto no_names = [](std::size_t /*row*/) { return std::vector<std::string_view>(); };
    const auto write = [&](app::Output& out) {
      app::write_json(out, {&column, 1}, rules.per.has_value(), {std::identity(), no_names});
    };
    json = app::written(write, as_keyword);
    return std::move(column.found);
  });
  nb::list firsts;
  for (const lcis::Meter& one : found.meters) firsts.append(one.first);
  return record("json"_a = json, "use"_a = found.use, "total"_a = to_numpy(std::move(found.total)),
                "firsts"_a = firsts, "notes"_a = job.notes(), "sketch"_a = std::move(sketch));
}

}  // namespace

void define_cleaning(nb::module_& module) {
  module.def("read_text", read_text, "name"_a, "cells"_a, "keywords"_a, "ranks"_a,
             "format_is_used"_a, "is_strict"_a);
  module.def("note_missing", note_missing);
  module.def("clean", clean, "rows"_a, "rules"_a, "options"_a, "progress"_a.none());
  module.def("meter", meter, "rows"_a, "rules"_a, "options"_a, "progress"_a.none());
}

}  // namespace binding
