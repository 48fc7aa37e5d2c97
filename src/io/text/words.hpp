// What the words of a line say about its job: a sentence, a total, a unit, a heading.
#pragma once

#include <span>
#include <string_view>

namespace lcis::io {

/// How many words of two letters or more it has.
std::size_t count_words(std::string_view text);

/// What stands before the first space, tab, comma or semicolon.
inline std::string_view first_word(std::string_view text) {
  return text.substr(0, text.find_first_of(" \t,;"));
}

/// Whether it reads as prose: it has words such as "the" or "und", or ends as a sentence does.
bool is_sentence(std::string_view text);

/// Whether it labels a sum: "Total:", "Summe", "North subtotal". Quick to say no.
bool names_a_sum(std::string_view label);

/// How much a sign says. Two hints are worth as much as one strong sign.
enum class Evidence { none, hint, strong };

/// Whether it labels a summary or a source line. "Total" hardly means anything else, and "World"
/// only may.
Evidence summary_label(std::string_view label);

/// Whether it looks like "m3/h", "(mm)" or "kg".
bool is_unit(std::string_view cell);

/// Whether it is a year in four digits.
bool is_year(std::string_view cell);

/// Whether there are at least two, all whole numbers, in even steps.
bool is_progression(std::span<const std::string_view> cells);

}  // namespace lcis::io
