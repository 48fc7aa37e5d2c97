// The jobs of counting and listing every answer. One input has the same increasing subsequences as
// it shares with itself.
#include "lcis/answers.hpp"

#include "app/jobs.hpp"
#include "app/subsequence.hpp"

namespace lcis::app {

Writer count_answers(FileJob& job) {
  job.read_all();
  const io::ColumnKeys keys = job.keys();
  std::string digits = job.search([&](const Options& options) {
    return lcis::count(keys.spans().front(), keys.spans().back(), options);
  });
  return job.figure_writer("count", std::move(digits));
}

Writer list_answers(FileJob& job, std::uint64_t limit) {
  job.read_all();
  const io::ColumnKeys keys = job.keys();
  const Answers answers = job.search([&](const Options& options) {
    return lcis::find_all(keys.spans().front(), keys.spans().back(), options);
  });
  return [&job, answers, limit](Output& out) {
    std::uint64_t number = 0;
    for (auto answer = answers.begin(); answer != Answers::end() && number < limit; ++answer)
      write_subsequence(out, job, *answer, ++number);
  };
}

}  // namespace lcis::app
