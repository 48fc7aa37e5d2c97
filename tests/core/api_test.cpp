#include <deque>

#include "checks.hpp"
#include "lcis/lcis.h"

namespace {

using Indices = std::vector<std::size_t>;

TEST(Api, EmptyAndDisjointInputsGiveAnEmptyAnswer) {
  const Sequence some{1, 2, 3};
  for (const auto order : every_order) {
    EXPECT_TRUE(solves({}, {}, order, 0, every_algorithm));
    EXPECT_TRUE(solves(some, {}, order, 0, every_algorithm));
    EXPECT_TRUE(solves({}, Sequence(1000, 1), order, 0, every_algorithm));
    EXPECT_TRUE(solves(some, Sequence(1000, 7), order, 0, every_algorithm));
    EXPECT_TRUE(is_answer(lcis::find(Sequence{}, options_for(order)), {{}}, order, 0));
  }
}

TEST(Api, OneInputGivesItsLongestIncreasingSubsequence) {
  for (const auto& shape : shapes::all()) {
    const Sequence x = shape.pair(300).first;
    for (const auto order : every_order) {
      const std::size_t length = oracle::length(x, x, order);
      EXPECT_TRUE(is_answer(lcis::find(x, options_for(order)), {x}, order, length)) << shape.name;
      EXPECT_EQ(lcis::length(x, options_for(order)), length);
    }
  }
}

TEST(Api, SymmetryReversalAndRelabellingKeepTheLength) {
  Random random(1);
  for (const auto& shape : shapes::all()) {
    auto [x, y] = shape.pair(3000, 5);
    const lcis::Options options{.weak = random.coin()};
    const std::size_t length = lcis::length(x, y, options);
    EXPECT_EQ(lcis::length(y, x, options), length) << shape.name;
    const auto relabel = [](Value v) { return v * std::abs(v) * 1'000'003 + v; };
    EXPECT_EQ(lcis::length(x, y, options, {}, relabel), length) << shape.name;
    std::ranges::reverse(x);
    std::ranges::reverse(y);
    EXPECT_EQ(lcis::length(x, y, options, {}, std::negate<>()), length) << shape.name;
  }
}

TEST(Api, ManyDistinctWideKeysRankLikeSmallOnes) {
  const auto [x, y] = shapes::named("nearly-sorted").pair(80'000);
  for (const bool decreasing : {false, true}) {
    const auto spread = [](Value v) { return std::sinh(static_cast<double>(v - 40'000) / 100); };
    EXPECT_EQ(lcis::find(x, y, {.decreasing = decreasing}, {}, spread),
              lcis::find(x, y, {.decreasing = decreasing}));
  }
}

TEST(Api, TakesAnyRandomAccessRangeComparatorAndProjection) {
  struct Runner {
    std::string name;
    int lane;
  };
  const std::vector<Runner> heat{{"cy", 1}, {"al", 2}, {"bo", 3}, {"di", 4}};
  const std::deque<Runner> last{{"al", 4}, {"di", 3}, {"bo", 2}, {"di", 1}};
  const std::array<std::string_view, 3> names{"bo", "al", "di"};
  const int plain[] = {4, 1, 2};  // NOLINT(modernize-avoid-c-arrays)
  for (const auto algorithm : every_algorithm) {
    const lcis::Options options{.algorithm = algorithm};
    EXPECT_EQ(lcis::find(heat, last, options, {}, &Runner::name).indices,
              (std::vector<Indices>{{1, 2, 3}, {0, 2, 3}}));
    EXPECT_EQ(lcis::length(heat, last, options, std::greater<>(), &Runner::name), 1U);
    EXPECT_EQ(lcis::length(std::vector<std::string>{"al", "di"}, names, options, std::less<>()),
              2U);
    EXPECT_EQ(lcis::length(std::string("lacis"), std::string_view("lcis"), options), 3U);
    EXPECT_EQ(lcis::length(plain, std::vector<short>{1, 2, 4}, options), 2U);
    EXPECT_EQ(lcis::length(std::vector<bool>{false, true}, std::vector<bool>{false, true}, options),
              2U);
  }
}

TEST(Api, NumbersCompareExactlyWhateverTheirTypes) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  constexpr Value big = Value{1} << 53U;
  for (const auto algorithm : every_algorithm) {
    const lcis::Options options{.algorithm = algorithm};
    const Sequence extremes{INT64_MIN, -1, 0, INT64_MAX};
    const std::vector<std::uint64_t> large{0, INT64_MAX, UINT64_MAX};
    EXPECT_EQ(lcis::length(extremes, extremes, options), 4U);
    EXPECT_EQ(lcis::length(large, large, options), 3U);
    EXPECT_EQ(lcis::length(extremes, large, options), 2U);
    EXPECT_EQ(lcis::length(std::vector{-1, 1}, std::vector{UINT32_MAX}, options), 0U);
    EXPECT_EQ(lcis::length(Sequence{big + 1}, std::vector{static_cast<double>(big)}, options), 0U);
    EXPECT_EQ(lcis::length(std::vector{-infinity, -0.0, 0.0, infinity},
                           std::vector{-infinity, 0.0, -0.0, infinity}, options),
              3U);
  }
}

TEST(Api, NanIsAnErrorThatSaysWhere) {
  const std::vector<double> good{1, 2};
  const std::vector<double> bad{1, 2, std::nan("")};
  for (const auto algorithm : every_algorithm) {
    try {
      (void)lcis::find(good, bad, {.algorithm = algorithm});
      ADD_FAILURE() << "NaN was accepted";
    } catch (const std::invalid_argument& error) {
      EXPECT_TRUE(std::string_view(error.what()).starts_with("input 1 has NaN at index 2"));
    }
    EXPECT_THROW((void)lcis::length(bad, good, {.algorithm = algorithm}, std::greater<>()),
                 std::invalid_argument);
  }
  EXPECT_THROW((void)lcis::length(bad), std::invalid_argument);
}

TEST(Api, KeysThatTieInTheirHighBitsRankByTheRest) {
  const auto [x, y] = shapes::named("nearly-sorted").pair(5000);
  const auto clustered = [](Value v) { return (v / 1000 - 2) * (Value{1} << 60U) + v % 1000 * 3; };
  EXPECT_EQ(lcis::find(x, y, {}, {}, clustered), lcis::find(x, y));
}

TEST(Api, AnAnswerBelowTheLeastLengthIsEmpty) {
  Random random(3);
  for (const auto& shape : shapes::all()) {
    const auto [x, y] = shape.pair(random.coin() ? 40 : 1200, 2);
    const oracle::Order order{random.coin()};
    const std::size_t length = oracle::length(x, y, order);
    lcis::Options options = options_for(order, every_algorithm[random.index(5)]);
    for (const std::size_t least : {length, length + 1}) {
      options.min_length = least;
      const std::size_t given = least == length ? length : 0;
      EXPECT_TRUE(is_answer(lcis::find(x, y, options), {x, y}, order, given)) << shape.name;
      EXPECT_EQ(lcis::length(x, y, options), given) << shape.name;
      EXPECT_EQ(lcis::pairwise(std::vector{x, y}, options)(0, 1), given) << shape.name;
      EXPECT_EQ(lcis::find_all(x, y, options).length(), given) << shape.name;
      lcis::Stream stream(y, options);
      stream.push(x);
      EXPECT_EQ(stream.length(), given) << shape.name;
    }
  }
  const std::vector<Sequence> three{{1, 2, 3}, {1, 3, 2}, {3, 1, 2}};
  EXPECT_EQ(lcis::find_many(three, {.min_length = 2}).size(), 2U);
  EXPECT_EQ(lcis::find_many(three, {.min_length = 3}).indices, std::vector<Indices>(3));
  EXPECT_EQ(lcis::find(three[1], {.min_length = 3}).indices, std::vector<Indices>(1));
  EXPECT_EQ(lcis::pairwise(three, {.min_length = 3}).lengths, (Indices{3, 0, 0, 0, 0, 0, 0, 0, 0}));
}

TEST(Api, AnAnswerAsLongAsItsBoundsAndTheLeastLengthIsKept) {
  for (const auto& shape : shapes::all()) {
    const Sequence x = shape.pair(9000).first;
    for (const bool weak : {false, true}) {
      const std::size_t length = oracle::own_length(x, {weak});
      EXPECT_EQ(lcis::length(x, x, {.weak = weak, .min_length = length}), length) << shape.name;
    }
  }
}

TEST(CInterface, FindsAndReportsErrors) {
  const std::array<std::int64_t, 3> x{2, 3, 1};
  const std::array<std::int64_t, 3> y{2, 1, 3};
  std::array<std::size_t, 3> in_x{};
  std::array<std::size_t, 3> in_y{};
  std::size_t length = 9;
  ASSERT_EQ(lcis_find_i64(x.data(), 3, y.data(), 3, 0, in_x.data(), in_y.data(), &length), LCIS_OK);
  EXPECT_EQ(length, 2U);
  EXPECT_EQ(in_x, (std::array<std::size_t, 3>{0, 1, 0}));
  EXPECT_EQ(in_y, (std::array<std::size_t, 3>{0, 2, 0}));
  const std::array<double, 4> z{2, 2, 1, std::nan("")};
  ASSERT_EQ(lcis_length_f64(z.data(), 3, z.data(), 3, LCIS_WEAK | LCIS_DECREASING, &length),
            LCIS_OK);
  EXPECT_EQ(length, 3U);
  EXPECT_EQ(lcis_find_f64(z.data(), 4, z.data(), 3, 0, nullptr, in_y.data(), &length), LCIS_NAN);
  EXPECT_EQ(lcis_length_i64(nullptr, 1, y.data(), 3, 0, &length), LCIS_INVALID_ARGUMENT);
  EXPECT_EQ(lcis_length_i64(x.data(), 3, y.data(), 3, 64, &length), LCIS_INVALID_ARGUMENT);
  EXPECT_EQ(lcis_length_i64(x.data(), SIZE_MAX, y.data(), 3, 0, &length), LCIS_LIMIT);
  EXPECT_EQ(length, 3U);
  ASSERT_EQ(lcis_length_i64(nullptr, 0, y.data(), 3, 0, &length), LCIS_OK);
  EXPECT_EQ(length, 0U);
  EXPECT_EQ(lcis::version(), lcis_version());
  EXPECT_STREQ(lcis_status_message(LCIS_NAN), "an input holds NaN");
}

}  // namespace
