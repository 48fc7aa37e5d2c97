// lcis table and lcis pairwise, which both print a matrix.
#include "lcis/find.hpp"
#include "lcis/pairwise.hpp"
#include "run.hpp"

namespace lcis::cli {
namespace {

/// Writes rows of numbers. In CSV, `label(row)` may write a first field and its comma.
template <class Cell, class Label>
void write_rows(Output& out, Format format, std::size_t rows, std::size_t columns, Cell cell,
                Label label) {
  if (format == Format::json) {
    return out.array(rows, [&](std::size_t r) {
      out.array(columns, [&](std::size_t c) { out << cell(r, c); });
    });
  }
  for (std::size_t r = 0; r < rows; ++r) {
    if (format == Format::csv) label(r);
    out.join(columns, format == Format::csv ? ',' : ' ', [&](std::size_t c) { out << cell(r, c); });
    out << '\n';
  }
}

struct Collection {
  std::vector<detail::KeySpan> sequences;
  std::vector<std::string> names;
};

Collection collect(const Run& run, const io::ColumnKeys& keys, std::size_t first,
                   std::size_t last) {
  Collection collection;
  for (std::size_t s = first; s < last; ++s) {
    const detail::KeySpan all = keys.spans()[s];
    if (!run.arguments.rows) {
      collection.sequences.push_back(all);
      collection.names.push_back(run.label(s));
      continue;
    }
    const io::Lines& lines = run.inputs[s].lines;
    for (std::size_t begin = 0, end = 0; begin < all.size(); begin = end) {
      while (end < all.size() && lines[end] == lines[begin]) ++end;
      collection.sequences.push_back(all.subspan(begin, end - begin));
      collection.names.push_back(fmt::format("{}:{}", run.inputs[s].name, lines[begin]));
    }
  }
  return collection;
}

}  // namespace

Status run_table(Run& run) {
  run.read_all();
  const io::ColumnKeys keys = run.keys();
  const auto f = run.solve(
      [&](const Options& options) { return table(keys.spans()[0], keys.spans()[1], options); });
  const bool json = run.arguments.format == Format::json;
  if (json) run.out << "{\"table\":";
  write_rows(
      run.out, run.arguments.format, f.size(), run.inputs[1].size(),
      [&](std::size_t i, std::size_t j) { return f[i][j]; }, [](std::size_t /*row*/) {});
  if (json) run.out << "}\n";
  return success;
}

Status run_pairwise(Run& run) {
  run.read_all();
  const io::ColumnKeys keys = run.keys();
  const std::size_t split = run.inputs.size() - run.arguments.against;
  const bool within = run.arguments.against == 0;
  const Collection rows = collect(run, keys, 0, split);
  const Collection columns = within ? rows : collect(run, keys, split, run.inputs.size());
  const Matrix matrix = run.solve([&](const Options& options) {
    return within ? pairwise(rows.sequences, options)
                  : pairwise(rows.sequences, columns.sequences, options);
  });
  Output& out = run.out;
  const Format format = run.arguments.format;
  if (format == Format::json) {
    out << "{\"rows\":";
    out.array(matrix.rows, [&](std::size_t r) { out.text(rows.names[r], format); });
    out << ",\"columns\":";
    out.array(matrix.columns, [&](std::size_t c) { out.text(columns.names[c], format); });
    out << ",\"lengths\":";
  } else if (format == Format::csv) {
    out << "input";
    for (const std::string& name : columns.names) (out << ',').text(name, format);
    out << '\n';
  }
  write_rows(out, format, matrix.rows, matrix.columns, std::cref(matrix), [&](std::size_t r) {
    out.text(rows.names[r], format);
    out << ',';
  });
  if (format == Format::json) out << "}\n";
  return success;
}

}  // namespace lcis::cli
