// Counts every allocation, so it is a program of its own.
#include <cstdlib>

#include "checks.hpp"

namespace {

std::size_t bytes_asked = 0;
std::size_t allocations = 0;

template <class Work>
std::pair<std::size_t, std::size_t> allocated_by(Work work) {
  bytes_asked = allocations = 0;
  work();
  return {bytes_asked, allocations};
}

/// An ordered type that cannot be copied.
struct Token {
  explicit Token(Value v) : value(v) {}
  Token(Token&&) = default;
  Value value;
};

std::vector<Token> tokens(const Sequence& values) { return {values.begin(), values.end()}; }

constexpr auto earlier = [](const Token& a, const Token& b) { return a.value < b.value; };
constexpr std::array<std::pair<std::size_t, std::size_t>, 3> sizes{
    {{3000, 200}, {200, 3000}, {700, 700}}};
const lcis::Options paper{.algorithm = lcis::Algorithm::paper};

TEST(Space, LengthTakesMinPlusOneCounters) {
  Random random(1);
  for (const auto& [n, m] : sizes) {
    const auto x = tokens(random.uniform(n, 100));
    const auto y = tokens(random.uniform(m, 100));
    std::size_t length = 0;
    const auto [bytes, count] = allocated_by([&] { length = lcis::length(x, y, paper, earlier); });
    EXPECT_GT(length, 10U);
    EXPECT_EQ(bytes, (std::min(n, m) + 1) * sizeof(std::size_t));
    EXPECT_EQ(count, 1U);
  }
}

TEST(Space, SubsequenceTakesTwiceThatAndTheOutput) {
  Random random(2);
  for (const auto& [n, m] : sizes) {
    const auto x = tokens(random.uniform(n, 100));
    const auto y = tokens(random.uniform(m, 100));
    lcis::Result result;
    const auto [bytes, count] = allocated_by([&] { result = lcis::find(x, y, paper, earlier); });
    const std::size_t output =
        2 * (sizeof(std::vector<std::size_t>) + result.size() * sizeof(std::size_t));
    EXPECT_GT(result.size(), 10U);
    EXPECT_EQ(bytes, 2 * (std::min(n, m) + 1) * sizeof(std::size_t) + output);
    EXPECT_EQ(count, 4U);
  }
}

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t bytes) {
  bytes_asked += bytes;
  ++allocations;
  if (void* block = std::malloc(std::max<std::size_t>(bytes, 1))) return block;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*bytes*/) noexcept {
  std::free(block);
}
