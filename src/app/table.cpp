// The job of showing the paper's table.
#include "app/jobs.hpp"
#include "lcis/find.hpp"

namespace lcis::app {

Writer fill_table(FileJob& job) {
  job.read_all();
  const io::ColumnKeys keys = job.keys();
  auto f = job.search(
      [&](const Options& options) { return table(keys.spans()[0], keys.spans()[1], options); });
  return [&job, f = std::move(f)](Output& out) {
    const bool json = job.request.format == Format::json;
    if (json) out << "{\"table\":";
    out.matrix(job.request.format, f.size(), job.inputs[1].size(),
               [&](std::size_t i, std::size_t j) { out << f[i][j]; });
    if (json) out << "}\n";
  };
}

}  // namespace lcis::app
