// The lockstep kernel (batch/lockstep_kernel.hpp), for one instruction set.
namespace lcis::core::HWY_NAMESPACE {

std::size_t lockstep_pass(LockstepPass pass) {
  const hn::ScalableTag<std::uint16_t> d;
  struct Row {
    hn::Vec<decltype(d)> low, high;
  };
  const std::size_t half = hn::Lanes(d);
  const auto load = [&](const std::uint16_t* rows, std::size_t row) HWY_ATTR {
    return Row{hn::LoadU(d, rows + 2 * half * row), hn::LoadU(d, rows + 2 * half * row + half)};
  };
  const auto store = [&](const Row& value, std::uint16_t* rows, std::size_t row) HWY_ATTR {
    hn::StoreU(value.low, d, rows + 2 * half * row);
    hn::StoreU(value.high, d, rows + 2 * half * row + half);
  };
  const auto lesser = [](const Row& a, const Row& b) HWY_ATTR {
    return Row{hn::Min(a.low, b.low), hn::Min(a.high, b.high)};
  };
  const auto sum = [](const Row& a, const Row& b) HWY_ATTR {
    return Row{hn::SaturatedAdd(a.low, b.low), hn::SaturatedAdd(a.high, b.high)};
  };
  const auto all = [&](std::uint16_t value) HWY_ATTR {
    return Row{hn::Set(d, value), hn::Set(d, value)};
  };
  const Row none = all(never);
  const Row start = all(pass.start);
  Row earliest = none;
  std::size_t rows_read = 0;
  for (std::uint16_t& entry : pass.live) {
    const std::size_t at = entry;
    const LockstepNode node = pass.nodes[at];
    Row before = start;
    for (std::size_t c = node.first_cover; c < node.end_cover; c += cover_group) {
      const auto cover = [&](std::size_t i) HWY_ATTR {
        return load(pass.ends, std::size_t{2} * pass.covers[c + i]);
      };
      before = lesser(before, lesser(lesser(cover(0), cover(1)), lesser(cover(2), cover(3))));
    }
    const Row stored = load(pass.ends, at < pass.first_new ? 2 * at + 1 : 0);
    const Row reached =
        lesser(before, lesser(stored, load(pass.ends, std::size_t{2} * node.last_copy)));
    store(reached, pass.ends, 2 * at);
    const bool missed = hn::AllTrue(d, hn::Eq(hn::And(reached.low, reached.high), none.low));
    entry = static_cast<std::uint16_t>(at * (missed ? 0 : 1));

    // The distance to an occurrence that comes too soon wraps round, and then the sum saturates.
    const Row from = sum(before, all(1));
    Row distance = none;
    const auto depth = static_cast<std::size_t>(pass.depths[node.key]);
    for (std::size_t nth = 0; nth < depth; ++nth) {
      const Row found = load(pass.occurrences, nth * pass.table_rows + node.key);
      distance = lesser(distance, {hn::Sub(found.low, from.low), hn::Sub(found.high, from.high)});
    }
    const Row next = sum(from, distance);
    store(next, pass.ends, 2 * at + 1);
    earliest = lesser(earliest, next);
    rows_read += node.end_cover - node.first_cover + depth;
  }
  store(earliest, pass.earliest, 0);
  return rows_read;
}

}  // namespace lcis::core::HWY_NAMESPACE
