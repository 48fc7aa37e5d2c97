// The job of dropping the fewest rows from a column that should never fall.
#include "app/readings/file.hpp"
#include "io/rewrite.hpp"

namespace lcis::app {
namespace {

void write_json(Output& out, const ReadingFile& file, const Cleaned& found) {
  const auto write_lines = [&](std::string_view name, const std::vector<std::size_t>& rows) {
    out << ",\"" << name << "\":[";
    out.integers(rows.size(), ',', [&](std::size_t t) { return file.input().lines[rows[t]]; });
    out << ']';
  };
  out << "{\"length\":" << found.length;
  if (file.table.weights != nullptr)
    out << ",\"weight\":" << file.table.weights->text(found.weight);
  write_lines("dropped", found.dropped);
  write_lines("missing", found.missing);
  write_lines("restarts", found.restarts);
  out << ",\"dropped_indices\":[";
  out.integers(found.dropped.size(), ',', [&](std::size_t t) { return found.dropped[t]; });
  out << "],\"groups\":";
  out.array(found.groups.size(), [&](std::size_t g) {
    const CleanedGroup& group = found.groups[g];
    const std::vector<std::string_view> names = file.names(group.first);
    out << "{\"names\":";
    out.array(names.size(), [&](std::size_t c) { out.text(names[c], Format::json); });
    out << ",\"length\":" << group.length;
    write_lines("dropped", group.dropped);
    out << '}';
  });
  out << "}\n";
}

/// Says whether each row is in a rising list, for rows that are asked about in rising order.
class Members {
 public:
  explicit Members(std::span<const std::size_t> rows) : rest_(rows) {}

  bool has(std::size_t row) {
    while (!rest_.empty() && rest_[0] < row) rest_ = rest_.subspan(1);
    return !rest_.empty() && rest_[0] == row;
  }

 private:
  std::span<const std::size_t> rest_;
};

void write_rows(Output& out, const ReadingFile& file, const Cleaned& found, Show show) {
  Members dropped(found.dropped);
  Members missing(found.missing);
  io::Changes changes{[&](std::size_t row) {
                        return show == Show::all || dropped.has(row) == (show == Show::dropped);
                      },
                      show != Show::dropped};
  if (show == Show::all) {
    changes.label = [&](std::size_t row) -> std::string_view {
      return dropped.has(row) ? "dropped" : missing.has(row) ? "missing" : "kept";
    };
  }
  io::rewrite(file.source, file.input(), changes,
              [&](std::string_view bytes) { out.file_bytes(bytes); });
}

}  // namespace

Writer clean_column(FileJob& job, const CleanRequest& request) {
  check_combination(request.rules);
  const auto file = std::make_shared<const ReadingFile>(job, request.columns);
  Cleaned found = solve_clean(file->table, request.rules, job);
  if (job.request.wants_picture) job.picture = picture_of(file->table, found, Detail::whole, job);
  if (job.request.length_only) return job.length_writer(found.length);
  return [&job, &request, file, found = std::move(found)](Output& out) {
    job.request.format == Format::json ? write_json(out, *file, found)
                                       : write_rows(out, *file, found, request.show);
  };
}

}  // namespace lcis::app
