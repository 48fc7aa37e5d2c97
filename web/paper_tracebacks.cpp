#include "paper_tracebacks.hpp"

#include <fmt/format.h>

#include "lcis/detail/paper.hpp"

namespace lcis::web {
namespace {

namespace paper = detail::paper;
using Numbers = std::vector<std::size_t>;

auto problem_of(const PaperInputs& inputs) {
  const auto x = [&inputs](std::size_t i) { return inputs.x(i); };
  const auto y = [&inputs](std::size_t j) { return inputs.y(j); };
  const auto tick = [](std::size_t /*steps*/) {};
  return paper::Problem<decltype(x), decltype(y), std::less<>, decltype(tick)>{
      inputs.n(), inputs.m(), x, y, {}, false, tick};
}

/// The numbers are by column, from 0. A column outside the range gets a dot.
TableLine line_of(std::string name, const Numbers& numbers, paper::Range columns, Numbers marked) {
  TableLine line{std::move(name), {}, std::move(marked)};
  for (std::size_t j = 1; j < numbers.size(); ++j)
    line.cells.push_back(columns.has(j) ? std::to_string(numbers[j]) : "·");
  return line;
}

/// Such as "rows 5 to 7", or "row 7".
std::string range_in_words(std::string_view noun, paper::Range range) {
  return range.size() == 1 ? fmt::format("{} {}", noun, range.first)
                           : fmt::format("{}s {} to {}", noun, range.first, range.last);
}

class NextSteps {
 public:
  explicit NextSteps(const PaperInputs& inputs)
      : inputs_(inputs), lengths_(inputs.m() + 1), earned_in_(inputs.m() + 1) {
    const auto table = paper::algorithm_1(problem_of(inputs));
    for (std::size_t i = 1; i <= inputs.n(); ++i) {
      for (std::size_t j = 1; j <= inputs.m(); ++j) {
        if (std::exchange(lengths_[j], table[i - 1][j - 1]) < table[i - 1][j - 1])
          earned_in_[j] = i;
      }
    }
  }

  std::vector<TracebackStep> take() && {
    std::size_t length = std::ranges::max(lengths_);
    add(fmt::format("The first call is Next({}, ∞, {}). Next sees only L and Y. The last line has "
                    "the row in which each entry of L was earned, which Next does not know.",
                    inputs_.m(), length),
        0);
    for (std::size_t j = inputs_.m(); j > 0 && length > 0; --j) {
      if (lengths_[j] != length) {
        add(fmt::format("L({}) is {}, and Next wants {}, so it moves left.", j, lengths_[j],
                        length),
            j);
      } else if (!taken_.empty() && inputs_.y(taken_[0]) <= inputs_.y(j)) {
        add(fmt::format("L({}) is {}, but {} is not below {}, so Next moves left.", j, length,
                        inputs_.y_text(j), inputs_.y_text(taken_[0])),
            j);
      } else {
        take_column(j, length--);
      }
    }
    conclude();
    return std::move(steps_);
  }

 private:
  void add(std::string words, std::size_t column) {
    const paper::Range all{1, inputs_.m()};
    TracebackStep& step = steps_.emplace_back(TracebackStep{
        std::move(words),
        {line_of("L", lengths_, all, {column}), line_of("Row", earned_in_, all, {})}});
    std::ranges::replace(step.lines[1].cells, std::string("0"), std::string("·"));
    step.taken = taken_;
    for (const std::size_t j : taken_) step.marked_rows.push_back(earned_in_[j]);
  }

  void take_column(std::size_t j, std::size_t length) {
    taken_.insert(taken_.begin(), j);
    add(fmt::format("L({}) is {}, so Next takes {} and calls Next({}, {}, {}).", j, length,
                    inputs_.y_text(j), j, inputs_.y_text(j), length - 1),
        j);
    if (taken_.size() < 2 || earned_in_[j] < earned_in_[taken_[1]]) return;
    const std::string clash = fmt::format(
        "{} earned its length in row {}, but {} earned its own only in row {}",
        inputs_.y_text(taken_[1]), earned_in_[taken_[1]], inputs_.y_text(j), earned_in_[j]);
    if (first_clash_.empty()) first_clash_ = clash;
    TracebackStep& step = steps_.back();
    step.words += fmt::format(" That is not safe: {}.", clash);
    step.lines[1].marked = {j, taken_[1]};
    step.goes_wrong = true;
  }

  void conclude() {
    const bool is_right = rows_for(inputs_, taken_).size() == taken_.size();
    add(taken_.empty() ? "X and Y have no value in common, so Next prints nothing."
        : !is_right
            ? fmt::format("X does not have these values in this order. {}. Lemma 1 is about "
                          "the row of a match, and Next applies it to the last row.",
                          first_clash_)
        : first_clash_.empty()
            ? "Each value earned its length before the next one did, so here Next is right."
            : fmt::format("{}. X happens to have these values in this order all the same, so here "
                          "Next is right by luck.",
                          first_clash_),
        0);
    steps_.back().goes_wrong = !is_right;
  }

  const PaperInputs& inputs_;
  Numbers lengths_, earned_in_;  // By column, from 0.
  Numbers taken_;
  std::string first_clash_;
  std::vector<TracebackStep> steps_;
};

/// Watches the library's traceback, and puts each of its turns into words.
class HalvingSteps {
 public:
  explicit HalvingSteps(const PaperInputs& inputs) : inputs_(inputs), waiting_(inputs.m() + 1) {}

  std::vector<TracebackStep> take() && {
    add("The row L is cleared, and used again. L(j) will now hold a row of X while column j waits "
        "to be printed. The first part is all of X and Y.",
        0);
    const auto problem = problem_of(inputs_);
    paper::Traceback(problem).run([](std::size_t /*length*/) { return true; },
                                  [&](std::size_t j) { print(j); },
                                  [&](const auto& part, const auto& best) {
                                    if (best.length > 0)
                                      halve(part.rows, part.columns, best.length, best.a);
                                  });
    add("Nothing is left, and no column waits. The answer was printed in order.", 0);
    return std::move(steps_);
  }

 private:
  /// The lines F and B are empty unless the step fills them.
  TracebackStep& add(std::string words, std::size_t column) {
    TracebackStep& step = steps_.emplace_back(
        TracebackStep{std::move(words),
                      {line_of("L", waiting_, {1, inputs_.m()}, {column}),
                       line_of("F", waiting_, {1, 0}, {}), line_of("B", waiting_, {1, 0}, {})}});
    step.taken = printed_;
    return step;
  }

  void print(std::size_t j) {
    const std::size_t row = std::exchange(waiting_[j], 0);
    printed_.push_back(j);
    add(fmt::format("Nothing is left before column {}, so {} is printed and L({}) is cleared. The "
                    "next part starts after row {} and column {}, and takes values above {}.",
                    j, inputs_.y_text(j), j, row, j, inputs_.y_text(j)),
        j);
  }

  /// F and B, by column from 0. The library holds only half of each at a time.
  [[nodiscard]] std::pair<Numbers, Numbers> ends_and_starts(paper::Range rows,
                                                            paper::Range columns) const {
    Numbers ends(inputs_.m() + 1);
    Numbers starts(inputs_.m() + 1);
    const auto fits = [&](std::size_t i) {
      return (columns.first == 1 || inputs_.y(columns.first - 1) < inputs_.x(i)) &&
             (columns.last == inputs_.m() || inputs_.x(i) < inputs_.y(columns.last + 1));
    };
    const std::size_t sum = columns.first + columns.last;
    for (std::size_t i = rows.first; i <= rows.first_half().last; ++i) {
      if (!fits(i)) continue;
      paper::take_row(
          inputs_.x(i), [&](std::size_t j) { return inputs_.y(j); },
          [&](std::size_t j) -> std::size_t& { return ends[j]; }, columns, std::less(), false);
    }
    for (std::size_t i = rows.last; i > rows.first_half().last; --i) {
      if (!fits(i)) continue;
      paper::take_row(
          inputs_.x(i), [&](std::size_t j) { return inputs_.y(sum - j); },
          [&](std::size_t j) -> std::size_t& { return starts[sum - j]; }, columns, std::greater(),
          false);
    }
    return {ends, starts};
  }

  /// The part's answer has this length, and a is its last column in the first half, or 0.
  void halve(paper::Range rows, paper::Range columns, std::size_t length, std::size_t a) {
    const auto [ends, starts] = ends_and_starts(rows, columns);
    std::size_t b = 0;
    for (std::size_t j = columns.last; j > a && ends[a] < length; --j) {
      if (ends[a] + starts[j] == length && (a == 0 || inputs_.y(a) < inputs_.y(j))) b = j;
    }
    const std::size_t middle = rows.first_half().last;
    std::string words = fmt::format("The part has {} and {}. F runs forward through {}",
                                    range_in_words("row", rows), range_in_words("column", columns),
                                    range_in_words("row", rows.first_half()));
    if (rows.size() > 1)
      words += ", and B backward through " + range_in_words("row", rows.second_half());
    words += a == 0   ? fmt::format(". The best is B({}) = {} alone, so the first half is dropped.",
                                    b, length)
             : b == 0 ? fmt::format(". The best is F({}) = {} alone.", a, length)
                      : fmt::format(". The best join is F({}) + B({}) = {}.", a, b, length);
    if (a != 0) {
      waiting_[a] = middle;
      words += fmt::format(
          " So {} is in the answer: column {} waits with L({}) = {}, while the part before it is "
          "solved.",
          inputs_.y_text(a), a, a, middle);
    }
    TracebackStep& step = add(std::move(words), a);
    step.lines[1] = line_of("F", ends, columns, {a});
    step.lines[2] = line_of("B", starts, columns, {b});
    for (std::size_t i = rows.first; i <= rows.last; ++i) step.marked_rows.push_back(i);
  }

  const PaperInputs& inputs_;
  Numbers waiting_;  // The library's L between two turns.
  Numbers printed_;
  std::vector<TracebackStep> steps_;
};

}  // namespace

std::vector<TracebackStep> steps_of_next(const PaperInputs& inputs) {
  return NextSteps(inputs).take();
}

std::vector<TracebackStep> steps_of_halving(const PaperInputs& inputs) {
  return HalvingSteps(inputs).take();
}

std::vector<std::size_t> rows_for(const PaperInputs& inputs, std::span<const std::size_t> columns) {
  Numbers rows;
  for (std::size_t i = 1; i <= inputs.n() && rows.size() < columns.size(); ++i) {
    if (inputs.x(i) == inputs.y(columns[rows.size()])) rows.push_back(i);
  }
  return rows;
}

}  // namespace lcis::web
