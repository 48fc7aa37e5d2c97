// The job of comparing many pairs.
#include "lcis/pairwise.hpp"
#include "api/similarity.hpp"
#include "app/jobs.hpp"

namespace lcis::app {
namespace {

struct Collection {
  std::vector<io::KeySpan> sequences;
  std::vector<std::string> names;
};

Collection collect(const FileJob& job, const io::ColumnKeys& keys, std::size_t first,
                   std::size_t last, bool by_rows) {
  Collection collection;
  for (std::size_t s = first; s < last; ++s) {
    const io::KeySpan all = keys.spans()[s];
    if (!by_rows) {
      collection.sequences.push_back(all);
      collection.names.push_back(job.label(s));
      continue;
    }
    const io::Lines& lines = job.inputs[s].lines;
    for (std::size_t begin = 0, end = 0; begin < all.size(); begin = end) {
      while (end < all.size() && lines[end] == lines[begin]) ++end;
      collection.sequences.push_back(all.subspan(begin, end - begin));
      collection.names.push_back(fmt::format("{}:{}", job.inputs[s].name, lines[begin]));
    }
  }
  return collection;
}

struct PairTable {
  std::vector<std::string> rows, columns;  ///< Their names.
  Matrix lengths;
  std::vector<double> ratios{};  ///< The similarities or distances, if they are wanted.
};

void write_pairs(Output& out, const PairTable& table, Format format, Metric metric) {
  const Matrix& matrix = table.lengths;
  const auto write_length = [&](std::size_t r, std::size_t c) { out << matrix(r, c); };
  const auto write_ratio = [&](std::size_t r, std::size_t c) {
    out << fmt::format("{}", table.ratios[r * matrix.columns + c]);
  };
  if (format == Format::json) {
    out << "{\"rows\":";
    out.array(matrix.rows, [&](std::size_t r) { out.text(table.rows[r], format); });
    out << ",\"columns\":";
    out.array(matrix.columns, [&](std::size_t c) { out.text(table.columns[c], format); });
    out << ",\"lengths\":";
    out.matrix(format, matrix.rows, matrix.columns, write_length);
    if (metric != Metric::length)
      out << (metric == Metric::distance ? ",\"distances\":" : ",\"similarities\":");
  } else if (format == Format::csv) {
    out << "input";
    for (const std::string& name : table.columns) (out << ',').text(name, format);
    out << '\n';
  }
  if (metric != Metric::length) {
    out.matrix(format, matrix.rows, matrix.columns, write_ratio, table.rows);
  } else if (format != Format::json) {
    out.matrix(format, matrix.rows, matrix.columns, write_length, table.rows);
  }
  if (format == Format::json) out << "}\n";
}

}  // namespace

Writer compare_pairs(FileJob& job, const PairsRequest& request) {
  job.read_all();
  const io::ColumnKeys keys = job.keys();
  const std::size_t split = job.inputs.size() - request.against;
  const bool within = request.against == 0;
  const Collection rows = collect(job, keys, 0, split, request.rows);
  const Collection columns =
      within ? rows : collect(job, keys, split, job.inputs.size(), request.rows);
  PairTable table{rows.names, columns.names, job.search([&](const Options& options) {
                    return within ? pairwise(rows.sequences, options)
                                  : pairwise(rows.sequences, columns.sequences, options);
                  })};
  if (request.metric != Metric::length)
    table.ratios = detail::similarities(table.lengths.lengths, rows.sequences, columns.sequences,
                                        job.options());
  if (request.metric == Metric::distance) {
    for (double& ratio : table.ratios) ratio = 1 - ratio;
  }
  return [&job, &request, table = std::move(table)](Output& out) {
    write_pairs(out, table, job.request.format, request.metric);
  };
}

}  // namespace lcis::app
