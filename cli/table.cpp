// lcis table
#include "lcis/find.hpp"
#include "run.hpp"

namespace lcis::cli {

void run_table(Run& run) {
  run.read_all();
  const io::ColumnKeys keys = run.keys();
  const auto f = run.solve(
      [&](const Options& options) { return table(keys.spans()[0], keys.spans()[1], options); });
  const bool json = run.arguments.format == Format::json;
  if (json) run.out << "{\"table\":";
  run.out.matrix(run.arguments.format, f.size(), run.inputs[1].size(),
                 [&](std::size_t i, std::size_t j) { run.out << f[i][j]; });
  if (json) run.out << "}\n";
}

}  // namespace lcis::cli
