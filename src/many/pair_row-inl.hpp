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
  const auto following = [&](std::size_t at) {
    return hn::IfThenElseZero(hn::Gt(hn::LoadU(d, row.values + at), above),
                              hn::LoadU(d, row.lengths + at));
  };
  auto bests = hn::Zero(d);
  std::int16_t best = 0;
  // Reading on past a stretch does no harm, since those columns count already.
  for (std::size_t t = row.matches.size(), end = row.columns; t-- > 0; end = row.matches[t]) {
    for (std::size_t at = row.matches[t]; at < end; at += hn::Lanes(d))
      bests = hn::Max(bests, following(at));
    if (!hn::AllFalse(d, hn::Gt(bests, hn::Set(d, best))))
      best = hn::GetLane(hn::MaxOfLanes(d, bests));
    row.out[t] = static_cast<std::int16_t>(best + 1);
  }
  for (std::size_t t = 0; t < row.matches.size(); ++t) row.lengths[row.matches[t] - 1] = row.out[t];
}

}  // namespace lcis::core::HWY_NAMESPACE
