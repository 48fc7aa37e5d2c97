// The job of dropping the fewest rows from a column that should never fall.
#include "app/readings/file.hpp"
#include "io/inputs.hpp"
#include "io/rewrite.hpp"
#include "io/values/number.hpp"

namespace lcis::app {
namespace {

/// The value so far along the way from one row's to another's.
io::Decimal value_between(const io::Numbers& numbers, std::size_t from, std::size_t to,
                          double share) {
  const int unit = std::min(numbers[from].exponent, numbers[to].exponent);
  const auto start = io::in_units(numbers, from, unit);
  const auto end = io::in_units(numbers, to, unit);
  if (start && end && std::abs(*start) < INT64_MAX / 2 && std::abs(*end) < INT64_MAX / 2)
    return io::Decimal::of(*start + std::llround(share * static_cast<double>(*end - *start)), unit);
  return io::shortest_decimal((1 - share) * numbers[from].nearest_double() +
                              share * numbers[to].nearest_double());
}

class CleanedFile {
 public:
  CleanedFile(FileJob& job, const io::Source& source, const CleanRequest& request)
      : file(job, source, job.request.reading[0], request.columns), request_(request) {
    job.note_reading(file.input);
    for (const ReadingTable& table : file.tables) {
      if (request.replacement == Replacement::linear && table.values.type &&
          io::is_text(*table.values.type))
        throw UsageError(io::option("replace", "linear") +
                         " needs numbers, dates or durations, and the values are text");
      found.push_back(solve_clean(table, request.rules, job));
      if (request.replacement != Replacement::none) add_new_cells(found.size() - 1, job);
    }
    std::ranges::stable_sort(new_cells_, {}, &io::NewCell::row);
  }

  void write_json(Output& out) const {
    const ReadingTable& table = file.tables[0];
    const auto write_lines = [&](std::string_view name, const std::vector<std::size_t>& rows) {
      out << ",\"" << name << "\":[";
      out.integers(rows.size(), ',', [&](std::size_t t) { return file.input.lines[rows[t]]; });
      out << ']';
    };
    const auto& [length, weight, dropped, missing, restarts, groups] = found[0];
    out << "{\"length\":" << length;
    if (table.weights != nullptr) out << ",\"weight\":" << table.weights->text(weight);
    write_lines("dropped", dropped);
    write_lines("missing", missing);
    write_lines("restarts", restarts);
    out << ",\"dropped_indices\":[";
    out.integers(dropped.size(), ',', [&](std::size_t t) { return found[0].dropped[t]; });
    out << "],\"groups\":";
    out.array(groups.size(), [&](std::size_t g) {
      const CleanedGroup& group = found[0].groups[g];
      const std::vector<std::string_view> names = file.names(group.first);
      out << "{\"names\":";
      out.array(names.size(), [&](std::size_t c) { out.text(names[c], Format::json); });
      out << ",\"length\":" << group.length;
      write_lines("dropped", group.dropped);
      out << '}';
    });
    out << "}\n";
  }

  void write_rows(Output& out) const {
    const Show show = request_.show;
    io::Changes changes{.keeps_other_rows = show != Show::dropped, .cells = new_cells_};
    if (show != Show::all && request_.replacement == Replacement::none) {
      changes.keeps = [show, dropped = RowSet(found[0].dropped, file.input.size())](
                          std::size_t row) { return dropped.has(row) == (show == Show::dropped); };
    }
    for (std::size_t c = 0; c < found.size() && show == Show::all; ++c) {
      changes.added.push_back(
          {found.size() > 1 ? file.tables[c].values.name + "_status" : "status",
           [dropped = RowSet(found[c].dropped, file.input.size()),
            missing = RowSet(found[c].missing, file.input.size()),
            bad = request_.replacement == Replacement::none ? "dropped"
                                                            : "replaced"](std::size_t row) {
             return dropped.has(row) ? bad : missing.has(row) ? "missing" : "kept";
           }});
    }
    io::rewrite(file.source, file.input, changes,
                [&](std::string_view bytes) { out.file_bytes(bytes); });
  }

  const ReadingFile file;
  std::vector<Cleaned> found;  ///< For each of its tables.

 private:
  void add_new_cells(std::size_t table, Job& job) {
    const std::size_t column = file.tables[table].place;
    const io::Numbers& numbers = file.input.columns[column].numbers;
    std::size_t empty = 0;
    for (const auto& [row, before, after, share] :
         neighbours_of(file.tables[table], found[table], job)) {
      io::NewCell& cell = new_cells_.emplace_back(io::NewCell{row, column});
      if (request_.replacement == Replacement::previous) cell.model = before;
      if (request_.replacement == Replacement::linear && before && after) {
        // The neighbour with more digits shows more of how the column is spelled.
        const auto digits = [&](std::size_t at) {
          return std::pair(-numbers[at].exponent, numbers[at].digits.size());
        };
        cell.model = digits(*after) > digits(*before) ? after : before;
        cell.value = value_between(numbers, *before, *after, share);
      }
      empty += cell.model ? 0U : 1U;
    }
    if (empty > 0 && request_.replacement != Replacement::blank)
      job.inform(file.tables[table].about(
          fmt::format("left {} empty, for want of a good neighbour", io::counted(empty, "cell"))));
  }

  const CleanRequest& request_;
  std::vector<io::NewCell> new_cells_;
};

}  // namespace

Writer clean_column(FileJob& job, const CleanRequest& request) {
  check_combination(request.rules);
  io::Source source = job.request.sources[0];
  if (job.request.format == Format::text && !job.request.length_only)
    io::make_repeatable(source, job.memory);
  const auto cleaned = std::make_shared<const CleanedFile>(job, source, request);
  job.rows_read = cleaned->file.input.size();
  if (request.replacement == Replacement::none) job.rows_dropped = cleaned->found[0].dropped.size();
  if (job.request.wants_picture) {
    job.picture = [cleaned, draw = picture_of(cleaned->file.tables[0], cleaned->found[0],
                                              Detail::whole, job)](plot::Tooltips* tooltips) {
      return draw(tooltips);
    };
  }
  if (job.request.length_only) return job.length_writer(cleaned->found[0].length);
  return [&job, cleaned](Output& out) {
    job.request.format == Format::json ? cleaned->write_json(out) : cleaned->write_rows(out);
  };
}

}  // namespace lcis::app
