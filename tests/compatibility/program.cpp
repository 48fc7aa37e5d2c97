// Uses every public C++ name of every release, as a program of that time would. It only grows.
#include <cstdio>
#include <lcis/lcis.hpp>

namespace {

using Values = std::vector<int>;
using Indices = std::vector<std::vector<std::size_t>>;

int failures = 0;

void check(bool holds, int line) {
  if (holds) return;
  std::printf("program.cpp:%d does not hold\n", line);
  ++failures;
}
#define CHECK(...) check((__VA_ARGS__), __LINE__)

template <class Error, class Work>
bool throws(Work work) {
  try {
    (void)work();
  } catch (const Error&) {
    return true;
  }
  return false;
}

void searching(const Values& x, const Values& y) {
  const lcis::Result result = lcis::find(x, y);
  const auto& [indices] = result;
  CHECK(result.size() == 2 && !result.empty() && indices == Indices{{0, 1}, {0, 2}});
  CHECK(result == lcis::Result{{{0, 1}, {0, 2}}});
  CHECK(lcis::length(x) == 2 && lcis::find(x).size() == 2);
  CHECK(lcis::length(x, y, {}, std::greater<>(), std::negate<>()) == 2);
  CHECK(lcis::length_many(std::vector{x, y, x}) == 2 &&
        lcis::find_many(std::vector{x, y}) == result);
  CHECK(lcis::table(x, y) == Indices{{1, 0, 0}, {1, 0, 2}, {1, 1, 2}});
  CHECK(lcis::count(x, y) == "1");
  const lcis::Answers answers = lcis::find_all(x, y);
  lcis::Answers::iterator answer = answers.begin();
  CHECK(answers.length() == 2 && *answer == result && answer->size() == 2);
  CHECK(++answer == lcis::Answers::end());
  const lcis::Matrix matrix = lcis::pairwise(std::vector{x, y});
  CHECK(matrix.rows == 2 && matrix.columns == 2 && matrix.lengths.size() == 4 && matrix(0, 1) == 2);
  CHECK(lcis::pairwise(std::vector(1, x), std::vector(1, y)) == lcis::Matrix{1, 1, {2}});
  lcis::Stream<int, std::less<>> stream(y, {}, std::less<>());
  stream.push(2);
  stream.push(Values{3, 1});
  CHECK(stream.length() == 2 && lcis::Stream(y).length() == 0);
  CHECK(lcis::max_input_size >= 2'000'000'000 && !lcis::version().empty());
}

void options(const Values& x, const Values& y) {
  using enum lcis::Algorithm;
  for (const lcis::Algorithm algorithm : {automatic, paper, dense, sparse, threshold}) {
    lcis::Stats stats;
    double done = 0;
    const auto progress = [&](double fraction) { done = fraction; };
    CHECK(lcis::length(x, y, {true, true, algorithm, 1, 1'000'000, {}, progress, &stats}) == 2);
    CHECK(done == 1 && !stats.engines.empty() && !stats.instruction_set.empty());
    CHECK(stats.shared_values <= 3 && stats.matches <= 3 && stats.peak_memory <= 1'000'000);
  }
  CHECK(lcis::length(x, y,
                     {.weak = false,
                      .decreasing = false,
                      .algorithm = automatic,
                      .threads = 2,
                      .memory_limit = 0,
                      .stop = {},
                      .progress = {},
                      .stats = nullptr}) == 2);
#ifdef __cpp_lib_jthread
  std::stop_source source;
  source.request_stop();
  CHECK(throws<lcis::Cancelled>([&] { return lcis::find(x, y, {.stop = source.get_token()}); }));
#endif
  CHECK(throws<lcis::LimitError>([&] { return lcis::table(x, y, {.memory_limit = 1}); }));
  CHECK(throws<std::invalid_argument>([] { return lcis::length(std::vector{std::nan("")}); }));
}

void ordering() {
  const std::vector<lcis::List<std::string>> lists{
      {.ids = {"a", "b", "c", "c"}, .positions = {1, 2, 3, 4}, .groups = {"1", "1", "1", "1"}},
      {{"c", "b", "a", "d"}, {}, {"x", "x", "x", "x"}}};
  const lcis::CommonOrder order = lcis::common_order(lists, {true, lcis::Repeats::drop}, {});
  CHECK(order.length == 2 && order.shared == 2 && order.absent == 1 && order.unplaced == 0);
  const lcis::OrderGroup& group = order.groups.at(0);
  CHECK(order.repeated == 1 && group.reversed == std::vector{false, true});
  CHECK(group.kept == Indices{{0, 1}, {2, 1}} && group.dropped == Indices(2));
  const lcis::OrderOptions any{.allow_reverse = true, .repeats = lcis::Repeats::any};
  CHECK(lcis::common_order(lists, any).length == 3);
  CHECK(throws<lcis::RepeatedId>(
      [&] { return lcis::common_order(lists, {.repeats = lcis::Repeats::error}); }));
  const lcis::RepeatedId repeat(0, 2, 3);
  CHECK(repeat.list == 0 && repeat.first == 2 && repeat.second == 3);
}

}  // namespace

int main() {
  searching({2, 3, 1}, {2, 1, 3});
  options({2, 3, 1}, {2, 1, 3});
  ordering();
  return failures;
}
