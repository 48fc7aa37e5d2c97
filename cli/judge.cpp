// lcis judge
#include <fmt/format.h>

#include "io/strings.hpp"
#include "lcis/find.hpp"
#include "run.hpp"

namespace lcis::cli {
namespace {

/// Places in the stream of numbers.
struct Case {
  std::size_t x, n, y, m;
};

/// Cuts the numbers into cases, or says why they do not fit.
class Cutter {
 public:
  Cutter(const io::Input& input, ContestLayout layout, bool many) : input_(input) {
    const std::size_t count = many ? take_count("the count of cases") : 1;
    while (cases.size() < count && fault.empty()) take_case(layout);
    if (fault.empty() && at_ < input.size()) {
      fail(at_, fmt::format("{} left over after the counted ones",
                            io::counted(input.size() - at_, "number")));
    }
  }

  std::vector<Case> cases;
  std::string fault;
  io::Line line = 0;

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
    const auto count = io::in_units(input_.columns[0].numbers, at_, 0).value_or(-1);
    if (count < 0)
      fail(at_, fmt::format("{} cannot be {}", what, io::shown(input_.columns[0].text(at_))));
    counted_at_ = at_++;
    return count < 0 ? 0 : static_cast<std::size_t>(count);
  }

  std::size_t take_values(std::size_t count) {
    const std::size_t left = input_.size() - at_;
    if (count > left)
      fail(counted_at_, fmt::format("the count is {}, but the input ends after {}", count,
                                    io::counted(left, "value")));
    return std::exchange(at_, at_ + std::min(count, left));
  }

  void take_case(ContestLayout layout) {
    Case next{};
    next.n = next.m = take_count("the length of X");
    if (layout == ContestLayout::counts_first) next.m = take_count("the length of Y");
    next.x = take_values(next.n);
    if (layout == ContestLayout::two_counts) next.m = take_count("the length of Y");
    next.y = take_values(next.m);
    cases.push_back(next);
  }

  const io::Input& input_;
  std::size_t at_ = 0, counted_at_ = 0;
};

std::string suggestions(const io::Input& input) {
  constexpr std::array<std::pair<ContestLayout, std::string_view>, 3> layouts{
      {{ContestLayout::two_counts, "two-counts"},
       {ContestLayout::one_count, "one-count"},
       {ContestLayout::counts_first, "counts-first"}}};
  std::vector<std::string> fitting;
  for (const bool many : {false, true}) {
    for (const auto& [layout, name] : layouts) {
      if (Cutter(input, layout, many).fault.empty()) {
        fitting.push_back(fmt::format("--layout {}{}", name, many ? " --cases" : ""));
      }
    }
  }
  return fitting.empty() ? "no other layout fits either"
                         : fmt::format("the data fits {}", fmt::join(fitting, " or "));
}

}  // namespace

Status run_judge(Run& run) {
  run.read_all();
  const io::Input& input = run.inputs[0];
  if (input.missing > 0)
    throw io::InputError(input.name, 0, "a contest's input cannot have missing values");
  const Cutter cut(input, run.arguments.layout, run.arguments.cases);
  if (!cut.fault.empty())
    throw io::InputError(input.name, cut.line, cut.fault + "; " + suggestions(input));
  const io::ColumnKeys keys = run.keys();
  Output& out = run.out;
  out.join(cut.cases.size(), '\n', [&](std::size_t c) {
    const Case& next = cut.cases[c];
    const auto x = keys.spans()[0].subspan(next.x, next.n);
    const auto y = keys.spans()[0].subspan(next.y, next.m);
    if (run.arguments.length) {
      out << run.solve([&](const Options& options) { return lcis::length(x, y, options); }) << '\n';
      return;
    }
    const Result result =
        run.solve([&](const Options& options) { return lcis::find(x, y, options); });
    out << result.size() << '\n';
    out.join(result.size(), ' ', [&](std::size_t t) {
      out.value(input.columns[0], next.x + result.indices[0][t], Format::text);
    });
    out << '\n';
  });
  return success;
}

}  // namespace lcis::cli
