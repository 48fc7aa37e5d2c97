// lcis judge
#include "lcis/find.hpp"
#include "run.hpp"

namespace lcis::cli {

void run_judge(Run& run) {
  run.read_all();
  const io::Input& input = run.inputs[0];
  const auto cases = io::cut_contest(input, run.arguments.layout, run.arguments.cases);
  const io::ColumnKeys keys = run.keys();
  Output& out = run.out;
  out.join(cases.size(), '\n', [&](std::size_t c) {
    const io::ContestCase& next = cases[c];
    const auto x = keys.spans()[0].subspan(next.x, next.n);
    const auto y = keys.spans()[0].subspan(next.y, next.m);
    if (run.arguments.length) {
      out << run.solve([&](const Options& options) { return lcis::length(x, y, options); }) << '\n';
      return;
    }
    const Result result =
        run.solve([&](const Options& options) { return lcis::find(x, y, options); });
    out << result.size() << '\n';
    out.join(result.size(), ' ', [&](std::size_t t) {
      out.value(input.columns[0], next.x + result.indices[0][t], Format::text);
    });
    out << '\n';
  });
}

}  // namespace lcis::cli
