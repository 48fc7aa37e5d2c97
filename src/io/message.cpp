#include "io/message.hpp"

#include "io/text/strings.hpp"

namespace lcis::io {

Phrase& Phrase::operator+=(const Phrase& more) {
  texts.back() += more.texts[0];
  texts.insert(texts.end(), more.texts.begin() + 1, more.texts.end());
  options.insert(options.end(), more.options.begin(), more.options.end());
  return *this;
}

std::string Phrase::spelled(const Speller& speller) const {
  std::string words = texts[0];
  for (std::size_t o = 0; o < options.size(); ++o) words += speller(options[o]) + texts[o + 1];
  return printable(words);
}

Phrase option(std::string_view name, std::string_view value) {
  Phrase alone;
  alone.texts.emplace_back();
  alone.options.push_back({std::string(name), printable(value)});
  return alone;
}

Phrase filled(fmt::string_view pattern, std::initializer_list<Phrase> parts) {
  std::string_view rest(pattern.data(), pattern.size());
  Phrase whole;
  for (const Phrase& part : parts) {
    const std::size_t field = rest.find("{}");
    (whole += rest.substr(0, field)) += part;
    rest.remove_prefix(field + 2);
  }
  return whole += rest;
}

Phrase Message::located() const {
  if (file.empty()) return words;
  return line == 0 ? phrase("{}: {}", file, words) : phrase("{}:{}: {}", file, line, words);
}

}  // namespace lcis::io
