// Splits a list into its values. A line may be of any length.
#include <algorithm>
#include <charconv>

#include "base/optimizations.hpp"
#include "io/read/reader.hpp"
#include "io/text/records.hpp"
#include "io/text/strings.hpp"
#include "io/values/short_lines.hpp"

namespace lcis::io {
namespace {

constexpr std::size_t npos = std::string_view::npos;

std::optional<char32_t> take_hex(std::string_view& text) {
  unsigned code = 0;
  const char* end = text.data() + std::min<std::size_t>(text.size(), 4);
  if (text.size() < 4 || std::from_chars(text.data(), end, code, 16).ptr != end)
    return std::nullopt;
  text.remove_prefix(4);
  return code;
}

/// A JSON or Python string without its backslashes.
std::optional<std::string> unescape(std::string_view text) {
  constexpr std::string_view letters = "nrtbf\"'\\/";
  constexpr std::string_view meanings = "\n\r\t\b\f\"'\\/";
  std::string plain;
  for (std::size_t at = 0; (at = text.find('\\')) != npos && at + 1 < text.size();) {
    plain += text.substr(0, at);
    const char letter = text[at + 1];
    text.remove_prefix(at + 2);
    if (const std::size_t known = letters.find(letter); known != npos) {
      plain += meanings[known];
      continue;
    }
    auto code = letter == 'u' ? take_hex(text) : std::nullopt;
    if (code && *code >= 0xD800 && *code < 0xDC00 && text.starts_with("\\u")) {
      text.remove_prefix(2);
      const char32_t low = take_hex(text).value_or(0);
      if (low >= 0xDC00 && low <= 0xDFFF)
        code = 0x10000 + ((*code - 0xD800) << 10U) + (low - 0xDC00);
    }
    if (!code || (*code >= 0xD800 && *code <= 0xDFFF)) return std::nullopt;
    append_utf8(plain, *code);
  }
  return plain += text;
}

class Tokenizer final : public Reader {
 public:
  Tokenizer(const Text& text, const Layout& layout, Collector& values)
      : Reader(text),
        layout_(layout),
        rules_(layout.list),
        values_(values),
        numbers_(values.column(0).type == Type::number),
        point_(layout.decimal != 0 ? layout.decimal : '.'),
        lead_(rules_.bracket.value_or(0)) {}

  std::size_t take_window() override {
    rest_ = text_.window().substr(std::exchange(lead_, 0));
    while (!rest_.empty()) {
      if (values_.reader(0).takes_plain_numbers() && !in_comment_ && !closed_ &&
          !values_.outlines() && !rules_.may_have_blank_column)
        take_plain_numbers();
      if (rest_.empty() || !take_next()) break;
    }
    if (rest_.size() > limit::field_bytes) throw_long_field(text_.name(), line);
    return text_.window().size() - rest_.size();
  }

  void finish() override {
    if (!open_.empty()) fail("the list ends before its closing bracket");
    const std::size_t count = rules_.count.value_or(0);
    if (count < 2 || values_.size() <= count) return;
    // It counts all the other values, or as in a contest's input those on the next line.
    const Lines& lines = values_.lines();
    const bool counts_line = lines.size() == values_.size() && lines.size() > count + 1 &&
                             lines[1] == lines[count] && lines[count + 1] != lines[1];
    if (values_.size() != count + 1 && !counts_line) return;
    values_.notes().doubt(phrase(
        "read the first {} as a value; if it counts those below, use {} or {}{}", count,
        option("lines", "{}:", (lines.size() == values_.size() ? lines[0] : layout_.first) + 1),
        option("job", "judge"), counts_line ? "" : " " + option("layout", "one-input")));
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(text_.name(), line, cause);
  }

  /// Returns where the short lines from this one on end.
  const char* take_short_lines(const char* from, Line& at_line) {
    std::string_view text(from, rest_.data() + rest_.size());
    for (ShortLines lines;;) {
      const auto integers = lines.take(text);
      if (integers.empty()) return text.data();
      values_.add_integers(integers, at_line);
      at_line += static_cast<Line>(integers.size());
    }
  }

  /// The hot loop: plain numbers, each with one plain separator. Zero bytes follow the window.
  void take_plain_numbers() {
    const char* at = rest_.data();
    // A decimal goes the slow way until the column's decimal mark is known.
    const bool known_point = values_.reader(0).point() == point_;
    const char space = rules_.spaces ? ' ' : '\n';
    const char comma = rules_.commas && !rules_.one_a_line ? ',' : '\n';
    Line at_line = line;
    bool tries_short_lines = rules_.one_a_line && core::is_on(core::Optimization::short_lines);
    char last = 0;
    while (true) {
      if (tries_short_lines && last == '\n' && at - rest_.data() >= ShortLines::lead) {
        at = take_short_lines(at, at_line);
        tries_short_lines = false;
      }
      const PlainNumber number = scan_plain_number(at, point_);
      if (number.end == nullptr || (number.exponent != 0 && !known_point)) break;
      const char next = *number.end;
      if (next != '\n' && next != space && next != comma) break;
      values_.add_plain(number.mantissa, number.exponent, at_line);
      at_line += next == '\n' ? 1 : 0;
      at = number.end + 1;
      if (next == ',' && *at == ' ') ++at;
      last = next;
    }
    if (last == 0) return;
    rest_.remove_prefix(static_cast<std::size_t>(at - rest_.data()));
    line = at_line;
    value_line_ = last == '\n' ? line - 1 : line;
    after_delimiter_ = last == ',';
    has_values_ = true;
  }

  [[nodiscard]] bool ends_word(std::size_t at) const {
    const char c = rest_[at];
    if (c == ',')
      return rules_.commas || (numbers_ && (at + 1 == rest_.size() || !is_digit(rest_[at + 1])));
    if (c == ' ') return rules_.spaces;
    if (c == '[' || c == ']' || c == '(' || c == ')' || c == '{' || c == '}')
      return rules_.bracket.has_value();
    return c == '\n' || c == '\t' || c == ';' ||
           (c == '#' && numbers_ && at > 0 && rest_[at - 1] == ' ');
  }

  /// Takes a separator, bracket, comment or value. False if the window ends inside it.
  bool take_next() {
    const char c = rest_[0];
    if (in_comment_) {
      const std::size_t end = rest_.find('\n');
      in_comment_ = end == npos;
      rest_.remove_prefix(std::min(end, rest_.size()));
      return true;
    }
    // A few bytes of look-ahead settle a comma or a '#'.
    if (rest_.size() < 8 && !text_.ended()) return false;
    if (c == layout_.dialect.quote || (c == '\'' && rules_.bracket)) return take_quoted();
    if (starts_comment(rest_, layout_.dialect.comment) &&
        (numbers_ || rest_.substr(1).starts_with(' ')) && (c == '#' || value_line_ != line)) {
      // "#7" may be a value that is meant.
      const bool plain = c == '#' && (rest_.size() == 1 || !is_digit(rest_[1]));
      values_.notes().add(plain ? Reason::remark : Reason::comment, first_line(rest_), line);
      in_comment_ = true;
    } else if (c == '\n') {
      ++line;
      after_delimiter_ = false;
    } else if (c != ' ' && !ends_word(0)) {
      return take_word();
    } else if (c == ',' || c == ';') {
      if (after_delimiter_ && !rules_.one_a_line) add({}, 0);
      after_delimiter_ = true;
    } else if (c != ' ' && c != '\t') {
      take_bracket(c);
    }
    rest_.remove_prefix(1);
    return true;
  }

  void take_bracket(char bracket) {
    constexpr std::string_view opening = "[({";
    constexpr std::string_view closing = "])}";
    if (const std::size_t kind = opening.find(bracket); kind != npos) {
      if (has_values_ || closed_)
        fail("a list within a list, or a second list; give each as a separate input");
      if (open_.size() == limit::nesting) throw_deep_nesting(text_.name(), line);
      open_ += closing[kind];
    } else if (open_.empty() || open_.back() != bracket) {
      fail(fmt::format("'{}' closes no bracket", bracket));
    } else {
      open_.pop_back();
      closed_ = true;
    }
  }

  bool take_word() {
    std::size_t end = 0;
    while (end < rest_.size() && !ends_word(end)) ++end;
    if (end + 1 >= rest_.size() && !text_.ended()) return false;
    const std::string_view word = trim(rest_.substr(0, end));
    if (rules_.one_a_line && rules_.commas && end + 1 < rest_.size() && rest_[end] == ',' &&
        is_digit(rest_[end + 1])) {
      const std::string_view row = first_line(rest_);
      if (guess_number(trim(row), 0)) throw ambiguous_number(text_.name(), line, row);
    }
    if (rules_.bracket && (word == "..." || word.starts_with(':'))) {
      fail(word == "..."
               ? "'...' stands for values that were left out when the list was printed"
               : "this is a JSON object; only an array of values or of records can be read");
    }
    if (!word.empty())
      add(word, static_cast<std::size_t>(word.data() - rest_.data()) + word.size());
    rest_.remove_prefix(end);
    return true;
  }

  bool take_quoted() {
    std::size_t close = 1;
    if (rules_.bracket) {
      while (close < rest_.size() && rest_[close] != rest_[0])
        close += rest_[close] == '\\' ? 2U : 1U;
    } else {
      close = std::min(closing_quote(rest_, 0), rest_.size());
    }
    if (close + 1 >= rest_.size() && !text_.ended()) return false;
    if (close >= rest_.size()) fail("a quote opens on this line and is not closed");
    if (rules_.bracket && rest_.substr(close + 1).starts_with(':')) {
      fail("this is a JSON object; only an array of values or of records can be read");
    }
    const std::string_view inside = rest_.substr(1, close - 1);
    const auto plain =
        rules_.bracket ? unescape(inside) : std::optional(undoubled(inside, rest_[0]));
    if (!plain) fail(shown(inside) + " has a backslash that is not a valid escape");
    add(trim(*plain), close + 1);
    line += static_cast<Line>(std::ranges::count(inside, '\n'));
    rest_.remove_prefix(close + 1);
    return true;
  }

  /// The value is spelled by so many of the next bytes.
  void add(std::string_view value, std::size_t bytes) {
    if (rules_.may_have_blank_column && value_line_ == line) {
      throw LayoutError(text_.name(), line,
                        phrase("this looks like a table whose second column was blank so far; "
                               "choose a column with {}, or use {} if it is not one",
                               option("column"), option("list")));
    }
    if (closed_) fail(shown(value) + " stands after the closing bracket");
    values_.add_row({&value, 1}, line);
    if (values_.outlines()) values_.outline().note_lone_cell(rest_.substr(0, bytes));
    values_.outline_row(text_.offset_at(rest_.data()), text_.offset_at(rest_.data() + bytes), 1);
    after_delimiter_ = false;
    has_values_ = true;
    value_line_ = line;
  }

  const Layout& layout_;
  const ListRules& rules_;
  Collector& values_;
  bool numbers_;
  char point_;
  std::size_t lead_;  // What stands before the list on its first line.
  std::string_view rest_;
  Line value_line_ = 0;  // Of the last value.
  std::string open_;     // The closing brackets still owed.
  bool closed_ = false, has_values_ = false, after_delimiter_ = false, in_comment_ = false;
};

}  // namespace

std::unique_ptr<Reader> list_reader(const Text& text, const Layout& layout, Collector& values) {
  return std::make_unique<Tokenizer>(text, layout, values);
}

}  // namespace lcis::io
