// Built with a long double of 53 bits where the compiler can, as Apple's and Microsoft's have.
#include <gtest/gtest.h>

#include <lcis/find.hpp>
#include <lcis/stream.hpp>

namespace {

template <class X, class Y>
void expect_length(const std::vector<X>& x, const std::vector<Y>& y, std::size_t length) {
  EXPECT_EQ(lcis::length(x, y), length);
  EXPECT_EQ(lcis::length(y, x, {.algorithm = lcis::Algorithm::paper}), length);
  lcis::Stream stream(y);
  stream.push(x);
  EXPECT_EQ(stream.length(), length);
}

TEST(MixedNumbers, IntegersAndDoublesCompareExactly) {
  constexpr std::int64_t big = std::int64_t{1} << 53U;
  expect_length<std::int64_t, double>({big + 1}, {0x1p53}, 0);
  expect_length<std::int64_t, double>({-big - 1, big, big + 1, big + 2},
                                      {-0x1p53, 0x1p53, 0x1p53 + 2}, 2);
  expect_length<std::int64_t, double>({INT64_MIN, 0, INT64_MAX}, {-0x1p63, 0.5, 0x1p63}, 1);
  expect_length<std::uint64_t, double>({0, UINT64_MAX}, {-HUGE_VAL, -0.0, 0x1p64, HUGE_VAL}, 1);
  expect_length<std::int64_t, float>({1 << 24, (1 << 24) + 1}, {0x1p24F, 0x1p24F + 2}, 1);
}

}  // namespace
