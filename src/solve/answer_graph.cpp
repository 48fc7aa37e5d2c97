// A backward pass records the latest starts of subsequences of each length. Those that lie on a
// longest one tell whether a prefix can be completed, so the graph is built depth by depth with
// no dead ends.
#include "solve/answer_graph.hpp"

#include <numeric>

#include "solve/pair.hpp"

namespace lcis::core {
namespace {

/// A match. Rows and columns count forward from 1.
struct Match {
  Index row, column;
  Rank value;
};

/// Whether a set of matches has one strictly after a position, in both row and column.
class Beyond {
 public:
  explicit Beyond(Budget& memory) : steps_(memory) {}

  void add(Index row, Index column) {
    if (has(row - 1, column - 1)) return;
    const auto end = first_after(row);
    auto begin = end;
    while (begin != steps_.begin() && std::prev(begin)->second <= column) --begin;
    steps_.emplace(steps_.erase(begin, end), row, column);
  }

  [[nodiscard]] bool has(Index row, Index column) const {
    const auto step = first_after(row);
    return step != steps_.end() && step->second > column;
  }

 private:
  using Steps = Buffer<std::pair<Index, Index>>;

  [[nodiscard]] Steps::const_iterator first_after(Index row) const {
    return std::ranges::partition_point(steps_,
                                        [&](const auto& step) { return step.first <= row; });
  }

  Steps steps_;  // Rows rise and columns fall.
};

/// By length: the latest starts that lie on a longest subsequence, by falling value.
std::vector<Buffer<Match>> critical_starts(const Problem& problem, Goal goal, const Task& task) {
  Context& context = task.context;
  const auto n = static_cast<Index>(problem.x().size());
  const auto m = static_cast<Index>(problem.y().size());
  Buffer<End> journal(task.memory());
  {
    Plan plan = plan_pass(problem, goal.target, n, true, 2 * task.spare, context.options());
    plan.may_go_dense = false;
    if (plan.first == Method::dense) plan.first = Method::sparse;
    Pass pass(problem, true, goal, task);
    pass.row().journal = &journal;
    pass.run(n, plan);
  }
  // Group the ends by length, in place of a sort.
  Buffer<std::size_t> first(std::size_t{goal.target} + 3, 0, task.memory());
  for (const End& end : journal) ++first[end.length + 2];
  std::partial_sum(first.begin(), first.end(), first.begin());
  Buffer<Match> ends(journal.size(), task.memory());
  for (std::size_t e = 0; e < journal.size(); ++e) {
    context.poll_at(e);
    const End& end = journal[e];
    ends[first[end.length + 1]++] = {n + 1 - end.row, m + 1 - end.column,
                                     problem.alphabet - 1 - end.value};
  }
  discard(journal);

  std::vector<Buffer<Match>> starts(std::size_t{goal.target} + 1, Buffer<Match>(task.memory()));
  const Rank step = context.weak() ? 0 : 1;
  for (Index length = goal.target; length > 0; --length) {
    context.poll();
    const auto level = std::span(ends).subspan(first[length], first[length + 1] - first[length]);
    Buffer<Match>& kept = starts[length];
    if (length == goal.target) {
      kept.assign(level.begin(), level.end());
    } else {
      // A start is critical if a critical one of the next length comes before it. Mirroring the
      // positions turns "before" into "beyond".
      const Buffer<Match>& longer = starts[length + 1];
      Match corner{no_column, no_column, longer.back().value + step};
      for (const Match& start : longer) {
        corner = {std::min(corner.row, start.row), std::min(corner.column, start.column),
                  corner.value};
      }
      const auto rest = std::ranges::partition(level, [&](const Match& start) {
        return start.row > corner.row && start.column > corner.column &&
               start.value >= corner.value;
      });
      const std::span near(level.begin(), rest.begin());
      std::ranges::sort(near, {}, &Match::value);
      Beyond before(task.memory());
      auto next = longer.rbegin();
      for (const Match& start : near) {
        for (; next != longer.rend() && next->value + step <= start.value; ++next) {
          before.add(n + 1 - next->row, m + 1 - next->column);
        }
        if (before.has(n + 1 - start.row, m + 1 - start.column)) kept.push_back(start);
      }
    }
    std::ranges::sort(kept, std::greater{}, &Match::value);
  }
  return starts;
}

/// Adds the graph's depths one at a time.
class Builder {
 public:
  Builder(const Problem& problem, AnswerGraph& graph, Context& context)
      : problem_(problem),
        graph_(graph),
        context_(context),
        step_(context.weak() ? 0 : 1),
        rows_({problem.x(), problem.alphabet}, context),
        columns_({problem.y(), problem.alphabet}, context),
        nodes_(1, Match{0, 0, 0}, context.memory()),
        next_nodes_(context.memory()),
        edges_(context.memory()),
        moves_(context.memory()) {}

  /// `rest` are the starts of what must still follow the next value; none at the last depth.
  void add_depth(std::span<const Match> rest) {
    const bool root = graph_.first_node.size() == 2;
    Match corner{no_column, no_column, root ? 0 : nodes_.front().value + step_};
    for (const Match& node : nodes_) {
      corner = {std::min(corner.row, node.row), std::min(corner.column, node.column), corner.value};
    }
    Beyond completions(context_.memory());
    if (rest.empty()) completions.add(no_column, no_column);
    const Rank end = rest.empty() ? problem_.alphabet : rest.front().value + 1 - step_;
    auto start = rest.begin();
    // Values fall, so that the starts that may follow only grow in number.
    for (Rank value = end; value-- > corner.value;) {
      context_.poll_at(value);
      for (; start != rest.end() && start->value >= value + step_; ++start) {
        completions.add(start->row, start->column);
      }
      if (completions.has(rows_.next(value, corner.row), columns_.next(value, corner.column))) {
        add_edges(value, root, completions);
      }
    }
    store_depth();
  }

 private:
  struct Edge {
    Index from, to;
  };

  void add_edges(Rank value, bool root, const Beyond& completions) {
    context_.poll();
    moves_.clear();
    for (Index from = 0; from < nodes_.size(); ++from) {
      const Match& node = nodes_[from];
      if (!root && node.value + step_ > value) break;
      if (!completions.has(node.row + 1, node.column + 1)) continue;
      const Index row = rows_.next(value, node.row);
      const Index column = columns_.next(value, node.column);
      if (completions.has(row, column))
        moves_.emplace_back(std::uint64_t{row} << 32U | column, from);
    }
    std::ranges::sort(moves_);
    for (std::size_t move = 0; move < moves_.size(); ++move) {
      const auto [place, from] = moves_[move];
      if (move == 0 || place != moves_[move - 1].first) {
        next_nodes_.push_back({static_cast<Index>(place >> 32U), static_cast<Index>(place), value});
      }
      edges_.push_back({from, static_cast<Index>(next_nodes_.size() - 1)});
    }
  }

  /// Turns the new nodes round, so that they rise by value, and files the edges by their source.
  void store_depth() {
    const std::size_t last_node = graph_.value.size() + next_nodes_.size() - 1;
    if (last_node >= no_column) throw LimitError("the answers have too many distinct prefixes");
    const std::size_t source = graph_.first_edge.size() - 1;
    graph_.first_edge.resize(source + nodes_.size() + 1, 0);
    std::size_t* first = &graph_.first_edge[source];
    for (const Edge& edge : edges_) ++first[edge.from + 1];
    std::partial_sum(first, first + nodes_.size() + 1, first);
    graph_.edges.resize(graph_.edges.size() + edges_.size());
    Buffer<std::size_t> unfilled(first + 1, first + nodes_.size() + 1, context_.memory());
    for (const Edge& edge : edges_) {
      graph_.edges[--unfilled[edge.from]] = static_cast<Index>(last_node - edge.to);
    }
    nodes_.assign(next_nodes_.rbegin(), next_nodes_.rend());
    for (const Match& node : nodes_) graph_.value.push_back(problem_.original_rank(node.value));
    graph_.first_node.push_back(static_cast<Index>(graph_.value.size()));
    next_nodes_.clear();
    edges_.clear();
  }

  const Problem& problem_;
  AnswerGraph& graph_;
  Context& context_;
  Rank step_;  // The least rise from one value to the next.
  Columns rows_, columns_;
  Buffer<Match> nodes_, next_nodes_;
  Buffer<Edge> edges_;
  Buffer<std::pair<std::uint64_t, Index>> moves_;
};

}  // namespace

AnswerGraph build_answer_graph(const Problem& problem, const Task& task) {
  AnswerGraph graph(task.memory());
  graph.length = solve_pair(problem, false, task.stage(0.2)).length;
  graph.value = {0};
  graph.first_edge = {0};
  graph.first_node = {0, 1};
  if (graph.length > 0) {
    const Problem narrowed =
        narrow(problem, Bounds(problem, task), {graph.length, graph.length}, task);
    const Bounds bounds(narrowed, task);
    const auto starts = critical_starts(narrowed, {&bounds, graph.length}, task.stage(0.4));
    Builder builder(narrowed, graph, task.context);
    for (Index rest = graph.length; rest-- > 0;) {
      builder.add_depth(starts[rest]);
      task.context.advance(task.share * 0.35 / graph.length);
    }
  }
  graph.first_edge.resize(graph.value.size() + 1, graph.edges.size());
  return graph;
}

}  // namespace lcis::core
