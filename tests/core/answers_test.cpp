#include <map>

#include "checks.hpp"

namespace {

static_assert(std::ranges::input_range<lcis::Answers>);

TEST(Answers, CountAndListAgreeWithBruteForce) {
  Random random(1);
  for (int round = 0; round < rounds(3000); ++round) {
    const Value alphabet = 1 + random.below(12);
    const Sequence x = random.uniform(random.index(17), alphabet);
    const Sequence y = random.uniform(random.index(30), alphabet);
    const auto order = every_order[random.index(4)];
    const auto expected = oracle::every_answer({x, y}, order);
    std::vector<Sequence> listed;
    for (const lcis::Result& result : lcis::find_all(x, y, options_for(order))) {
      ASSERT_TRUE(is_answer(result, {x, y}, order, expected.begin()->size()));
      listed.push_back(values_of(result, x));
    }
    ASSERT_EQ(listed, std::vector(expected.begin(), expected.end())) << round;
    ASSERT_EQ(lcis::count(x, y, options_for(order)), std::to_string(expected.size()));
  }
}

/// The length and the count, modulo 2^64, by recursion on the earliest place of each next value.
class Counter {
 public:
  Counter(const Sequence& x, const Sequence& y, oracle::Order order)
      : x_(x), y_(y), order_(order) {}

  std::pair<std::size_t, std::uint64_t> after(std::size_t i, std::size_t j) {
    if (const auto known = known_.find({i, j}); known != known_.end()) return known->second;
    std::pair<std::size_t, std::uint64_t> best{0, 1};
    std::set<Value> tried;
    for (std::size_t a = i; a < x_.size(); ++a) {
      if ((i > 0 && !order_.allows(x_[i - 1], x_[a])) || !tried.insert(x_[a]).second) continue;
      const auto b = static_cast<std::size_t>(
          std::find(y_.data() + j, y_.data() + y_.size(), x_[a]) - y_.data());
      if (b == y_.size()) continue;
      const auto [length, count] = after(a + 1, b + 1);
      if (length + 1 > best.first) best = {length + 1, 0};
      if (length + 1 == best.first) best.second += count;
    }
    return known_[{i, j}] = best;
  }

 private:
  const Sequence& x_;
  const Sequence& y_;
  oracle::Order order_;
  std::map<std::pair<std::size_t, std::size_t>, std::pair<std::size_t, std::uint64_t>> known_;
};

TEST(Answers, CountsOfEveryShapeAgreeWithPlainRecursion) {
  for (const auto& shape : shapes::all()) {
    const auto [x, y] = shape.pair(160);
    for (const auto order : every_order) {
      std::uint64_t count = 0;
      for (const char digit : lcis::count(x, y, options_for(order)))
        count = count * 10 + static_cast<unsigned>(digit - '0');
      EXPECT_EQ(count, Counter(x, y, order).after(0, 0).second) << shape.name;
    }
  }
}

TEST(Answers, KnownCounts) {
  EXPECT_EQ(lcis::count(Sequence{3, 5, 1, 2, 7, 5, 7}, Sequence{3, 5, 2, 1, 5, 7}), "3");
  EXPECT_EQ(lcis::count(Sequence{1}, Sequence{2}), "1");
  Sequence pairs;
  for (Value v = 0; v < 400; ++v) pairs.push_back(v ^ 1);
  EXPECT_EQ(lcis::count(pairs, pairs),
            "1606938044258990275541962092341162602522202993782792835301376");
  auto answer = lcis::find_all(pairs, pairs).begin();  // The iterator keeps the answers alive.
  EXPECT_EQ(values_of(*answer, pairs).back(), 398);
  EXPECT_EQ(values_of(*++answer, pairs).back(), 399);
}

TEST(Answers, HonourTheMemoryLimit) {
  const auto [x, y] = shapes::named("trend").pair(5000);
  EXPECT_THROW((void)lcis::count(x, y, {.memory_limit = 100'000}), lcis::LimitError);
}

}  // namespace
