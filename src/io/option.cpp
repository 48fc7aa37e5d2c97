#include "io/option.hpp"

#include "io/text/strings.hpp"

namespace lcis::io {
namespace {

constexpr char option_mark = '\xFE';  // Stands before the name, before the value and after it.

}  // namespace

std::string option(std::string_view name, std::string_view value) {
  return fmt::format("{0}{1}{0}{2}{0}", option_mark, name, printable(value));
}

std::string spelled_out(std::string_view message, const Speller& speller) {
  const auto take_part = [&] {
    const std::string_view part = message.substr(0, message.find(option_mark));
    message.remove_prefix(std::min(part.size() + 1, message.size()));
    return part;
  };
  std::string words = printable(take_part());
  while (!message.empty()) {
    const std::string_view name = take_part();
    words += printable(speller({name, take_part()}));
    words += printable(take_part());
  }
  return words;
}

}  // namespace lcis::io
