// How an error or a note carries the option that would help.
//
// Clients spell options in their own ways: as a flag, a keyword or a control on a page. So a
// message holds only an option's name and value, between bytes that UTF-8 never has, and the client
// that shows the message puts its own words in their place.
#pragma once

#include <fmt/format.h>

#include <functional>
#include <string>
#include <string_view>

namespace lcis::io {

struct Option {
  std::string_view name;   ///< In lower case with underscores, such as "date_order".
  std::string_view value;  ///< Empty if the message suggests none.
};

/// The option "job" names another job in its value.
using Speller = std::function<std::string(Option)>;

/// An option, as a part of a message.
std::string option(std::string_view name, std::string_view value = {});

/// The same with a value that is formatted.
template <class First, class... Rest>
std::string option(std::string_view name, fmt::format_string<const First&, const Rest&...> value,
                   const First& first, const Rest&... rest) {
  return option(name, fmt::format(value, first, rest...));
}

/// The message in printable words, with each option as the speller gives it.
std::string spelled_out(std::string_view message, const Speller& speller);

}  // namespace lcis::io
