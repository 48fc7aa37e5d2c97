// Everything that starts threads. ThreadSanitizer runs these, with more threads than cores.
#include <thread>

#include "checks.hpp"
#include "pair/pass.hpp"

namespace {

TEST(Threads, AnyNumberGivesTheSameSubsequence) {
  for (const auto& shape : shapes::all()) {
    const auto [x, y] = shape.pair(shape.name == "nearly-sorted" ? 200'000 : 7000);
    for (const bool weak : {false, true}) {
      const lcis::Result expected = lcis::find(x, y, {.weak = weak, .threads = 1});
      for (const unsigned threads : {2U, 7U}) {
        EXPECT_EQ(lcis::find(x, y, {.weak = weak, .threads = threads}), expected) << shape.name;
      }
    }
  }
}

TEST(Threads, SeveralInputsGiveTheSameSubsequence) {
  Random random(7);
  for (const auto& [count, size, weak] :
       {std::tuple(3U, 4000U, false), std::tuple(3U, 2000U, true), std::tuple(5U, 900U, false)}) {
    std::vector<Sequence> inputs(count);
    for (Sequence& input : inputs) input = random.uniform(size, 120);
    EXPECT_EQ(lcis::find_many(inputs, {.weak = weak, .threads = 2}),
              lcis::find_many(inputs, {.weak = weak, .threads = 1}));
  }
}

TEST(Threads, APoolKeepsItsThreadUntilItEnds) {
  lcis::core::Context context({});
  const auto jobs_of_the_other_thread = [&] {
    std::atomic<int> jobs = 0;
    lcis::core::run_both(context, true, [&](unsigned side) {
      thread_local int own = 0;
      if (side == 1) jobs = ++own;
      lcis::core::wait_until(context, [&] { return jobs > 0; });
    });
    return jobs.load();
  };
  {
    const lcis::core::ThreadPool pool(context);
    EXPECT_EQ(jobs_of_the_other_thread(), 1);
    EXPECT_EQ(jobs_of_the_other_thread(), 2);
    std::this_thread::sleep_for(std::chrono::milliseconds(20));  // It has gone to sleep.
    EXPECT_EQ(jobs_of_the_other_thread(), 3);
  }
  EXPECT_EQ(jobs_of_the_other_thread(), 1);
  EXPECT_EQ(jobs_of_the_other_thread(), 1);
}

TEST(Threads, EachJobRunsOnceWhoeverTakesIt) {
  lcis::core::Context context({});
  const lcis::core::ThreadPool pool(context);
  constexpr int forks = 3000;
  for (const unsigned count : {2U, 5U}) {
    std::vector<int> runs(count);
    for (int fork = 0; fork < forks; ++fork)
      lcis::core::run_on_threads(context, count, [&](unsigned job) { ++runs[job]; });
    EXPECT_EQ(runs, std::vector<int>(count, forks));
  }
}

TEST(Threads, AWorkerKeepsOffTheCallersCoreUntilTheCallerRests) {
  namespace core = lcis::core;
  const core::Cores all = core::cores_of_this_thread();
  if (all.count() < 2) GTEST_SKIP() << "needs two cores, and a system that names them";
  core::Context context({});
  core::Cores at_first;
  core::Cores at_last;
  std::atomic<bool> looked = false;
  core::run_both(context, true, [&](unsigned side) {
    if (side == 0) return core::wait_until(context, [&] { return looked.load(); });
    at_first = core::cores_of_this_thread();
    looked = true;
    for (int tries = 0; tries < 10'000 && (at_last = core::cores_of_this_thread()) != all; ++tries)
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
  });
  EXPECT_EQ((at_first & all).count(), all.count() - 1);
  EXPECT_EQ(at_last, all);
  EXPECT_EQ(core::cores_of_this_thread(), all);
}

TEST(Threads, TheTilePipelineIsExact) {
  for (const char* name : {"uniform-256", "slow-trend"}) {
    const Sequence x = shapes::named(name).pair(26'000).first;
    const Sequence y = shapes::named(name).pair(9000, 2).first;
    const lcis::Options dense{.weak = true, .algorithm = lcis::Algorithm::dense, .threads = 8};
    const std::size_t length =
        lcis::length(x, y, {.weak = true, .algorithm = lcis::Algorithm::sparse, .threads = 1});
    EXPECT_TRUE(is_answer(lcis::find(x, y, dense), {x, y}, {true}, length)) << name;
  }
}

/// All that a pass of the threshold engine leaves behind.
struct Trail {
  double work = 0, fullness = 0;
  std::vector<lcis::core::Corner> ends;
  std::vector<std::array<lcis::core::Index, 3>> journal;
  friend bool operator==(const Trail&, const Trail&) = default;
};

/// Also gives the longest length, and the most memory that it took.
Trail threshold_trail(const Sequence& x, const Sequence& y, const lcis::Options& options,
                      std::size_t& length, std::size_t& peak) {
  namespace core = lcis::core;
  core::Context context(options);
  const core::Task alone{context, 1, 1.0, 0};
  const auto problem = core::reduce_pair(std::array<lcis::detail::KeySpan, 2>{x, y}, alone);
  const core::Oriented rows{problem.x(), problem.alphabet};
  core::Journal journal(context.memory(), std::size_t{1} << 28U);
  core::Pass pass(rows, {problem.y(), problem.alphabet}, {},
                  {.first = core::Method::threshold, .rows = 1e9}, journal,
                  {context, options.threads, 1.0, 0});
  Trail trail;
  trail.work = pass.advance(rows.size());
  trail.fullness = journal.fullness();
  const core::Ends ends = pass.finish();
  trail.ends.assign(ends.corners.begin(), ends.corners.end());
  journal.each_backward(
      context, [](core::Index /*lowest*/) { return ~0U; },
      [&](core::Index row, core::Index size, auto column_with) {
        trail.journal.push_back({row, size, column_with(rows[row - 1])});
      });
  length = ends.longest();
  peak = context.memory().peak();
  return trail;
}

TEST(Threads, TheBandPipelineLeavesWhatOneThreadDoes) {
  for (const auto& [name, weak] :
       {std::pair("uniform-10sqrt", false), std::pair("uniform-n/10", true),
        std::pair("uniform-256", true), std::pair("seasons", false)}) {
    const auto [x, y] = shapes::named(name).pair(24'000);
    lcis::Options options{.weak = weak, .threads = 1};
    std::size_t length = 0;
    std::size_t peak_alone = 0;
    std::size_t peak = 0;
    const Trail expected = threshold_trail(x, y, options, length, peak_alone);
    EXPECT_EQ(length, lcis::length(x, y, {.weak = weak, .algorithm = lcis::Algorithm::sparse}));
    options.threads = 2;
    EXPECT_TRUE(threshold_trail(x, y, options, length, peak) == expected) << name;
    EXPECT_GT(peak, peak_alone) << name << ": no second thread had tables";
    // Near the memory limit it stays on one thread, and so still fits.
    options.memory_limit = peak_alone;
    EXPECT_TRUE(threshold_trail(x, y, options, length, peak) == expected) << name;
  }
}

TEST(Threads, PairwiseAgreesWithSingleCalls) {
  Random random(1);
  std::vector<Sequence> sequences{{}};
  for (int s = 0; s < 24; ++s)
    sequences.push_back(random.uniform(random.index(400), 2 + random.below(500)));
  const std::span rows(sequences.data(), 7);
  for (std::size_t round = 0; round < every_algorithm.size(); ++round) {
    const auto order = every_order[round % 4];
    lcis::Options options = options_for(order, every_algorithm[round]);
    options.threads = 5;
    const lcis::Matrix within = lcis::pairwise(sequences, options);
    const lcis::Matrix between =
        lcis::pairwise(std::vector(rows.begin(), rows.end()), sequences, options);
    ASSERT_EQ(between.lengths.size(), rows.size() * sequences.size());
    for (std::size_t a = 0; a < sequences.size(); ++a) {
      for (std::size_t b = 0; b < sequences.size(); ++b) {
        const std::size_t length = oracle::length(sequences[a], sequences[b], order);
        ASSERT_EQ(within(a, b), length);
        ASSERT_TRUE(a >= rows.size() || between(a, b) == length);
      }
    }
  }
  EXPECT_EQ(lcis::pairwise(std::vector<Sequence>()), lcis::Matrix());
}

TEST(Threads, ProgressRisesToOneOnTheCallingThread) {
  const auto [x, y] = shapes::named("uniform-10sqrt").pair(5000);
  for (const auto algorithm : every_algorithm) {
    std::vector<double> seen;
    const auto progress = [&, caller = std::this_thread::get_id()](double fraction) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      seen.push_back(fraction);
    };
    (void)lcis::length(x, y, {.algorithm = algorithm, .threads = 4, .progress = progress});
    ASSERT_GE(seen.size(), 2U);
    EXPECT_TRUE(std::ranges::is_sorted(seen));
    EXPECT_EQ(seen.back(), 1.0);
  }
}

/// Each of these would run for minutes.
std::vector<std::function<void(lcis::Options)>> long_jobs() {
  Random random(2);
  const std::vector<Sequence> inputs{random.uniform(400'000, 400), random.uniform(400'000, 400),
                                     random.uniform(400'000, 400)};
  std::vector<std::function<void(lcis::Options)>> jobs{
      [=](const lcis::Options& options) { (void)lcis::find_many(inputs, options); },
      [=](const lcis::Options& options) { (void)lcis::count(inputs[0], inputs[1], options); },
      [=](const lcis::Options& options) { (void)lcis::pairwise(inputs, options); }};
  for (const auto algorithm : every_algorithm) {
    jobs.emplace_back([=](lcis::Options options) {
      options.algorithm = algorithm;
      (void)lcis::find(inputs[0], inputs[1], options);
    });
  }
  return jobs;
}

TEST(Threads, AStopRequestEndsEveryKindOfWork) {
  for (const auto& job : long_jobs()) {
    lcis::StopSource source;
    int reports = 0;
    const auto stop_soon = [&](double /*fraction*/) {
      if (++reports == 4) source.request_stop();
    };
    EXPECT_THROW(
        job({.weak = true, .threads = 6, .stop = source.get_token(), .progress = stop_soon}),
        lcis::Cancelled);
    EXPECT_EQ(reports, 4);
  }
}

TEST(Threads, WhatTheCallbackThrowsReachesTheCaller) {
  for (const auto& job : long_jobs()) {
    int reports = 0;
    const auto throw_soon = [&](double /*fraction*/) {
      if (++reports == 3) throw std::domain_error("enough");
    };
    EXPECT_THROW(job({.weak = true, .threads = 6, .progress = throw_soon}), std::domain_error);
  }
}

}  // namespace
