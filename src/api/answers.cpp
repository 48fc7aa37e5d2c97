#include "lcis/answers.hpp"

#include "answers/count.hpp"
#include "answers/graph.hpp"
#include "engines/columns.hpp"
#include "rank/rank.hpp"

namespace lcis {

struct detail::AnswerSet {
  AnswerSet(KeySpans inputs, Options options)
      : context(automatic(std::move(options))), graph(context.memory()) {
    const core::Task task = core::Task::whole(context, core::total_size(inputs));
    ranked = core::rank_keys(inputs, context.options().decreasing, task);
    const auto problem =
        core::reduce_pair(ranked.inputs[0], ranked.inputs[1], ranked.alphabet, task);
    context.note_size(problem.alphabet, problem.matches);
    graph = core::build_answer_graph(problem, task);
  }

  static Options automatic(Options options) {
    options.algorithm = Algorithm::automatic;
    return options;
  }

  core::Context context;
  core::Ranked ranked;
  core::AnswerGraph graph;
  std::vector<core::Columns> columns;  // Of the inputs as given; only for listing.
};

Answers detail::all_in_keys(KeySpans inputs, const Options& options) {
  auto set = std::make_shared<AnswerSet>(inputs, options);
  for (const core::Ranks input : set->ranked.inputs) {
    set->columns.emplace_back(core::Oriented{input, set->ranked.alphabet}, set->context);
  }
  if (options.decreasing) {  // Ranks are flipped, so the smallest value has the last edge.
    const core::AnswerGraph& graph = set->graph;
    for (std::size_t node = 0; node < graph.value.size(); ++node) {
      std::reverse(set->graph.edges.data() + graph.first_edge[node],
                   set->graph.edges.data() + graph.first_edge[node + 1]);
    }
  }
  set->context.finish();
  set->context.release_caller();
  return Answers(std::move(set));
}

std::string detail::count_in_keys(KeySpans inputs, const Options& options) {
  AnswerSet set(inputs, options);
  std::string digits = core::count_paths(set.graph, set.context);
  set.context.finish();
  return digits;
}

std::size_t Answers::length() const { return set_->graph.length; }

Answers::iterator Answers::begin() const {
  iterator first;
  first.set_ = set_;
  first.path_.resize(length());
  first.current_.indices.assign(2, std::vector<std::size_t>(length()));
  first.complete_from(0);
  return first;
}

// path_[d] is the edge taken at depth d. The edge at `depth` stays, and all after it start afresh.
void Answers::iterator::complete_from(std::size_t depth) {
  const core::AnswerGraph& graph = set_->graph;
  for (; depth < path_.size(); ++depth) {
    const core::Index node = graph.edges[path_[depth]];
    for (const std::size_t side : {0U, 1U}) {
      auto& indices = current_.indices[side];
      const auto after = static_cast<core::Index>(depth == 0 ? 0 : indices[depth - 1] + 1);
      indices[depth] = set_->columns[side].next(graph.value[node], after) - 1;
    }
    if (depth + 1 < path_.size()) path_[depth + 1] = graph.first_edge[node];
  }
}

Answers::iterator& Answers::iterator::operator++() {
  const core::AnswerGraph& graph = set_->graph;
  for (std::size_t depth = path_.size(); depth-- > 0;) {
    const std::size_t node = depth == 0 ? 0 : graph.edges[path_[depth - 1]];
    if (++path_[depth] < graph.first_edge[node + 1]) {
      complete_from(depth);
      return *this;
    }
  }
  set_.reset();
  return *this;
}

}  // namespace lcis
