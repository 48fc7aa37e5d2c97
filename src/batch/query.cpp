#include "batch/query.hpp"

#include "lis/lengths.hpp"

namespace lcis::core {

Buffer<QueryValue> usable_values(detail::KeySpan query, Context& context) {
  using detail::Key;
  Buffer<QueryValue> values(context.memory());
  Buffer<Index> ending(query.size(), context.memory());
  if (increasing_lengths(query, ending, context) < context.options().min_length) return values;
  const auto least = static_cast<Index>(context.options().min_length);
  Buffer<Key> mirrored(query.size(), context.memory());
  std::transform(query.rbegin(), query.rend(), mirrored.begin(), [](Key key) { return ~key; });
  Buffer<Index> starting(query.size(), context.memory());  // Last first.
  increasing_lengths(mirrored, starting, context);

  Buffer<Key>& rising = mirrored;  // The keys so far with none below them since.
  rising.clear();
  for (std::size_t i = 0; i < query.size(); ++i) {
    context.poll_at(i);
    const Index floor = least - std::min(least, starting[query.size() - 1 - i]);
    if (floor >= ending[i]) continue;
    const Key key = context.options().decreasing ? ~query[i] : query[i];
    while (!rising.empty() && rising.back() > key) rising.pop_back();
    // In strict order, its earlier last_copy then serves wherever it does.
    if (!context.weak() && !rising.empty() && rising.back() == key) continue;
    rising.push_back(key);
    values.push_back({query[i], floor, ending[i]});
  }
  return values;
}

}  // namespace lcis::core
