#include "lcis/answers.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include "engines/engine.hpp"
#include "solve/answer_graph.hpp"
#include "solve/rank.hpp"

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
    set->columns.emplace_back(core::Strand{input, set->ranked.alphabet}, set->context);
  }
  if (options.decreasing) {  // Ranks are flipped, so the smallest value has the last edge.
    const core::AnswerGraph& graph = set->graph;
    for (std::size_t node = 0; node < graph.value.size(); ++node) {
      std::reverse(set->graph.edges.data() + graph.first_edge[node],
                   set->graph.edges.data() + graph.first_edge[node + 1]);
    }
  }
  set->context.finish(core::instruction_set());
  set->context.release_caller();
  return Answers(std::move(set));
}

std::string detail::count_in_keys(KeySpans inputs, const Options& options) {
  using boost::multiprecision::cpp_int;
  AnswerSet set(inputs, options);
  const core::AnswerGraph& graph = set.graph;
  const auto width = [&](std::size_t depth) {
    return graph.first_node[depth + 1] - graph.first_node[depth];
  };
  std::vector<cpp_int> below(width(graph.length), 1);  // The paths from each node of a depth.
  std::vector<cpp_int> above;
  for (std::size_t depth = graph.length; depth-- > 0;) {
    const std::size_t bytes = (width(depth) + below.size()) * (msb(below.front()) / 8 + 32);
    set.context.memory().charge(bytes);
    above.resize(width(depth));
    for (std::size_t n = 0; n < above.size(); ++n) {
      set.context.poll();
      const std::size_t node = graph.first_node[depth] + n;
      above[n] = 0;
      for (std::size_t e = graph.first_edge[node]; e < graph.first_edge[node + 1]; ++e) {
        above[n] += below[graph.edges[e] - graph.first_node[depth + 1]];
      }
    }
    below.swap(above);
    set.context.memory().refund(bytes);
  }
  std::string digits = below.front().str();
  set.context.finish(core::instruction_set());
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
