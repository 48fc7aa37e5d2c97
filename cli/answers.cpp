// lcis --count and lcis --all
#include "lcis/answers.hpp"

#include "run.hpp"

namespace lcis::cli {

void run_answers(Run& run) {
  run.read_all();
  const io::ColumnKeys keys = run.keys();
  // One input has the same increasing subsequences as it shares with itself.
  const auto x = keys.spans().front();
  const auto y = keys.spans().back();
  if (run.arguments.count) {
    run.out.figure("count",
                   run.solve([&](const Options& options) { return lcis::count(x, y, options); }),
                   run.arguments.format);
    return;
  }
  const Answers answers =
      run.solve([&](const Options& options) { return lcis::find_all(x, y, options); });
  const std::uint64_t limit = run.arguments.limit.value_or(UINT64_MAX);
  std::uint64_t number = 0;
  for (auto answer = answers.begin(); answer != Answers::end() && number < limit; ++answer) {
    write_subsequence(run, *answer, ++number);
  }
}

}  // namespace lcis::cli
