// What each optimization gains: the time with it switched off, over the time with all of them on.
// Usage: lcis-gains COMMAND [NAME...], where COMMAND is the path of lcis-switchable.
#include <cmath>
#include <cstdio>
#include <filesystem>

#include "base/optimizations.hpp"
#include "gain_cases.hpp"

namespace {

using lcis::core::Optimization;
using Clock = std::chrono::steady_clock;

std::uint64_t switched_off = 0;  // A bit for each optimization.

/// A run without the optimization is stopped once it has taken so many times as long.
constexpr double most_gain = 20;

struct Timed {
  double seconds;
  std::optional<std::size_t> answer;  ///< None if it was stopped.
};

Timed time_once(const bench::Case& work, std::uint64_t off, double most_seconds) {
  switched_off = off;
  setenv("LCIS_OFF", std::to_string(off).c_str(), 1);
  const auto start = Clock::now();
  const auto spent = [start] {
    return std::chrono::duration<double>(Clock::now() - start).count();
  };
  try {
    const std::size_t answer = work.run({.progress = [&](double done) {
      if (done < 1 && spent() > most_seconds) throw lcis::Cancelled();
    }});
    return {spent(), answer};
  } catch (const lcis::Cancelled&) {
    return {spent(), std::nullopt};
  }
}

/// The median ratio of runs with and without it, taken in turn for about so many seconds.
double gain_on(const bench::Case& work, std::uint64_t off, double seconds) {
  std::vector<double> ratios;
  for (double spent = 0; spent < seconds;) {
    const Timed with = time_once(work, 0, HUGE_VAL);
    const Timed without =
        time_once(work, off, std::min(most_gain * with.seconds, 10 * seconds + 2 * with.seconds));
    if (without.answer && without.answer != with.answer)
      throw std::runtime_error("the answer changes on " + work.name);
    ratios.push_back(without.seconds / with.seconds);
    spent += with.seconds + without.seconds;
  }
  std::ranges::sort(ratios);
  return std::sqrt(ratios[ratios.size() / 2] * ratios[(ratios.size() - 1) / 2]);
}

/// The best of many noisy ratios is too high, so the best few are measured again, for longer.
void report(const char* name, std::uint64_t off, const bench::Cases& cases) {
  std::vector<std::pair<double, const bench::Case*>> gains;
  double sum_of_logs = 0;
  for (const bench::Case& work : cases)
    sum_of_logs += std::log(gains.emplace_back(gain_on(work, off, 0.08), &work).first);
  std::ranges::sort(gains, std::greater{});
  gains.resize(std::min<std::size_t>(gains.size(), 3));
  for (auto& [gain, work] : gains) gain = gain_on(*work, off, 0.6);
  const auto [most, where] = std::ranges::max(gains);
  std::printf("| %s | %.2f | %.2f | %s |\n", name,
              std::exp(sum_of_logs / static_cast<double>(cases.size())), most, where->name.c_str());
  std::fflush(stdout);
}

}  // namespace

bool lcis::core::is_on(Optimization optimization) {
  return (switched_off >> static_cast<unsigned>(optimization) & 1U) == 0;
}

int main(int argc, char** argv) try {
  if (argc < 2) throw std::invalid_argument("usage: lcis-gains COMMAND [NAME...]");
  const std::vector<std::string_view> names(argv + 2, argv + argc);
  const std::filesystem::path folder = std::filesystem::path(argv[1]).parent_path() / "gains";
  std::filesystem::create_directories(folder);
  const bench::Cases pairs = bench::pair_cases();
  const bench::Cases distinct = bench::distinct_pair_cases();
  const bench::Cases tiny = bench::tiny_cases();
  const bench::Cases streams = bench::stream_cases();
  const bench::Cases one_input = bench::one_input_cases();
  const bench::Cases wide_keys = bench::wide_key_cases();
  const bench::Cases batches = bench::batch_cases();
  const bench::Cases lists = bench::list_cases();
  const bench::Cases readings = bench::reading_cases();
  const bench::Cases several = bench::several_input_cases();
  const bench::Cases command = bench::command_cases(argv[1], folder.string());
  struct Row {
    const char* name;
    Optimization optimization;
    const bench::Cases& cases;
  };
  using enum Optimization;
  const std::vector<Row> rows{
      {"short_starts", short_starts, pairs},
      {"obvious_answers", obvious_answers, pairs},
      {"bounds", bounds, pairs},
      {"promising_part", promising_part, pairs},
      {"high_targets", high_targets, pairs},
      {"journal", journal, pairs},
      {"journal_collection", journal_collection, pairs},
      {"distinct_columns", distinct_columns, distinct},
      {"balanced_split", balanced_split, pairs},
      {"sparse_engine", sparse_engine, pairs},
      {"threshold_engine", threshold_engine, pairs},
      {"hand_over", hand_over, pairs},
      {"run_numbers", run_numbers, pairs},
      {"unchanged_bands", unchanged_bands, pairs},
      {"repeated_rows", repeated_rows, pairs},
      {"length_guesses", length_guesses, pairs},
      {"reduction_tables", reduction_tables, pairs},
      {"word_engine", word_engine, tiny},
      {"small_engine", small_engine, tiny},
      {"band_pipeline", band_pipeline, streams},
      {"dense_pipeline", dense_pipeline, streams},
      {"rank_set", rank_set, one_input},
      {"narrow_piles", narrow_piles, one_input},
      {"rising_piles", rising_piles, one_input},
      {"hashed_ranks", hashed_ranks, wide_keys},
      {"run_count", run_count, batches},
      {"layer_screen", layer_screen, batches},
      {"lockstep", lockstep, batches},
      {"profile", profile, batches},
      {"layer_bitsets", layer_bitsets, lists},
      {"circle_bounds", circle_bounds, lists},
      {"tied_windows", tied_windows, lists},
      {"few_edits", few_edits, lists},
      {"whole_units", whole_units, readings},
      {"merged_strays", merged_strays, readings},
      {"pair_tables", pair_tables, several},
      {"large_pages", large_pages, command},
      {"thread_pool", thread_pool, command},
      {"short_lines", short_lines, command},
      {"plain_numbers", plain_numbers, command},
      {"plain_rows", plain_rows, command},
      {"plain_dates", plain_dates, command},
      {"large_heap", large_heap, command},
      {"shared_thousands", shared_thousands, command},
  };
  if (rows.size() != static_cast<std::size_t>(Optimization::count))
    throw std::logic_error("an optimization has no row");
  std::printf("| Optimization | Mean gain | Most gain | Where |\n|---|---|---|---|\n");
  for (const auto& [name, optimization, cases] : rows) {
    if (names.empty() || std::ranges::count(names, name) > 0)
      report(name, std::uint64_t{1} << static_cast<unsigned>(optimization), cases);
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
