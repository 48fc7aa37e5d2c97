// The job of answering a programming contest's input.
#include "app/run.hpp"
#include "lcis/find.hpp"

namespace lcis::app {
namespace {

struct ContestAnswer {
  std::size_t length;
  std::vector<std::size_t> indices{};  ///< Of its values in the whole input, if they are wanted.
};

Writer answer_cases(Run& run) {
  run.read_all();
  const auto cases = io::cut_contest(run.inputs[0], run.request.layout, run.request.cases);
  const io::ColumnKeys keys = run.keys();
  std::vector<ContestAnswer> answers;
  for (const io::ContestCase& next : cases) {
    std::vector inputs{keys.spans()[0].subspan(next.x, next.n)};
    if (run.request.layout != io::ContestLayout::one_input)
      inputs.push_back(keys.spans()[0].subspan(next.y, next.m));
    answers.push_back(run.solve([&](const Options& options) -> ContestAnswer {
      if (run.request.length_only) return {length_many(inputs, options)};
      Result result = find_many(inputs, options);
      for (std::size_t& index : result.indices[0]) index += next.x;
      return {result.size(), std::move(result.indices[0])};
    }));
  }
  return [&run, answers = std::move(answers)](Output& out) {
    out.join(answers.size(), '\n', [&](std::size_t c) {
      out << answers[c].length << '\n';
      if (run.request.length_only) return;
      out.values(run.inputs[0].columns[0], answers[c].indices, ' ', Format::text);
      out << '\n';
    });
  };
}

}  // namespace

Outcome judge(const Request& request, const Listener& listener) {
  return outcome_of(request, listener, answer_cases);
}

}  // namespace lcis::app
