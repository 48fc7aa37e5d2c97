#include "batch/lockstep.hpp"

#include <cmath>
#include <numeric>

#include "base/compiler.hpp"
#include "batch/kernels.hpp"

namespace lcis::core {
namespace {

constexpr std::size_t most_covers_per_value = 32;
/// With fewer, a profile takes no longer than lining the sequences up.
constexpr std::size_t fewest_keys = 96;
constexpr std::size_t line_slack = 32;  // For line_aligned.

double pass_cycles(double visits, double rows) { return 15 * visits + 3 * rows; }

/// The last value so far in any range of keys.
class LastValues {
 public:
  LastValues(std::size_t keys, Budget& memory) : keys_(keys), tree_(2 * keys, 0, memory) {}

  void add(std::size_t key, std::uint16_t value) {
    for (std::size_t at = keys_ + key; at > 0; at /= 2) tree_[at] = value;
  }

  /// 0 if there is none.
  [[nodiscard]] std::uint16_t within(std::size_t low, std::size_t end) const {
    std::uint16_t last = 0;
    for (low += keys_, end += keys_; low < end; low = (low + 1) / 2, end /= 2)
      last = std::max({last, tree_[low], tree_[end - 1]});
    return last;
  }

 private:
  std::size_t keys_;
  Buffer<std::uint16_t> tree_;
};

/// In the order sought.
Buffer<detail::Key> distinct_keys(std::span<const QueryValue> values, Context& context) {
  Buffer<detail::Key> keys(context.memory());
  for (const QueryValue& value : values) keys.push_back(value.key);
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  if (context.options().decreasing) std::ranges::reverse(keys);
  return keys;
}

bool link_values(std::span<const QueryValue> values, QueryGraph& graph, Context& context) {
  auto& [numbers, key_count, nodes, floor_ends, covers] = graph;
  floor_ends.assign(std::ranges::max(values, {}, &QueryValue::floor).floor + 1, 0);
  for (const QueryValue& value : values) ++floor_ends[value.floor];
  std::exclusive_scan(floor_ends.begin(), floor_ends.end(), floor_ends.begin(), std::uint16_t{1});
  nodes.assign(values.size() + 1, {});
  Buffer<std::uint16_t> node_of(values.size() + 1, 0, context.memory());  // Values count from 1.
  LastValues last(key_count, context.memory());
  std::size_t allowed = most_covers_per_value * values.size();
  for (std::size_t p = 1; p <= values.size(); ++p) {
    const QueryValue& value = values[p - 1];
    node_of[p] = floor_ends[value.floor]++;
    LockstepNode& node = nodes[node_of[p]];
    numbers.find({&value.key, 1}, &node.key);
    node.last_copy = node_of[last.within(node.key, node.key + 1U)];
    node.first_cover = static_cast<std::uint32_t>(covers.size());
    const std::size_t end = node.key + (context.weak() ? 1U : 0U);
    std::size_t cover = last.within(0, end);
    for (; cover != 0; cover = last.within(nodes[node_of[cover]].key + 1U, end)) {
      if (allowed-- == 0) return false;
      if (values[cover - 1].ceiling >= value.floor) covers.push_back(node_of[cover]);
    }
    while (covers.size() % cover_group != 0) covers.push_back(0);
    node.end_cover = static_cast<std::uint32_t>(covers.size());
    last.add(node.key, static_cast<std::uint16_t>(p));
  }
  return true;
}

}  // namespace

std::optional<QueryGraph> QueryGraph::of(std::span<const QueryValue> values, Context& context) {
  if (values.size() > most_values) return std::nullopt;
  Budget& memory = context.memory();
  QueryGraph graph{KeyTable(values, memory), 0, Buffer<LockstepNode>(memory),
                   Buffer<std::uint16_t>(memory), Buffer<std::uint16_t>(memory)};
  for (const detail::Key key : distinct_keys(values, context))
    graph.numbers.add(key, static_cast<std::uint16_t>(graph.key_count++));
  if (!link_values(values, graph, context)) return std::nullopt;
  return graph;
}

std::size_t Lockstep::lanes() { return batch_kernels().vector_bytes; }

double Lockstep::cycles_worth(std::span<const QueryValue> values, std::size_t query_size,
                              Context& context) {
  if (values.size() > QueryGraph::most_values) return 0;
  const auto size = static_cast<double>(query_size);
  const double cycles = std::sqrt(size);  // What a profile takes beyond looking its keys up.
  // For each value of each sequence. A value is visited for about 0.7 of its lengths.
  double visits = 0;
  for (const QueryValue& value : values) visits += value.ceiling - value.floor;
  visits *= 0.7 / (size * static_cast<double>(lanes()));
  // A visit reads about 7 covers, and the deepest lane has over twice the query's occurrences.
  const auto is_quick = [&](std::size_t keys) {
    const double repeats = static_cast<double>(values.size()) / static_cast<double>(keys);
    return keys >= fewest_keys && visits * pass_cycles(1, 7 + 2.3 * repeats) <= cycles;
  };
  return is_quick(values.size()) && is_quick(distinct_keys(values, context).size()) ? cycles : 0;
}

Lockstep::Lockstep(const QueryGraph& graph, double cycles, std::size_t room, Context& context)
    : graph_(&graph),
      cycles_(cycles),
      room_(room),
      context_(&context),
      table_rows_(graph.key_count | 1U),  // So that a key's rows fall in different sets of a cache.
      counts_(graph.key_count, 0, context.memory()),
      depths_(graph.key_count, 0, context.memory()),
      numbers_(context.memory()),
      occurrences_(context.memory()),
      ends_(context.memory()),
      live_(context.memory()) {}

void Lockstep::clear() {
  const std::size_t width = lanes();
  std::uint16_t* const rows = line_aligned(occurrences_.data());
  for (std::size_t key = 0; key < depths_.size(); ++key) {
    for (auto nth = static_cast<std::size_t>(std::exchange(depths_[key], 0)); nth-- > 0;)
      std::fill_n(rows + (nth * table_rows_ + key) * width, width, 0);
  }
}

bool Lockstep::add_tables() {
  const std::size_t more = tables_ + tables_ / 2 + 1;
  const std::size_t each = table_rows_ * lanes();
  // A key that is much more frequent than the rest would leave the tables nearly empty.
  const std::size_t most = std::min(room_ / 4, 64 * graph_->nodes.size() * lanes());
  if (more * each > most) return false;
  Buffer<std::uint16_t> grown(more * each + line_slack, context_->memory());
  std::ranges::fill(grown, 0);
  std::copy_n(line_aligned(occurrences_.data()), tables_ * each, line_aligned(grown.data()));
  occurrences_.swap(grown);
  tables_ = more;
  return true;
}

/// Only the values that the query has count as positions. It fetches the next sequence meanwhile.
bool Lockstep::lay_out(detail::KeySpan other, detail::KeySpan next, std::size_t lane) {
  if (other.size() > INT16_MAX) return false;
  numbers_.resize(other.size());
  const std::size_t count = graph_->numbers.find(other, numbers_.data());
  const std::size_t width = lanes();
  const detail::Key* const ahead = (next.size() < count ? other : next).data();
  std::size_t m = 0;
  do {
    std::uint16_t* const rows = line_aligned(occurrences_.data());
    LCIS_UNROLL(4)
    for (; m < count; ++m) {
      prefetch(ahead + m);
      const std::size_t key = numbers_[m];
      const auto nth = static_cast<std::size_t>(counts_[key]);
      if (nth == tables_) break;
      counts_[key] = static_cast<std::int16_t>(nth + 1);
      rows[(nth * table_rows_ + key) * width + lane] = static_cast<std::uint16_t>(m + 1);
    }
  } while (m < count && add_tables());
  for (std::size_t key = 0; key < counts_.size(); ++key)
    depths_[key] = std::max(depths_[key], std::exchange(counts_[key], 0));
  return m == count;
}

/// The lanes that are still open share the cost of a pass, until each has spent its `cycles`. A few
/// pay less than their share, since they would cost other engines more than the usual.
void Lockstep::run_passes(std::span<std::size_t> lengths, double cycles) {
  const QueryGraph& graph = *graph_;
  ends_.resize(2 * graph.nodes.size() * lanes() + line_slack);
  std::fill_n(line_aligned(ends_.data()), lanes(), never);
  live_.clear();
  std::array<std::uint16_t, most_lanes> earliest{};
  LockstepPass pass{graph.nodes.data(),
                    graph.covers.data(),
                    line_aligned(occurrences_.data()),
                    table_rows_,
                    depths_.data(),
                    line_aligned(ends_.data()),
                    {},
                    1,
                    0,
                    earliest.data()};
  for (std::size_t length = 0, open = lengths.size(); open > 0 && cycles > 0; ++length) {
    context_->poll();
    const std::uint16_t end = graph.floor_ends[std::min(length, graph.floor_ends.size() - 1)];
    for (std::uint16_t node = pass.first_new; node < end; ++node) live_.push_back(node);
    pass.live = live_;
    const auto rows = static_cast<double>(batch_kernels().lockstep_pass(pass));
    cycles -= pass_cycles(static_cast<double>(live_.size()), rows) /
              static_cast<double>(std::max(open, lanes() / 2));
    std::erase(live_, 0);
    pass.first_new = end;
    pass.start = never;
    for (std::size_t lane = 0; lane < lengths.size(); ++lane) {
      if (earliest[lane] != never || lengths[lane] != unsettled) continue;
      lengths[lane] = length < context_->options().min_length ? 0 : length;
      --open;
    }
  }
}

void Lockstep::operator()(detail::KeySpans others, std::span<std::size_t> lengths) {
  clear();
  std::size_t values = 0;
  for (std::size_t lane = 0; lane < lengths.size(); ++lane) {
    if (!lay_out(others[lane], others[std::min(lane + 1, others.size() - 1)], lane)) return;
    values += others[lane].size();
  }
  const double size = static_cast<double>(values) / static_cast<double>(lengths.size());
  run_passes(lengths, cycles_ * size);
}

}  // namespace lcis::core
