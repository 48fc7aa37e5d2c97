// One input, three or more, blocks, counting and listing, and many pairs.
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

/// One query against 10,000 sequences, of which one in a hundred is a copy with a tenth changed.
void add_search(const std::string& shape, const std::string& others, std::size_t n) {
  const std::string name = "search/" + shape + "," + others + "," + std::to_string(n);
  for (const bool bounded : {false, true}) {
    add(name + (bounded ? "/min-length" : "/plain"), [=] {
      shapes::Random random(1);
      const std::vector<Sequence> query{shapes::named(shape).pair(n).first};
      std::vector<Sequence> sequences;
      for (std::size_t s = 0; s < 10'000; ++s) {
        Sequence other = shapes::named(others).pair(n, s + 2).second;
        for (std::size_t i = 0; s % 100 == 0 && i < n; ++i) {
          if (random.below(10) > 0) other[i] = query[0][i];
        }
        sequences.push_back(std::move(other));
      }
      const std::size_t least = lcis::length(query[0]) * 4 / 5;
      return [=] {
        const auto found = lcis::pairwise(query, sequences, {.min_length = bounded ? least : 0});
        return static_cast<std::size_t>(
            std::ranges::count_if(found.lengths, [&](auto length) { return length >= least; }));
      };
    });
  }
}

/// Patience sorting with a link for each value, as textbooks give it.
std::size_t textbook_patience(const Sequence& values) {
  Sequence tops;
  std::vector<std::size_t> top_at;
  std::vector<std::size_t> before(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto pile =
        static_cast<std::size_t>(std::ranges::lower_bound(tops, values[i]) - tops.begin());
    if (pile == tops.size()) {
      tops.emplace_back();
      top_at.emplace_back();
    }
    tops[pile] = values[i];
    top_at[pile] = i;
    before[i] = pile > 0 ? top_at[pile - 1] : i;
  }
  for (std::size_t pile = tops.size(); pile-- > 1;) top_at[pile - 1] = before[top_at[pile]];
  benchmark::DoNotOptimize(top_at.data());
  return tops.size();
}

void add_one_input(const std::string& shape) {
  const auto make = [=] { return shapes::named(shape).pair(10'000'000).first; };
  add("one-input/" + shape + "/lcis",
      [=] { return [x = make()] { return lcis::find(x).size(); }; });
  add("one-input/" + shape + "/textbook",
      [=] { return [x = make()] { return textbook_patience(x); }; });
}

/// Three lists, with a rearrangement for each hundred items between them.
void add_blocks(Value n) {
  const auto make = [=] {
    shapes::Random random(1);
    return std::vector<lcis::List<Value>>{{.ids = shapes::shuffled(n, random, 0)},
                                          {.ids = shapes::rearranged(n, random, n / 200)},
                                          {.ids = shapes::rearranged(n, random, n / 200)}};
  };
  add("blocks/" + std::to_string(n) + "/blocks", [=] {
    return [lists = make()] {
      benchmark::DoNotOptimize(lcis::blocks(lists));
      return unchecked;
    };
  });
  add("blocks/" + std::to_string(n) + "/order",
      [=] { return [lists = make()] { return lcis::common_order(lists).length; }; });
}

void add_reversible(const std::string& name, Value swaps) {
  add("reversible/50x200," + name + "/lcis", [=] {
    return [lists = shuffled_lists(50, 200, swaps)] {
      return lcis::common_order(lists, {.allow_reverse = true}).length;
    };
  });
}

}  // namespace

void add_feature_benchmarks() {
  for (const char* shape : {"permutation", "nearly-sorted", "trend", "uniform-256", "walk"})
    add_one_input(shape);
  for (const std::size_t n : {500U, 3000U}) {
    add_search("nearly-sorted", "permutation", n);
    for (const char* shape : {"permutation", "trend", "walk"}) add_search(shape, shape, n);
  }
  for (const Value n : {100'000, 300'000, 1'000'000, 3'000'000}) add_blocks(n);
  add_reversible("random", -1);
  add_reversible("noisy", 20);
  add_reversible("nearly-sorted", 2);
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
