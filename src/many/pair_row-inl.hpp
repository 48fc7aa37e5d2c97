// The paper's loop from right to left, with the columns between two matches taken as vectors:
//
//     best = 0
//     for each column j, from the last:
//       if y[j] == x: out = best + 1, and then lengths[j] = max(lengths[j], out)
//       if y[j] may follow x: best = max(best, the old lengths[j])
namespace lcis::core::HWY_NAMESPACE {

inline void fill_row(const PairRow& row) {
  const hn::ScalableTag<std::int16_t> d;
  const auto above = hn::Set(d, row.above);
  auto bests = hn::Set(d, row.best);
  // Reading on past a stretch does no harm, since those columns count already.
  const auto take_stretch = [&, values = row.values, lengths = row.lengths](std::size_t at,
                                                                            std::size_t end) {
    for (; at < end; at += hn::Lanes(d)) {
      bests = hn::Max(bests, hn::IfThenElseZero(hn::Gt(hn::LoadU(d, values + at), above),
                                                hn::LoadU(d, lengths + at)));
    }
    return hn::GetLane(hn::MaxOfLanes(d, bests));
  };
  std::size_t end = row.columns;
  for (std::size_t t = row.matches.size(); t-- > 0;) {
    const std::size_t after = row.matches[t] - row.first;
    row.out[t] = static_cast<std::int16_t>(take_stretch(after, std::exchange(end, after)) + 1);
  }
  row.best = take_stretch(0, end);
  for (std::size_t t = 0; t < row.matches.size(); ++t)
    row.lengths[row.matches[t] - row.first - 1] = row.out[t];
}

}  // namespace lcis::core::HWY_NAMESPACE
