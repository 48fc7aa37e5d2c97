// The word engine (engines/tiny/word.hpp), for one instruction set.
namespace lcis::core::HWY_NAMESPACE {

void words(detail::KeySpan x, detail::KeySpan y, const Options& options, WordAnswer& answer) {
  using Word = std::uint64_t;
  answer.length = 0;
  if (y.empty()) return;
  const hn::CappedTag<detail::Key, 8> d;
  const detail::Key flip = options.decreasing ? -1 : 0;
  const Word all = ~Word{0} >> (word_columns - y.size());
  alignas(64) std::array<detail::Key, word_columns + 8> keys;
  for (std::size_t j = 0; j < y.size(); ++j) keys[j] = y[j] ^ flip;
  std::fill_n(keys.begin() + std::ssize(y), 8, 0);

  std::array<Word, word_columns + 2> ends;
  // previous[k][j]: the column before j in the first subsequence of length k to end there.
  // The extra column takes the writes of rows that end nothing new, which saves a branch.
  std::array<std::array<std::uint8_t, word_columns + 1>, word_columns + 2> previous;
  std::size_t longest = 0;
  ends[1] = 0;
  for (const detail::Key key : x) {
    const auto value = hn::Set(d, key ^ flip);
    Word equal = 0;
    Word below = 0;
    for (std::size_t j = 0; j < y.size(); j += hn::Lanes(d)) {
      const auto columns = hn::Load(d, keys.data() + j);
      equal |= mask_bits(d, hn::Eq(columns, value)) << j;
      below |= mask_bits(d, hn::Lt(columns, value)) << j;
    }
    equal &= all;
    if (equal == 0) continue;
    if (options.weak) below |= equal;
    for (std::size_t k = longest; k > 0 && equal != 0; --k) {
      const Word usable = ends[k] & below;
      // w ^ -w has the bits above the lowest bit of w, and w & -w has that bit alone.
      const Word later = equal & (usable ^ -usable);
      const Word fresh = later & -later & ~ends[k + 1];
      ends[k + 1] |= fresh;
      equal &= ~later;  // Shorter ends in those columns would be of no use.
      previous[k + 1][static_cast<std::size_t>(std::countr_zero(fresh))] =
          static_cast<std::uint8_t>(std::countr_zero(usable));
    }
    ends[1] |= equal;
    if (ends[longest + 1] != 0) ends[++longest + 1] = 0;
  }
  answer.length = longest;
  if (longest == 0) return;
  auto column = static_cast<std::size_t>(std::countr_zero(ends[longest]));
  for (std::size_t k = longest; k > 1; column = previous[k--][column]) {
    assert(previous[k][column] < column && (ends[k - 1] >> previous[k][column] & 1U) != 0);
    answer.values[k - 1] = y[column];
  }
  answer.values[0] = y[column];
}

}  // namespace lcis::core::HWY_NAMESPACE
