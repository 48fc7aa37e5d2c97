// A backward pass records the latest starts of subsequences of each length. They tell whether a
// prefix can be completed, so the graph is built depth by depth with no dead ends.
#include "answers/graph.hpp"

#include <numeric>

#include "pair/pass.hpp"
#include "pair/search.hpp"

namespace lcis::core {
namespace {

/// A match. Rows and columns count forward from 1.
struct Match {
  Index row, column;
  Rank value;
};

/// Whether a set of matches has one strictly after a position, in both row and column.
class LaterMatches {
 public:
  explicit LaterMatches(Budget& memory) : steps_(memory) {}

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

/// The latest starts of subsequences, grouped by their length.
class Starts {
 public:
  Starts(const Problem& problem, Goal goal, const Task& task)
      : first_(std::size_t{goal.target} + 3, 0, task.memory()), starts_(task.memory()) {
    const auto n = static_cast<Index>(problem.x().size());
    const auto m = static_cast<Index>(problem.y().size());
    Plan plan = plan_pass(problem, goal.target, n, task.context.options());
    plan.may_go_dense = false;
    if (plan.first == Method::dense) plan.first = Method::threshold;
    Journal journal(task.memory(), SIZE_MAX);
    Pass({problem.x(), problem.alphabet, true}, {problem.y(), problem.alphabet, true}, goal, plan,
         journal, task)
        .advance(n);
    const auto all = [](Index /*lowest*/) { return ~0U; };
    journal.each_backward(task.context, all,
                          [&](Index, Index length, auto) { ++first_[length + 2]; });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    starts_.resize(first_.back());
    journal.each_backward(task.context, all, [&](Index row, Index length, auto column_with) {
      const Rank value = problem.x()[n - row];
      starts_[first_[length + 1]++] = {n + 1 - row,
                                       m + 1 - column_with(problem.alphabet - 1 - value), value};
    });
  }

  std::span<Match> of_length(Index length) {
    return std::span(starts_).subspan(first_[length], first_[length + 1] - first_[length]);
  }

 private:
  Buffer<std::size_t> first_;
  Buffer<Match> starts_;
};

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
  void add_depth(std::span<Match> rest) {
    const bool root = graph_.first_node.size() == 2;
    Match corner{no_column, no_column, root ? 0 : nodes_.front().value + step_};
    for (const Match& node : nodes_) {
      corner = {std::min(corner.row, node.row), std::min(corner.column, node.column), corner.value};
    }
    const auto reachable = std::partition(rest.begin(), rest.end(), [&](const Match& start) {
      return start.row > corner.row && start.column > corner.column && start.value >= corner.value;
    });
    rest = {rest.begin(), reachable};
    std::ranges::sort(rest, std::greater{}, &Match::value);
    LaterMatches completions(context_.memory());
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

  void add_edges(Rank value, bool root, const LaterMatches& completions) {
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
    for (const Match& node : nodes_) graph_.value.push_back(node.value);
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
  graph.length =
      solve_pair(problem, false, task.portion(0.2), task.context.options().min_length).length;
  graph.value = {0};
  graph.first_edge = {0};
  graph.first_node = {0, 1};
  if (graph.length > 0) {
    const Problem narrowed =
        narrow(problem, Bounds(problem, task), {graph.length, graph.length}, task);
    const Bounds bounds(narrowed, task);
    Starts starts(narrowed, {&bounds, graph.length}, task.portion(0.4));
    Builder builder(narrowed, graph, task.context);
    for (Index rest = graph.length; rest-- > 0;) {
      builder.add_depth(starts.of_length(rest));
      task.context.advance(task.share * 0.35 / graph.length);
    }
    Buffer<Rank> original(narrowed.alphabet, task.memory());
    std::iota(original.begin(), original.end(), 0);
    narrowed.restore(original);
    problem.restore(original);
    for (Rank& value : std::span(graph.value).subspan(1)) value = original[value];
  }
  graph.first_edge.resize(graph.value.size() + 1, graph.edges.size());
  return graph;
}

}  // namespace lcis::core
