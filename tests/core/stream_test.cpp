#include "checks.hpp"

namespace {

TEST(Stream, AgreesWithTheBatchCallAndTheOracleAtEveryPrefix) {
  Random random(1);
  for (std::size_t round = 0; round < rounds(200U); ++round) {
    const Value alphabet = 1 + random.below(40);
    const Sequence y = random.uniform(random.index(120), alphabet);
    const auto order = every_order[round % 4];
    lcis::Stream stream(y, options_for(order, every_algorithm[round % 5]));
    EXPECT_EQ(stream.length(), 0U);
    Sequence x;
    for (const Value value : random.uniform(80, alphabet + 3)) {
      stream.push(x.emplace_back(value - 1));
      ASSERT_EQ(stream.length(), lcis::length(x, y, options_for(order)));
      ASSERT_EQ(stream.length(), oracle::length(x, y, order));
    }
  }
}

TEST(Stream, LongStreamsInChunksStayExact) {
  Random random(2);
  for (const auto& shape : shapes::all()) {
    const Sequence x = shape.pair(15'000).first;
    const Sequence y = shape.pair(1500).second;
    const lcis::Options options{.weak = random.coin()};
    lcis::Stream stream(y, options);
    for (std::size_t done = 0; done < x.size();) {
      const auto chunk =
          std::span(x).subspan(done, std::min(x.size() - done, random.index(x.size())));
      stream.push(chunk);
      done += chunk.size();
      ASSERT_EQ(stream.length(), lcis::length(std::span(x).first(done), y, options)) << shape.name;
    }
  }
}

TEST(Stream, MemoryDoesNotGrowWithX) {
  Random random(3);
  Sequence y = random.uniform(300, 50);
  y.push_back(1000);  // Never pushed, so the stream never reaches Y's own longest.
  lcis::Stream stream(y, {.weak = true, .memory_limit = 300'000});
  const Sequence chunk = random.uniform(10'000, 50);
  for (int round = 0; round < 50; ++round) stream.push(chunk);
  EXPECT_EQ(stream.length(), lcis::length(y, {.weak = true}) - 1);
}

TEST(Stream, TakesTextAndOtherNumberTypesExactly) {
  lcis::Stream words(std::vector<std::string>{"c", "b", "a"}, {}, std::greater<>());
  words.push("c");
  words.push(std::vector<std::string>{"z", "a"});
  EXPECT_EQ(words.length(), 2U);

  lcis::Stream numbers(std::vector{1, 2});
  numbers.push(1.5);
  EXPECT_THROW(numbers.push(std::nan("")), std::invalid_argument);
  numbers.push(2.0);
  EXPECT_EQ(numbers.length(), 1U);
}

TEST(Stream, StaysCancelled) {
  lcis::StopSource source;
  lcis::Stream stream(Sequence{1, 2}, {.stop = source.get_token()});
  source.request_stop();
  EXPECT_THROW((void)stream.length(), lcis::Cancelled);
  EXPECT_THROW(stream.push(1), lcis::Cancelled);
}

}  // namespace
