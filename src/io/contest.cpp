#include "io/contest.hpp"

#include <fmt/ranges.h>

#include "io/text/strings.hpp"
#include "io/values/keys.hpp"

namespace lcis::io {
namespace {

/// Cuts the numbers into cases, or says why they do not fit.
class CaseSplitter {
 public:
  CaseSplitter(const Input& input, ContestLayout layout, bool many) : input_(input) {
    const std::size_t count = many ? take_count("the count of cases") : 1;
    while (cases.size() < count && fault.empty()) take_case(layout);
    if (fault.empty() && at_ < input.size()) {
      fail(at_, fmt::format("{} left over after the counted ones",
                            counted(input.size() - at_, "number")));
    }
  }

  std::vector<ContestCase> cases;
  std::string fault;
  Line line = 0;

 private:
  void fail(std::size_t at, std::string cause) {
    if (!fault.empty()) return;
    fault = std::move(cause);
    line = input_.size() == 0 ? 1 : input_.lines[std::min(at, input_.size() - 1)];
  }

  std::size_t take_count(std::string_view what) {
    if (at_ == input_.size()) {
      fail(at_, fmt::format("the input ends where {} should be", what));
      return 0;
    }
    const auto count = in_units(input_.columns[0].numbers, at_, 0).value_or(-1);
    if (count < 0)
      fail(at_, fmt::format("{} cannot be {}", what, shown(input_.columns[0].text(at_))));
    counted_at_ = at_++;
    return count < 0 ? 0 : static_cast<std::size_t>(count);
  }

  std::size_t take_values(std::size_t count) {
    const std::size_t left = input_.size() - at_;
    if (count > left)
      fail(counted_at_, fmt::format("the count is {}, but the input ends after {}", count,
                                    counted(left, "value")));
    return std::exchange(at_, at_ + std::min(count, left));
  }

  void take_case(ContestLayout layout) {
    ContestCase next{};
    next.n = next.m = take_count("the length of X");
    if (layout == ContestLayout::counts_first) next.m = take_count("the length of Y");
    next.x = take_values(next.n);
    if (layout == ContestLayout::one_input) next.m = 0;
    if (layout == ContestLayout::two_counts) next.m = take_count("the length of Y");
    next.y = take_values(next.m);
    cases.push_back(next);
  }

  const Input& input_;
  std::size_t at_ = 0, counted_at_ = 0;
};

Phrase suggestions(const Input& input) {
  Phrase fitting;
  for (const bool many : {false, true}) {
    for (const auto& [name, layout] : contest_layouts) {
      if (!CaseSplitter(input, layout, many).fault.empty()) continue;
      fitting += (fitting.empty() ? "the data fits " : " or ") + option("layout", name);
      if (many) fitting += " " + option("cases");
    }
  }
  return fitting.empty() ? "no other layout fits either" : fitting;
}

}  // namespace

std::vector<ContestCase> cut_contest(const Input& input, ContestLayout layout, bool many) {
  if (input.notes.count(Reason::missing) > 0)
    throw InputError(input.name, 0, "a contest's input cannot have missing values");
  CaseSplitter cut(input, layout, many);
  if (!cut.fault.empty())
    throw InputError(input.name, cut.line, cut.fault + "; " + suggestions(input));
  return std::move(cut.cases);
}

}  // namespace lcis::io
