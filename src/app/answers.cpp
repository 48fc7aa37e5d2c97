// The jobs of counting and listing every answer. One input has the same increasing subsequences as
// it shares with itself.
#include "lcis/answers.hpp"

#include "app/subsequence.hpp"

namespace lcis::app {
namespace {

Writer count_all(Run& run) {
  run.read_all();
  const io::ColumnKeys keys = run.keys();
  std::string digits = run.solve([&](const Options& options) {
    return lcis::count(keys.spans().front(), keys.spans().back(), options);
  });
  return figure_writer("count", std::move(digits), run.request.format);
}

Writer list_all(Run& run) {
  run.read_all();
  const io::ColumnKeys keys = run.keys();
  const Answers answers = run.solve([&](const Options& options) {
    return lcis::find_all(keys.spans().front(), keys.spans().back(), options);
  });
  return [&run, answers](Output& out) {
    const std::uint64_t limit = run.request.limit.value_or(UINT64_MAX);
    std::uint64_t number = 0;
    for (auto answer = answers.begin(); answer != Answers::end() && number < limit; ++answer)
      write_subsequence(out, run, *answer, ++number);
  };
}

}  // namespace

Outcome count_answers(const Request& request, const Listener& listener) {
  return outcome_of(request, listener, count_all);
}

Outcome list_answers(const Request& request, const Listener& listener) {
  return outcome_of(request, listener, list_all);
}

}  // namespace lcis::app
