// A graph whose paths are the distinct longest common increasing subsequences.
#pragma once

#include "pair/problem.hpp"

namespace lcis::core {

/// A node is where a prefix of an answer ends, when each value takes its earliest position. That
/// position follows from the values, so distinct answers and paths from node 0 are one to one.
/// Every path has `length` edges. Nodes are numbered by depth, and edges rise by value.
struct AnswerGraph {
  explicit AnswerGraph(Budget& memory)
      : value(memory), first_edge(memory), edges(memory), first_node(memory) {}

  Index length = 0;
  Buffer<Rank> value;              ///< By node, in the caller's ranks.
  Buffer<std::size_t> first_edge;  ///< By node, and one more.
  Buffer<Index> edges;             ///< The node that each leads to.
  Buffer<Index> first_node;        ///< By depth, and one more.
};

AnswerGraph build_answer_graph(const Problem& problem, const Task& task);

}  // namespace lcis::core
