// Every longest common increasing subsequence of two inputs: how many, and each in turn.
#pragma once

#include <iterator>
#include <memory>

#include "lcis/detail/keys.hpp"
#include "lcis/types.hpp"

namespace lcis {

class Answers;

namespace detail {

struct AnswerSet;
LCIS_API Answers all_in_keys(KeySpans inputs, const Options& options);
LCIS_API std::string count_in_keys(KeySpans inputs, const Options& options);

}  // namespace detail

/// The longest subsequences that differ in their values, in lexicographic order, as a lazy range
/// of `Result`. It does not refer to the inputs, and copies share their state.
class LCIS_API Answers {
 public:
  class LCIS_API iterator {
   public:
    using value_type = Result;
    using difference_type = std::ptrdiff_t;

    iterator() = default;
    const Result& operator*() const { return current_; }
    const Result* operator->() const { return &current_; }
    /// O(l log n) time.
    iterator& operator++();
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const { return set_ == nullptr; }

   private:
    friend class Answers;
    void complete_from(std::size_t depth);

    std::shared_ptr<const detail::AnswerSet> set_;
    std::vector<std::size_t> path_;
    Result current_;
  };

  [[nodiscard]] iterator begin() const;
  [[nodiscard]] static std::default_sentinel_t end() { return {}; }
  /// The number of values in each answer.
  [[nodiscard]] std::size_t length() const;

 private:
  friend Answers detail::all_in_keys(detail::KeySpans inputs, const Options& options);
  explicit Answers(std::shared_ptr<const detail::AnswerSet> set) : set_(std::move(set)) {}

  std::shared_ptr<const detail::AnswerSet> set_;
};

/// Lists the longest subsequences. The first is the lexicographically smallest, also when
/// decreasing. Inputs that share nothing have one answer, the empty one. The set-up may take more
/// than linear memory (docs/cpp.md), and ignores `Options::algorithm`.
template <detail::Sequence X, detail::Sequence Y, class Compare = std::ranges::less,
          class Projection = std::identity>
[[nodiscard]] Answers find_all(X&& x, Y&& y, const Options& options = {}, Compare compare = {},
                               Projection projection = {}) {
  const auto keys =
      detail::keys_of(detail::values_of(x, projection), detail::values_of(y, projection),
                      detail::Order<Compare>{std::move(compare)}, options);
  return detail::all_in_keys(keys.spans(), options);
}

/// How many answers `find_all` lists, in decimal digits, since it can pass any built-in integer.
template <detail::Sequence X, detail::Sequence Y, class Compare = std::ranges::less,
          class Projection = std::identity>
[[nodiscard]] std::string count(X&& x, Y&& y, const Options& options = {}, Compare compare = {},
                                Projection projection = {}) {
  const auto keys =
      detail::keys_of(detail::values_of(x, projection), detail::values_of(y, projection),
                      detail::Order<Compare>{std::move(compare)}, options);
  return detail::count_in_keys(keys.spans(), options);
}

}  // namespace lcis
