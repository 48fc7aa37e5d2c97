// Seeded inputs of many shapes, for tests and benchmarks. They are the same on every platform.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numbers>
#include <numeric>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

namespace shapes {

using Value = std::int64_t;
using Sequence = std::vector<Value>;

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  Value below(Value bound) {
    return static_cast<Value>(engine_() >> 1U) % std::max<Value>(bound, 1);
  }
  std::size_t index(std::size_t bound) {
    return static_cast<std::size_t>(below(static_cast<Value>(bound)));
  }
  double fraction() { return std::ldexp(static_cast<double>(engine_() >> 11U), -53); }
  bool coin() { return below(2) == 1; }

  Sequence uniform(std::size_t n, Value alphabet) {
    Sequence values(n);
    for (Value& value : values) value = below(alphabet);
    return values;
  }

 private:
  std::mt19937_64 engine_;
};

struct Shape {
  std::string name;
  /// About n values, for side 0 (X) or 1 (Y).
  std::function<Sequence(Value n, Random& random, int side)> make;

  [[nodiscard]] std::pair<Sequence, Sequence> pair(std::size_t n, std::uint64_t seed = 1) const {
    Random random(seed);
    Sequence x = make(static_cast<Value>(n), random, 0);
    return {std::move(x), make(static_cast<Value>(n), random, 1)};
  }
};

/// A shape whose i-th value is at(i, n, random, side).
template <class At>
Shape formula(std::string name, At at) {
  return {std::move(name), [at](Value n, Random& random, int side) {
            Sequence values;
            for (Value i = 0; i < n; ++i) values.push_back(at(i, n, random, side));
            return values;
          }};
}

inline Value root(Value n, double factor = 1) {
  return std::max<Value>(1, std::llround(factor * std::sqrt(static_cast<double>(n))));
}

/// 0 to n - 1, after `swaps` random swaps, or fully shuffled if that is negative.
inline Sequence shuffled(Value n, Random& random, Value swaps = -1) {
  Sequence values(static_cast<std::size_t>(n));
  std::iota(values.begin(), values.end(), 0);
  for (std::size_t i = values.size(); swaps < 0 && i > 1; --i)
    std::swap(values[i - 1], values[random.index(i)]);
  for (Value s = 0; s < swaps; ++s) {
    const std::size_t a = random.index(values.size());
    std::swap(values[a], values[random.index(values.size())]);
  }
  return values;
}

/// 0 to n - 1 after so many rearrangements: inversions and moves of stretches of any size up to a
/// few times the space between two.
inline Sequence rearranged(Value n, Random& random, Value count) {
  Sequence values = shuffled(n, random, 0);
  for (Value done = 0; done < count; ++done) {
    const Value size = std::min(n, 1 + random.below(1 + random.below(4 * n / count)));
    const auto first = values.begin() + random.below(n - size + 1);
    random.below(3) > 0 ? std::reverse(first, first + size)
                        : void(std::rotate(first, first + random.below(size), first + size));
  }
  return values;
}

/// The separator sequences of Duraj, Künnemann and Polak, whose LCIS is 3 · 2^level - 2 long.
inline Sequence separators(int level, int side) {
  constexpr Value block_end = 0;
  Sequence values{1, block_end};
  for (Value top = 1; level-- > 0; top = 2 * top + 3) {
    Sequence next;
    for (const Value value : values) {
      if (value != block_end) {
        next.insert(next.end(), {2 * value - 1, 2 * value});
      } else {
        next.insert(next.end(),
                    {2 * top + 2 - side, block_end, 2 * top + 1 + side, 2 * top + 3, block_end});
      }
    }
    values = std::move(next);
  }
  std::erase(values, block_end);
  return values;
}

inline Sequence separators_within(Value n, int side) {
  int level = 0;
  while ((Value{3} * (level + 1) + 2) << level <= n) ++level;
  return separators(level, side);
}

inline Sequence walk(Value n, Random& random, Value reach) {
  Sequence values = random.uniform(static_cast<std::size_t>(n), 2 * reach + 1);
  Value level = 0;
  for (Value& value : values) value = level += value - reach;
  return values;
}

inline Value wave(Value i, double height, double period) {
  return std::llround(height * std::sin(2 * std::numbers::pi * static_cast<double>(i) / period));
}

/// The shapes that real data and textbooks have.
inline std::vector<Shape> ordinary() {
  return {
      {"permutation", [](Value n, Random& r, int) { return shuffled(n, r); }},
      {"nearly-sorted", [](Value n, Random& r, int) { return shuffled(n, r, n / 40); }},
      formula("trend", [](Value i, Value, Random& r, int) { return i / 20 + r.below(200); }),
      formula("uniform-n/10", [](Value, Value n, Random& r, int) { return r.below(n / 10); }),
      formula("uniform-10sqrt",
              [](Value, Value n, Random& r, int) { return r.below(root(n, 10)); }),
      formula("uniform-1.5sqrt",
              [](Value, Value n, Random& r, int) { return r.below(root(n, 1.5)); }),
      formula("uniform-256", [](Value, Value, Random& r, int) { return r.below(256); }),
      formula("uniform-4", [](Value, Value, Random& r, int) { return r.below(4); }),
      {"walk", [](Value n, Random& r, int) { return walk(n, r, 3); }},
      formula("seasons", [](Value i, Value, Random& r,
                            int) { return wave(i, 200, 8760) + wave(i, 50, 24) + r.below(60); }),
      {"separators", [](Value n, Random&, int side) { return separators_within(n, side); }},
  };
}

/// Shapes invented to hurt an engine, the bounds or the planner.
inline std::vector<Shape> hostile() {
  return {
      formula("zipf",
              [](Value, Value n, Random& r, int) {
                return static_cast<Value>(std::pow(static_cast<double>(n), r.fraction())) * 7919 %
                       (n + 1);
              }),
      formula("one-heavy-value",
              [](Value, Value n, Random& r, int) { return r.coin() ? n / 8 : r.below(n / 4); }),
      formula("skewed-binary",
              [](Value, Value, Random& r, int) { return Value{r.below(10) == 0 ? 1 : 0}; }),
      formula("sawtooth", [](Value i, Value n, Random&, int side) { return i % (root(n) + side); }),
      formula("falling-sawtooth",
              [](Value i, Value n, Random&, int) { return -(i % root(n, 1.5)); }),
      formula("opposed-sawtooth",
              [](Value i, Value n, Random&, int side) {
                return side == 0 ? i % root(n, 2) : (n - i) % root(n, 2);
              }),
      formula("strided", [](Value i, Value n, Random&,
                            int side) { return i * (side == 0 ? 37 : 61) % (root(n, 3) | 1); }),
      formula("falling", [](Value i, Value, Random&, int) { return -i; }),
      formula("noisy-fall", [](Value i, Value, Random& r, int) { return r.below(300) - i / 300; }),
      formula("opposed-trends",
              [](Value i, Value n, Random& r, int side) {
                return (side == 0 ? i : n - i) / 300 + r.below(200);
              }),
      formula("slow-trend", [](Value i, Value, Random& r, int) { return i / 200 + r.below(400); }),
      {"long-runs",
       [](Value n, Random& r, int) {
         Sequence values;
         while (std::ssize(values) < n) {
           const Value value = r.below(100);
           values.resize(values.size() + 1 + r.index(100), value);
         }
         values.resize(static_cast<std::size_t>(n));
         return values;
       }},
      {"damaged-separators",
       [](Value n, Random& r, int side) {
         Sequence values = separators_within(n, side);
         std::erase_if(values, [&](Value) { return r.below(10) == 0; });
         return values;
       }},
      {"lopsided",
       [](Value n, Random& r, int side) {
         return r.uniform(static_cast<std::size_t>(side == 0 ? 10 * n : n / 10), root(n, 3));
       }},
  };
}

inline std::vector<Shape> all() {
  std::vector<Shape> both = ordinary();
  for (Shape& shape : hostile()) both.push_back(std::move(shape));
  return both;
}

inline Shape named(const std::string& name) {
  for (Shape& shape : all()) {
    if (shape.name == name) return shape;
  }
  throw std::invalid_argument("no shape is named " + name);
}

}  // namespace shapes
