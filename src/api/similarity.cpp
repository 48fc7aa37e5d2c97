#include "api/similarity.hpp"

#include "lis/lengths.hpp"

namespace lcis::detail {

std::vector<double> similarities(std::span<const std::size_t> lengths, KeySpans rows,
                                 KeySpans columns, const Options& options) {
  core::Context context(options);
  const auto own_lengths = [&](KeySpans sequences) {
    std::vector<core::Index> alone;
    for (const KeySpan keys : sequences) {
      context.poll();
      alone.push_back(core::increasing_lengths(keys, {}, context));
    }
    return alone;
  };
  const std::vector<core::Index> down = own_lengths(rows);
  const std::vector<core::Index> across = own_lengths(columns);
  std::vector<double> ratios(lengths.size());
  for (std::size_t cell = 0; cell < ratios.size(); ++cell) {
    const core::Index most = std::max(down[cell / across.size()], across[cell % across.size()]);
    ratios[cell] = most > 0 ? static_cast<double>(lengths[cell]) / most : 1;
  }
  return ratios;
}

}  // namespace lcis::detail
