// The dense kernel (engines/dense/kernel.hpp), for one instruction set.
namespace lcis::core::HWY_NAMESPACE {

template <bool weak, class D, class Codes, class Lengths>
HWY_INLINE void dense_cell(D d, Codes x, Codes bound, Codes y, Lengths& length, Lengths& theta) {
  const auto below = hn::RebindMask(d, hn::Lt(y, weak ? bound : x));
  const auto equal = hn::RebindMask(d, hn::Eq(y, x));
  const Lengths before = theta;
  theta = hn::IfThenElse(below, hn::Max(theta, length), theta);
  // When strict, θ does not change at a match, and either copy serves.
  length = hn::IfThenElse(equal, hn::Add(weak ? before : theta, hn::Set(d, 1)), length);
}

template <bool weak, bool recorded, class Length>
void dense_tile(DenseTile<Length> tile) {
  const hn::ScalableTag<Length> d;
  const hn::RebindToSigned<decltype(d)> codes;
  const std::size_t lanes = hn::Lanes(d);
  const std::size_t s = tile.stride;
  const auto one = hn::Set(codes, 1);
  const auto record = [&](hn::Vec<decltype(d)> length) HWY_ATTR {
    if constexpr (recorded)
      hn::StoreU(length, d, std::exchange(tile.history, tile.history + lanes));
  };
  for (std::size_t t = 0; t + lanes <= s; ++t) {
    const auto x0 = hn::LoadU(codes, tile.rows + t);
    const auto x1 = hn::LoadU(codes, tile.rows + t + s);
    const auto x2 = hn::LoadU(codes, tile.rows + t + 2 * s);
    const auto x3 = hn::LoadU(codes, tile.rows + t + 3 * s);
    auto theta0 = hn::LoadU(d, tile.theta + t);
    auto theta1 = hn::LoadU(d, tile.theta + t + s);
    auto theta2 = hn::LoadU(d, tile.theta + t + 2 * s);
    auto theta3 = hn::LoadU(d, tile.theta + t + 3 * s);
    for (std::size_t at = 0; at < tile.depth * lanes; at += lanes) {
      const auto y = hn::Load(codes, tile.columns + at);
      auto length = hn::Load(d, tile.lengths + at);
      dense_cell<weak>(d, x0, hn::Add(x0, one), y, length, theta0);
      record(length);
      dense_cell<weak>(d, x1, hn::Add(x1, one), y, length, theta1);
      record(length);
      dense_cell<weak>(d, x2, hn::Add(x2, one), y, length, theta2);
      record(length);
      dense_cell<weak>(d, x3, hn::Add(x3, one), y, length, theta3);
      record(length);
      hn::Store(length, d, tile.lengths + at);
    }
    hn::StoreU(theta0, d, tile.theta + t);
    hn::StoreU(theta1, d, tile.theta + t + s);
    hn::StoreU(theta2, d, tile.theta + t + 2 * s);
    hn::StoreU(theta3, d, tile.theta + t + 3 * s);
  }
}

void narrow_tile(const DenseTile<std::uint16_t>& tile) {
  if (tile.history != nullptr) {
    tile.weak ? dense_tile<true, true>(tile) : dense_tile<false, true>(tile);
  } else {
    tile.weak ? dense_tile<true, false>(tile) : dense_tile<false, false>(tile);
  }
}
void wide_tile(const DenseTile<std::uint32_t>& tile) {
  tile.weak ? dense_tile<true, false>(tile) : dense_tile<false, false>(tile);
}

}  // namespace lcis::core::HWY_NAMESPACE
