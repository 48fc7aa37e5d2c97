// lcis pairwise
#include "lcis/pairwise.hpp"
#include "lcis/find.hpp"
#include "run.hpp"

namespace lcis::cli {
namespace {

struct Collection {
  std::vector<io::KeySpan> sequences;
  std::vector<std::string> names;
};

Collection collect(const Run& run, const io::ColumnKeys& keys, std::size_t first,
                   std::size_t last) {
  Collection collection;
  for (std::size_t s = first; s < last; ++s) {
    const io::KeySpan all = keys.spans()[s];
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

/// The length of each one's own longest increasing subsequence.
std::vector<std::size_t> own_lengths(Run& run, const Collection& collection) {
  std::vector<std::size_t> lengths;
  const Options options{.weak = run.arguments.options.weak,
                        .decreasing = run.arguments.options.decreasing,
                        .threads = 1};
  for (const io::KeySpan sequence : collection.sequences)
    lengths.push_back(length(sequence, options));
  return lengths;
}

}  // namespace

void run_pairwise(Run& run) {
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
  const Metric metric = run.arguments.metric;
  const auto write_length = [&](std::size_t r, std::size_t c) { out << matrix(r, c); };
  if (format == Format::json) {
    out << "{\"rows\":";
    out.array(matrix.rows, [&](std::size_t r) { out.text(rows.names[r], format); });
    out << ",\"columns\":";
    out.array(matrix.columns, [&](std::size_t c) { out.text(columns.names[c], format); });
    out << ",\"lengths\":";
    out.matrix(format, matrix.rows, matrix.columns, write_length);
    if (metric != Metric::length)
      out << (metric == Metric::distance ? ",\"distances\":" : ",\"similarities\":");
  } else if (format == Format::csv) {
    out << "input";
    for (const std::string& name : columns.names) (out << ',').text(name, format);
    out << '\n';
  }
  if (metric != Metric::length) {
    const auto down = own_lengths(run, rows);
    const auto across = within ? down : own_lengths(run, columns);
    const auto write_ratio = [&](std::size_t r, std::size_t c) {
      const auto most = static_cast<double>(std::max(down[r], across[c]));
      const double similarity = most > 0 ? static_cast<double>(matrix(r, c)) / most : 1;
      out << fmt::format("{}", metric == Metric::distance ? 1 - similarity : similarity);
    };
    out.matrix(format, matrix.rows, matrix.columns, write_ratio, rows.names);
  } else if (format != Format::json) {
    out.matrix(format, matrix.rows, matrix.columns, write_length, rows.names);
  }
  if (format == Format::json) out << "}\n";
}

}  // namespace lcis::cli
