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

template <class Type, class... Expressions>
constexpr bool all_are = (std::is_same_v<Type, Expressions> && ...);

// A program may bind a reference to any of these, or pass it where only its type will do.
using Size = std::size_t;
using Lists = std::vector<lcis::List<int>>;
template <class T>
T some();
static_assert(
    all_are<Size, decltype(lcis::length(some<Values>(), some<Values>())),
            decltype(lcis::length_many(some<std::vector<Values>>())),
            decltype(some<lcis::Result>().size()), decltype(some<lcis::Answers>().length()),
            decltype(some<lcis::Stream<int>>().length()), decltype(some<lcis::Matrix>()(0, 0)),
            decltype(lcis::Matrix::rows), decltype(lcis::Matrix::columns),
            decltype(lcis::Stats::shared_values), decltype(lcis::Stats::peak_memory),
            decltype(lcis::Options::memory_limit), decltype(lcis::Options::memory_held),
            decltype(lcis::Options::min_length), decltype(lcis::RepeatedId::list),
            decltype(lcis::RepeatedId::first), decltype(lcis::RepeatedId::second),
            decltype(lcis::OrderOptions::min_size), decltype(lcis::BlockOptions::min_size),
            decltype(lcis::BlockOptions::max_gap)>);
template <class Found>
constexpr bool counts_are_sizes =
    all_are<Size, decltype(Found::length), decltype(Found::shared), decltype(Found::absent),
            decltype(Found::unplaced), decltype(Found::repeated)>;
static_assert(counts_are_sizes<lcis::CommonOrder> && counts_are_sizes<lcis::Blocks>);
static_assert(all_are<Indices, decltype(lcis::Result::indices), decltype(lcis::OrderGroup::kept),
                      decltype(lcis::OrderGroup::dropped), decltype(lcis::Block::kept),
                      decltype(lcis::Blocks::dropped),
                      decltype(lcis::table(some<Values>(), some<Values>()))>);
static_assert(all_are<double, decltype(lcis::CommonOrder::weight), decltype(lcis::Blocks::weight),
                      decltype(lcis::Block::weight)>);
static_assert(all_are<std::vector<bool>, decltype(lcis::OrderGroup::reversed),
                      decltype(lcis::Block::reversed)>);
static_assert(all_are<std::string, decltype(lcis::count(some<Values>(), some<Values>())),
                      decltype(lcis::Stats::engines), decltype(lcis::Stats::instruction_set)>);
static_assert(all_are<std::vector<Size>, decltype(lcis::Matrix::lengths)>);
static_assert(all_are<std::uint64_t, decltype(lcis::Stats::matches)>);
static_assert(all_are<std::string_view, decltype(lcis::version())>);
static_assert(all_are<std::vector<lcis::OrderGroup>, decltype(lcis::CommonOrder::groups)>);
static_assert(all_are<std::vector<lcis::Block>, decltype(lcis::Blocks::blocks)>);
static_assert(all_are<lcis::Blocks, decltype(lcis::blocks(some<Lists>()))>);
static_assert(std::is_base_of_v<std::invalid_argument, lcis::RepeatedId> &&
              std::is_base_of_v<std::runtime_error, lcis::LimitError> &&
              std::is_base_of_v<std::runtime_error, lcis::Cancelled>);

void lists_in_braces() {
  CHECK(lcis::common_order<int, int>({{{1, 2}, {1, 2}, {7, 7}}, {{2, 1}, {1, 2}, {8, 8}}}).length ==
        1);
  CHECK(lcis::common_order<long, long>({{{1, 2, 3}}, {{2, 3, 1}}}).length == 2);
  CHECK(lcis::blocks<short, short>({{{1, 2, 3}, {3, 2, 1}}, {{3, 2, 1}}}, {3}).length == 3);
}

void later_options(const Values& x, const Values& y) {
  CHECK(lcis::length(x, y, {.memory_held = 1, .min_length = 3}) == 0);
  CHECK(lcis::length(x, y, {false, false, {}, 1, 0, {}, {}, nullptr, 1, 2}) == 2);
  lcis::StopSource source;
  const lcis::StopToken token = source.get_token();
  CHECK(source.request_stop() && token.stop_requested());
  CHECK(throws<lcis::Cancelled>([&] { return lcis::find(x, y, {.stop = token}); }));
}

void blocks_and_views() {
  using enum lcis::SortOrder;
  const std::vector<lcis::List<int, int>> lists{
      {.ids = {1, 2, 3},
       .sort_order = asc,
       .weights = {1, 2, 4},
       .within = {0, 0, 0},
       .match = {1, 2, 3}},
      {{6, 5, 4}, {}, {}, desc, {}, {0, 0, 0}, {4, 5, 6}}};
  const lcis::Blocks found = lcis::blocks(lists, {2, 5, lcis::Repeats::each, true}, {});
  CHECK(found.length == 3 && found.shared == 3 &&
        found.absent + found.unplaced + found.repeated == 0);
  const auto& [reversed, kept, weight] = found.blocks.at(0);
  CHECK(reversed == std::vector{false, false} && kept == Indices{{0, 1, 2}, {2, 1, 0}});
  CHECK(weight == 7 && found.weight == 7 && found.dropped == Indices(2));
  const Values ids{1, 2, 3};
  const std::vector<double> numbers{3, 1, 2};
  const std::vector<lcis::ListView<int, int>> views{{ids, numbers, {}, asc, numbers, {}, {}},
                                                    {.ids = ids,
                                                     .positions = {},
                                                     .groups = {},
                                                     .sort_order = asc,
                                                     .weights = {},
                                                     .within = {},
                                                     .match = {}}};
  CHECK(lcis::common_order(views, {false, lcis::Repeats::error, true, 3}).weight == 6);
  CHECK(lcis::common_order(views, {.circular = false, .min_size = 3}).length == 0);
  const lcis::BlockOptions rules{
      .min_size = 2, .max_gap = 1, .repeats = lcis::Repeats::error, .circular = false};
  CHECK(lcis::blocks(views, rules).length == 2);
}

void cleaning_and_moves() {
  const std::vector<double> values{5, 0, 6};
  const std::vector<std::int64_t> positions{1, 2, 3};
  const std::vector<std::string> within(3, "p");
  const std::vector<double> weights(3, 1);
  const lcis::Cleaned cleaned = lcis::clean(
      lcis::Readings<double>{
          .values = values, .positions = positions, .within = within, .weights = weights},
      lcis::CleanOptions{.strict = true,
                         .decreasing = false,
                         .min_rate = 0,
                         .max_rate = lcis::Rate(9, 2),
                         .restart = 2});
  CHECK(cleaned.length == 2 && cleaned.weight == 2 && cleaned.dropped[0] == 1);
  CHECK(cleaned.missing.empty() && cleaned.restarts.empty());
  const lcis::CleanedGroup& group = cleaned.groups[0];
  CHECK(group.first == 0 && group.length == 2 && group.dropped == cleaned.dropped);
  CHECK(lcis::clean(values, {.tolerance = 5}).length == 3);

  const lcis::Moves found = lcis::moves(std::vector{1, 2, 3}, std::vector{2, 3, 1},
                                        lcis::MoveOptions{.repeats = lcis::Repeats::all});
  CHECK(found.length == 2 && found.moved == 1 && found.removed + found.inserted == 0 &&
        found.weight == 2);
  const lcis::MoveStep& step = found.steps[0];
  CHECK(step.op == lcis::MoveStep::Op::move && step.item == 2 && step.origin == 0);
  CHECK(step.from == 0U && step.to == 2U && step.after == 1U);
}

}  // namespace

int main() {
  cleaning_and_moves();
  lists_in_braces();
  later_options({2, 3, 1}, {2, 1, 3});
  blocks_and_views();
  searching({2, 3, 1}, {2, 1, 3});
  options({2, 3, 1}, {2, 1, 3});
  ordering();
  return failures;
}
