#include "io/text/words.hpp"

#include <vector>

#include "io/text/strings.hpp"

namespace lcis::io {
namespace {

/// In lower case, without the punctuation round them.
std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words(1);
  for (const char c : fold(text.substr(0, 400))) {
    if (is_letter(c) || is_digit(c) || c == '_' || (c & 0x80) != 0) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

bool is_sum_word(std::string_view word) {
  return is_among(
      word, {"total",  "totals", "subtotal", "sum",         "summe",          "gesamt",
             "totaal", "totale", "totalt",   "totaux",      "totales",        "summa",
             "suma",   "somme",  "somma",    "insgesamt",   "toplam",         "yhteensä",
             "razem",  "celkem", "итого",    "всего",       "合计",           "合計",
             "总计",   "總計",   "합계",     "gesamtsumme", "gesamtergebnis", "zwischensumme"});
}

}  // namespace

std::size_t count_words(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(words_of(text), [](const auto& word) {
    return word.size() > 1 && std::ranges::none_of(word, is_digit);
  }));
}

bool is_sentence(std::string_view text) {
  text = trim(text);
  if (count_words(text) < 3 || has(text, "\t") || text.find("   ") != std::string_view::npos)
    return false;
  return text.ends_with('.') || text.ends_with(':') ||
         std::ranges::any_of(words_of(text), [](const std::string& word) {
           return is_among(word,
                           {"the", "of",   "are",  "is",   "was", "were", "for", "with", "and",
                            "by",  "this", "that", "der",  "die", "das",  "und", "von",  "für",
                            "les", "des",  "du",   "pour", "los", "del",  "por", "het",  "van"});
         });
}

bool names_a_sum(std::string_view label) {
  if (label.size() < 3 || label.size() > 40) return false;
  const auto starts = [&](std::size_t at, std::string_view stem) {
    return (label[at] | 32) == stem[0] && (label[at + 1] | 32) == stem[1];
  };
  if (!starts(0, "to") && !starts(0, "su") && !starts(0, "zw") && label[0] != '*' &&
      !starts(label.size() - 3, "ta"))
    return false;
  const auto words = words_of(label);
  return !words.empty() && (is_sum_word(words.front()) || is_sum_word(words.back()));
}

Evidence summary_label(std::string_view label) {
  const auto words = words_of(label);
  if (words.empty()) return Evidence::none;
  const bool sum = std::ranges::any_of(words, is_sum_word);
  if ((sum && words.size() == 1) || (sum && words.size() == 2 && words[0] == "grand"))
    return Evidence::strong;
  if (words.size() == 1 && is_among(words[0], {"average", "avg", "mean", "median", "mittelwert",
                                               "durchschnitt", "moyenne", "promedio"}))
    return Evidence::strong;
  if (is_among(words[0],
               {"source", "sources", "note", "notes", "copyright", "©", "quelle", "fuente"}) &&
      (words[0] == "copyright" || has(label, ":\xA9")))
    return Evidence::strong;
  return sum || is_among(words[0], {"all", "alle", "overall", "world", "min", "max", "minimum",
                                    "maximum", "count", "average", "mean", "source", "ensemble"})
             ? Evidence::hint
             : Evidence::none;
}

bool is_unit(std::string_view cell) {
  return has(cell, "([/%^$") || cell.starts_with("°") || cell.starts_with("µ") ||
         is_among(cell, {"m",   "mm",  "cm",  "km",  "m2",  "m3",   "ft",  "in", "s", "ms",  "min",
                         "h",   "g",   "mg",  "kg",  "t",   "l",    "ml",  "K",  "C", "F",   "V",
                         "mV",  "A",   "W",   "kW",  "MW",  "Pa",   "Hz",  "dB", "€", "kWh", "MWh",
                         "hPa", "kPa", "bar", "ppm", "deg", "degC", "USD", "EUR"});
}

bool is_year(std::string_view cell) {
  return cell.size() == 4 && std::ranges::all_of(cell, is_digit) && cell >= "1500" &&
         cell <= "2200";
}

bool is_progression(std::span<const std::string_view> cells) {
  std::vector<std::size_t> numbers;
  for (const std::string_view cell : cells) {
    const auto number = whole_number(cell);
    if (!number) return false;
    numbers.push_back(*number);
    if (const std::size_t n = numbers.size();
        n > 2 && numbers[n - 1] - numbers[n - 2] != numbers[1] - numbers[0])
      return false;
  }
  return numbers.size() > 1 && numbers[0] != numbers[1];
}

}  // namespace lcis::io
