// Checks that the headers order integers and doubles exactly where a long double has 53 bits.
// It links neither the library nor GoogleTest, which are built with the usual long double.
#include <cmath>
#include <cstdio>
#include <lcis/detail/keys.hpp>
#include <utility>

namespace {

static_assert(std::numeric_limits<long double>::digits == 53);

/// Whether the keys of the two numbers compare as expected, whichever input holds which.
template <class Integer, class Real>
bool compares(Integer integer, Real real, std::strong_ordering expected) {
  const auto keys = [](auto first, auto second) {
    const std::array x{first};
    const std::array y{second};
    std::identity itself;
    const auto both = lcis::detail::keys_of(lcis::detail::values_of(x, itself),
                                            lcis::detail::values_of(y, itself),
                                            lcis::detail::Order<std::less<>>{}, {});
    return std::pair(both.spans()[0][0], both.spans()[1][0]);
  };
  const auto [a, b] = keys(integer, real);
  const auto [d, c] = keys(real, integer);
  return (a <=> b) == expected && (c <=> d) == expected;
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): an exception fails the test, as it should.
  using Order = std::strong_ordering;
  constexpr std::int64_t big = std::int64_t{1} << 53U;
  const std::array results{compares(big + 1, 0x1p53, Order::greater),
                           compares(big + 1, 0x1p53 + 2, Order::less),
                           compares(big + 2, 0x1p53 + 2, Order::equal),
                           compares(-big - 1, -0x1p53, Order::less),
                           compares(INT64_MIN, -0x1p63, Order::equal),
                           compares(INT64_MAX, 0x1p63, Order::less),
                           compares(UINT64_MAX, 0x1p64, Order::less),
                           compares(UINT64_MAX, HUGE_VAL, Order::less),
                           compares(std::uint64_t{0}, -0.0, Order::equal),
                           compares(std::int64_t{(1 << 24) + 1}, 0x1p24F, Order::greater)};
  const auto wrong = std::ranges::find(results, false) - results.begin();
  if (wrong == std::ssize(results)) return 0;
  std::printf("comparison %td is wrong\n", wrong + 1);
  return 1;
}
