// The job of answering a programming contest's input.
#include "app/jobs.hpp"
#include "lcis/find.hpp"

namespace lcis::app {
namespace {

struct ContestAnswer {
  std::size_t length;
  std::vector<std::size_t> indices{};  ///< Of its values in the whole input, if they are wanted.
};

}  // namespace

Writer judge(FileJob& job, io::ContestLayout layout, bool has_many_cases) {
  job.read_all();
  const auto cases = io::cut_contest(job.inputs[0], layout, has_many_cases);
  const io::ColumnKeys keys = job.keys();
  std::vector<ContestAnswer> answers;
  for (const io::ContestCase& next : cases) {
    std::vector inputs{keys.spans()[0].subspan(next.x, next.n)};
    if (layout != io::ContestLayout::one_input)
      inputs.push_back(keys.spans()[0].subspan(next.y, next.m));
    answers.push_back(job.search([&](const Options& options) -> ContestAnswer {
      if (job.request.length_only) return {length_many(inputs, options)};
      Result result = find_many(inputs, options);
      for (std::size_t& index : result.indices[0]) index += next.x;
      return {result.size(), std::move(result.indices[0])};
    }));
  }
  return [&job, answers = std::move(answers)](Output& out) {
    out.join(answers.size(), '\n', [&](std::size_t c) {
      out << answers[c].length << '\n';
      if (job.request.length_only) return;
      out.values(job.inputs[0].columns[0], answers[c].indices, ' ', Format::text);
      out << '\n';
    });
  };
}

}  // namespace lcis::app
