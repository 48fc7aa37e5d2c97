// Three or more inputs, counting and listing, and many pairs.
#include "harness.hpp"

namespace bench {
namespace {

std::vector<lcis::List<Value>> shuffled_lists(std::size_t k, Value n, Value swaps) {
  shapes::Random random(1);
  std::vector<lcis::List<Value>> lists(k);
  for (auto& list : lists) list.ids = shapes::shuffled(n, random, swaps);
  return lists;
}

/// The textbook O(k·n²) programme, with its points in one array.
std::size_t chain_programme(const std::vector<int>& points, std::size_t k,
                            std::vector<int>& lengths, std::size_t stride) {
  for (std::size_t b = 0; b < lengths.size(); b += stride) {
    int best = 0;
    for (std::size_t a = 0; a < b; ++a) {
      std::size_t axis = 1;
      while (axis < k && points[a * k + axis] < points[b * k + axis]) ++axis;
      if (axis == k) best = std::max(best, lengths[a]);
    }
    lengths[b] = best + 1;
  }
  return static_cast<std::size_t>(std::ranges::max(lengths));
}

void add_lists(std::size_t k, bool sorted) {
  constexpr std::size_t n = 100'000;
  constexpr std::size_t stride = 200;
  const std::string name = "lists/" + std::to_string(k) + (sorted ? ",nearly-sorted" : ",random");
  const auto make = [=] { return shuffled_lists(k, n, sorted ? Value{n / 40} : -1); };
  add(name + "/lcis",
      [=] { return [lists = make()] { return lcis::common_order(lists).length; }; });
  add(
      name + "/textbook",
      [=] {
        const auto lists = make();
        std::vector<int> points(n * k);
        std::vector<std::size_t> place(n);
        for (std::size_t s = 0; s < k; ++s) {
          for (std::size_t row = 0; row < n; ++row) {
            const auto id = static_cast<std::size_t>(lists[s].ids[row]);
            if (s == 0) place[id] = row;
            points[place[id] * k + s] = static_cast<int>(row);
          }
        }
        return [=] {
          std::vector<int> lengths(n);
          return chain_programme(points, k, lengths, stride);
        };
      },
      stride);
}

void add_many(std::size_t k, std::size_t n, Value alphabet, bool weak) {
  const std::string name = "many/" + std::to_string(k) + "," + std::to_string(n) + "," +
                           std::to_string(alphabet) + (weak ? ",weak" : ",strict");
  add(name + "/lcis", [=] {
    shapes::Random random(1);
    std::vector<Sequence> inputs;
    for (std::size_t s = 0; s < k; ++s) inputs.push_back(random.uniform(n, alphabet));
    return [=] {
      return lcis::find_many(inputs, {.weak = weak, .memory_limit = 1'000'000'000}).size();
    };
  });
}

void add_answers(const std::string& shape) {
  const auto add_one = [&](const char* variant, auto solve) {
    add("answers/" + shape + variant, [=] {
      return [=, inputs = shapes::named(shape).pair(100'000)] {
        return solve(inputs.first, inputs.second, lcis::Options{.memory_limit = 1'000'000'000});
      };
    });
  };
  add_one("/find", [](const auto& x, const auto& y, const auto& options) {
    return lcis::find(x, y, options).size();
  });
  add_one("/count", [](const auto& x, const auto& y, const auto& options) {
    benchmark::DoNotOptimize(lcis::count(x, y, options));
    return unchecked;
  });
  add_one("/first-100", [](const auto& x, const auto& y, const auto& options) {
    std::size_t listed = 0;
    const lcis::Answers answers = lcis::find_all(x, y, options);
    for (auto answer = answers.begin(); listed < 100 && answer != lcis::Answers::end(); ++answer)
      ++listed;
    return answers.length();
  });
}

void add_pairwise(Value alphabet) {
  constexpr std::size_t count = 1000;
  constexpr std::size_t sampled = 500;
  const std::string name = "pairwise/" + std::to_string(alphabet);
  const auto make = [=] {
    shapes::Random random(1);
    std::vector<baselines::Ranks> sequences;
    for (std::size_t s = 0; s < count; ++s) {
      const Sequence values = random.uniform(200, alphabet);
      sequences.emplace_back(values.begin(), values.end());
    }
    return sequences;
  };
  add(name + "/lcis",
      [=] { return [sequences = make()] { return lcis::pairwise(sequences)(0, 1); }; });
  add(
      name + "/paper",
      [=] {
        return [sequences = make()] {
          std::size_t total = 0;
          for (std::size_t s = 0; s < sampled; ++s)
            total += baselines::paper_loop(sequences[s], sequences[s + sampled]);
          return total;
        };
      },
      count * (count - 1.0) / 2 / sampled);
}

}  // namespace

void add_feature_benchmarks() {
  add("three-lists/million/order", [] {
    return [lists = shuffled_lists(3, 1'000'000, -1)] { return lcis::common_order(lists).length; };
  });
  add("three-lists/million/permutation", [] {
    return [lists = shuffled_lists(2, 1'000'000, -1)] {
      benchmark::DoNotOptimize(lcis::find(lists[0].ids, lists[1].ids));
      return unchecked;
    };
  });
  for (std::size_t k = 4; k <= 8; ++k) {
    for (const bool sorted : {false, true}) add_lists(k, sorted);
  }
  for (const bool weak : {false, true}) add_many(3, 10'000, 100, weak);
  for (const Value alphabet : {500, 2000}) add_many(3, 10'000, alphabet, false);
  add_many(4, 3000, 100, false);
  add_many(5, 1000, 100, false);
  for (const char* shape : {"permutation", "trend", "walk"}) add_answers(shape);
  for (const Value alphabet : {10, 50, 200, 1000}) add_pairwise(alphabet);
}

}  // namespace bench
