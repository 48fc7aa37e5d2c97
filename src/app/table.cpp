// The job of showing the paper's table.
#include "app/run.hpp"
#include "lcis/find.hpp"

namespace lcis::app {
namespace {

Writer make_table(Run& run) {
  run.read_all();
  const io::ColumnKeys keys = run.keys();
  auto f = run.solve(
      [&](const Options& options) { return table(keys.spans()[0], keys.spans()[1], options); });
  return [&run, f = std::move(f)](Output& out) {
    const bool json = run.request.format == Format::json;
    if (json) out << "{\"table\":";
    out.matrix(run.request.format, f.size(), run.inputs[1].size(),
               [&](std::size_t i, std::size_t j) { out << f[i][j]; });
    if (json) out << "}\n";
  };
}

}  // namespace

Outcome fill_table(const Request& request, const Listener& listener) {
  return outcome_of(request, listener, make_table);
}

}  // namespace lcis::app
