// What tests assert of a subsequence, and the settings that they run under.
#pragma once

#include <gtest/gtest.h>

#include <array>
#include <atomic>

#include "engines/kernels.hpp"
#include "lcis/lcis.hpp"
#include "oracle.hpp"

using shapes::Random;
using shapes::Sequence;
using shapes::Value;

inline constexpr std::array<oracle::Order, 4> every_order{
    {{false, false}, {true, false}, {false, true}, {true, true}}};
inline constexpr std::array tuned_algorithms{lcis::Algorithm::automatic, lcis::Algorithm::dense,
                                             lcis::Algorithm::sparse, lcis::Algorithm::threshold};
inline constexpr std::array every_algorithm{lcis::Algorithm::automatic, lcis::Algorithm::paper,
                                            lcis::Algorithm::dense, lcis::Algorithm::sparse,
                                            lcis::Algorithm::threshold};

inline lcis::Options options_for(oracle::Order order,
                                 lcis::Algorithm algorithm = lcis::Algorithm::automatic) {
  return {.weak = order.weak, .decreasing = order.decreasing, .algorithm = algorithm};
}

inline Sequence values_of(const lcis::Result& result, const Sequence& first) {
  Sequence values;
  for (const std::size_t i : result.indices.at(0)) values.push_back(first.at(i));
  return values;
}

/// Whether the result is a common increasing subsequence, and, apart from that, has this length.
inline testing::AssertionResult is_answer(const lcis::Result& result,
                                          const std::vector<Sequence>& inputs, oracle::Order order,
                                          std::size_t length) {
  if (result.indices.size() != inputs.size()) return testing::AssertionFailure() << "wrong shape";
  const Sequence values = values_of(result, inputs[0]);
  for (std::size_t s = 0; s < inputs.size(); ++s) {
    const auto& indices = result.indices[s];
    if (indices.size() != values.size()) return testing::AssertionFailure() << "ragged indices";
    for (std::size_t t = 0; t < values.size(); ++t) {
      if (inputs[s].at(indices[t]) != values[t] ||
          (t > 0 && (indices[t - 1] >= indices[t] || !order.allows(values[t - 1], values[t])))) {
        return testing::AssertionFailure() << "not valid in input " << s << " at value " << t;
      }
    }
  }
  if (values.size() == length) return testing::AssertionSuccess();
  return testing::AssertionFailure()
         << "valid, but of length " << values.size() << ", not " << length;
}

/// Checks `length` and `find` under each of the algorithms.
template <class Algorithms>
testing::AssertionResult solves(const Sequence& x, const Sequence& y, oracle::Order order,
                                std::size_t length, const Algorithms& algorithms) {
  for (const lcis::Algorithm algorithm : algorithms) {
    const lcis::Options options = options_for(order, algorithm);
    auto verdict = is_answer(lcis::find(x, y, options), {x, y}, order, length);
    if (const std::size_t alone = lcis::length(x, y, options); verdict && alone != length) {
      verdict = testing::AssertionFailure()
                << "the length alone is " << alone << ", not " << length;
    }
    if (!verdict) {
      return verdict << "; algorithm " << static_cast<int>(algorithm) << ", weak " << order.weak
                     << ", decreasing " << order.decreasing << ", x " << testing::PrintToString(x)
                     << ", y " << testing::PrintToString(y);
    }
  }
  return testing::AssertionSuccess();
}

/// The instruction set that the library uses in these tests, if not the best. See
/// support/choice.cpp.
inline const lcis::core::InstructionSet* chosen_set = nullptr;
/// The optimization that it does without, if any.
inline std::optional<lcis::core::Optimization> switched_off;

/// Whether the library has asked about it, and so has come to where it acts.
inline std::atomic<bool> met_switch;

/// Calls work() with one optimization off.
template <class Work>
auto without(lcis::core::Optimization optimization, const Work& work) {
  switched_off = optimization;
  auto result = work();
  switched_off.reset();
  return result;
}

/// Runs its tests once on each instruction set that was compiled and that this CPU has.
class OnEveryInstructionSet : public testing::TestWithParam<const lcis::core::InstructionSet*> {
 protected:
  void SetUp() override { chosen_set = GetParam(); }
  void TearDown() override { chosen_set = nullptr; }

 public:
  static std::vector<ParamType> all() {
    std::vector<ParamType> sets;
    for (const auto& set : lcis::core::supported_instruction_sets()) sets.push_back(&set);
    return sets;
  }
  static std::string name(const testing::TestParamInfo<ParamType>& set) {
    const std::string words = set.param->name;
    return words.starts_with("AVX-512") ? "AVX512" : words;
  }
};

// NOLINTBEGIN(bugprone-macro-parentheses): the argument names a class.
#define ON_EVERY_INSTRUCTION_SET(suite)          \
  class suite : public OnEveryInstructionSet {}; \
  INSTANTIATE_TEST_SUITE_P(, suite, testing::ValuesIn(suite::all()), suite::name)
// NOLINTEND(bugprone-macro-parentheses)

/// How many rounds a test on random inputs takes. A sanitizer makes each many times slower.
template <class Count>
constexpr Count rounds(Count usual) {
#ifdef LCIS_SANITIZED
  return usual / 8;
#else
  return usual;
#endif
}
