// Counts every allocation, so it is a program of its own.
#include <cstdlib>
#include <cstring>
#include <mutex>

#include "base/system.hpp"
#include "checks.hpp"

namespace {

std::mutex counting;
std::size_t bytes_asked = 0;
std::size_t allocations = 0;
std::size_t bytes_held = 0;
std::size_t most_held = 0;

/// The most bytes that the work held at once.
template <class Work>
std::size_t peak_of(Work work) {
  const std::size_t before = most_held = bytes_held;
  work();
  return most_held - before;
}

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

TEST(Space, SubsequenceTakesTheSameAndTheOutput) {
  Random random(2);
  for (const auto& [n, m] : sizes) {
    const auto x = tokens(random.uniform(n, 100));
    const auto y = tokens(random.uniform(m, 100));
    lcis::Result result;
    const auto [bytes, count] = allocated_by([&] { result = lcis::find(x, y, paper, earlier); });
    const std::size_t output =
        2 * (sizeof(std::vector<std::size_t>) + result.size() * sizeof(std::size_t));
    EXPECT_GT(result.size(), 10U);
    EXPECT_EQ(bytes, (std::min(n, m) + 1) * sizeof(std::size_t) + output);
    EXPECT_EQ(count, 4U);
  }
}

TEST(Space, TheDefaultSearchIsLinear) {
  for (const char* name :
       {"permutation", "nearly-sorted", "trend", "uniform-10sqrt", "uniform-4", "slow-trend"}) {
    for (const std::size_t n : {30'000U, 300'000U}) {
      const auto inputs = shapes::named(name).pair(n);
      const lcis::Options options{.weak = name == std::string_view("uniform-4")};
      const std::size_t peak =
          peak_of([&] { (void)lcis::find(inputs.first, inputs.second, options); });
      EXPECT_GT(peak, n) << name;
      EXPECT_LE(peak, 2 * n * 24 + (std::size_t{12} << 20U)) << name << " at " << n;
    }
  }
}

TEST(Space, TheMemoryLimitIsKeptOrRefused) {
  constexpr std::size_t uncounted = 40'000;  // Small things that do not grow with the input.
  for (const char* name : {"uniform-10sqrt", "nearly-sorted", "trend"}) {
    const auto inputs = shapes::named(name).pair(12'000);
    const auto find = [&](std::size_t limit) {
      return lcis::find(inputs.first, inputs.second, {.memory_limit = limit});
    };
    const std::size_t length = oracle::length(inputs.first, inputs.second, {});
    EXPECT_THROW((void)find(20'000), lcis::LimitError);
    for (const std::size_t limit : {24'000U * 16 + 130'000, 900'000U, 3'000'000U}) {
      lcis::Result result;
      EXPECT_LE(peak_of([&] { result = find(limit); }), limit + uncounted) << name;
      EXPECT_TRUE(is_answer(result, {inputs.first, inputs.second}, {}, length)) << name;
      result = lcis::find(inputs.first, inputs.second,
                          {.memory_limit = limit, .min_length = length + 1});
      EXPECT_EQ(result.size(), 0U) << name;
    }
  }
}

constexpr std::size_t size_field = alignof(std::max_align_t);

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t bytes) {
  auto* block = static_cast<char*>(std::malloc(bytes + size_field));
  if (block == nullptr) throw std::bad_alloc();
  std::memcpy(block, &bytes, sizeof bytes);
  const std::lock_guard lock(counting);
  bytes_asked += bytes;
  ++allocations;
  most_held = std::max(most_held, bytes_held += bytes);
  return block + size_field;
}
[[gnu::noinline]] void operator delete(void* block) noexcept {
  if (block == nullptr) return;
  char* start = static_cast<char*>(block) - size_field;
  std::size_t bytes = 0;
  std::memcpy(&bytes, start, sizeof bytes);
  std::free(start);
  const std::lock_guard lock(counting);
  bytes_held -= bytes;
}
void operator delete(void* block, std::size_t /*bytes*/) noexcept { operator delete(block); }

// In place of the library's own system, whose large blocks would go round the count.
std::size_t lcis::core::system_memory() { return std::size_t{1} << 30U; }
unsigned lcis::core::system_cores(bool /*by_quota*/) { return 2; }
lcis::core::Cores lcis::core::cores_of_this_thread() { return {}; }
lcis::core::Cores lcis::core::core_in_use() { return {}; }
void lcis::core::confine(std::thread& /*thread*/, const Cores& /*cores*/) {}
void* lcis::core::acquire_pages(std::size_t bytes) { return operator new(bytes); }
void lcis::core::release_pages(void* array, std::size_t /*bytes*/) noexcept {
  operator delete(array);
}
