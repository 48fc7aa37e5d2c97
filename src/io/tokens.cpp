#include "io/tokens.hpp"

#include <algorithm>
#include <charconv>

#include "io/number.hpp"
#include "io/records.hpp"
#include "io/strings.hpp"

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

class Tokenizer {
 public:
  Tokenizer(Text& text, const TokenRules& rules, Collector& values)
      : text_(text),
        rules_(rules),
        values_(values),
        numbers_(values.column(0).type == Type::number),
        line_(rules.line) {}

  void read() {
    for (rest_ = text_.window().substr(rules_.offset);; rest_ = text_.window()) {
      while (!rest_.empty()) {
        if (numbers_ && !in_comment_ && !closed_) take_plain_numbers();
        if (rest_.empty() || !take_next()) break;
      }
      if (text_.ended()) break;
      if (rest_.size() > limit::field_bytes) throw_long_field(text_.name(), line_);
      const std::size_t used = text_.window().size() - rest_.size();
      values_.end_window(line_, used, text_.size_hint());
      text_.slide(used, line_);
    }
    if (!open_.empty()) fail("the list ends before its closing bracket");
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(text_.name(), line_, cause);
  }

  /// The hot loop: plain numbers, each with one plain separator. Zero bytes follow the window.
  void take_plain_numbers() {
    const char* at = rest_.data();
    // A decimal goes the slow way until the column's decimal mark is known.
    const bool known_point = values_.reader(0).point() == rules_.point;
    const char space = rules_.spaces ? ' ' : '\n';
    const char comma = rules_.commas && !rules_.one_a_line ? ',' : '\n';
    Line line = line_;
    char last = 0;
    while (true) {
      const PlainNumber number = scan_plain_number(at, rules_.point);
      if (number.end == nullptr || (number.exponent != 0 && !known_point)) break;
      const char next = *number.end;
      if (next != '\n' && next != space && next != comma) break;
      values_.add_plain(number.mantissa, number.exponent, line);
      line += next == '\n' ? 1 : 0;
      at = number.end + 1;
      if (next == ',' && *at == ' ') ++at;
      last = next;
    }
    if (last == 0) return;
    values_.reader(0).saw_whole_numbers();
    rest_.remove_prefix(static_cast<std::size_t>(at - rest_.data()));
    line_ = line;
    after_delimiter_ = last == ',';
    has_values_ = true;
  }

  [[nodiscard]] bool ends_word(std::size_t at) const {
    const char c = rest_[at];
    if (c == ',')
      return rules_.commas || (numbers_ && (at + 1 == rest_.size() || !is_digit(rest_[at + 1])));
    if (c == ' ') return rules_.spaces;
    if (c == '[' || c == ']' || c == '(' || c == ')' || c == '{' || c == '}')
      return rules_.bracketed;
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
    if (c == '"' || (c == '\'' && rules_.bracketed)) return take_quoted();
    if (numbers_ ? starts_with_hash(rest_) : rest_.starts_with("# ")) {
      in_comment_ = true;
    } else if (c == '\n') {
      ++line_;
      after_delimiter_ = false;
    } else if (c != ' ' && !ends_word(0)) {
      return take_word();
    } else if (c == ',' || c == ';') {
      if (after_delimiter_ && !rules_.one_a_line) add({});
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
        fail("a list within a list, or a second list; give each as its own input");
      if (open_.size() == limit::nesting) {
        throw LimitError(located(text_.name(), line_, "brackets are nested past the limit of 64"));
      }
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
      const std::string_view line = rest_.substr(0, rest_.find('\n'));
      if (is_number(trim(line))) fail(ambiguous_number(line));
    }
    if (rules_.bracketed && (word == "..." || word.starts_with(':'))) {
      fail(word == "..." ? "'...' stands for values that were left out when the list was printed"
                         : "this is a JSON object; only an array of values can be read");
    }
    if (!word.empty()) add(word);
    rest_.remove_prefix(end);
    return true;
  }

  bool take_quoted() {
    std::size_t close = 1;
    if (rules_.bracketed) {
      while (close < rest_.size() && rest_[close] != rest_[0])
        close += rest_[close] == '\\' ? 2U : 1U;
    } else {
      close = std::min(closing_quote(rest_, 0), rest_.size());
    }
    if (close + 1 >= rest_.size() && !text_.ended()) return false;
    if (close >= rest_.size()) fail("a quote opens on this line and is not closed");
    if (rules_.bracketed && rest_.substr(close + 1).starts_with(':')) {
      fail("this is a JSON object; only an array of values can be read");
    }
    const std::string_view inside = rest_.substr(1, close - 1);
    const auto plain = rules_.bracketed ? unescape(inside) : std::optional(undoubled(inside));
    if (!plain) fail(shown(inside) + " has a backslash that is not a valid escape");
    add(trim(*plain));
    line_ += static_cast<Line>(std::ranges::count(inside, '\n'));
    rest_.remove_prefix(close + 1);
    return true;
  }

  void add(std::string_view value) {
    if (closed_) fail(shown(value) + " stands after the closing bracket");
    values_.add_row({&value, 1}, line_);
    after_delimiter_ = false;
    has_values_ = true;
  }

  Text& text_;
  const TokenRules& rules_;
  Collector& values_;
  bool numbers_;
  std::string_view rest_;
  Line line_;
  std::string open_;  // The closing brackets still owed.
  bool closed_ = false, has_values_ = false, after_delimiter_ = false, in_comment_ = false;
};

}  // namespace

std::string ambiguous_number(std::string_view text) {
  return shown(text) +
         " may be one number or several; use --decimal , for decimal commas, --decimal . for "
         "thousands, --column for a table, or --list for separate values";
}

void read_tokens(Text& text, const TokenRules& rules, Collector& values) {
  Tokenizer(text, rules, values).read();
}

}  // namespace lcis::io
