// Other encodings to UTF-8. Each system has one file that does it.
#pragma once

#include <functional>
#include <string>

namespace lcis::io {

/// Moves all of `raw` that is whole to the end of `utf8`, or all of it if it has `ended`. False if
/// it has stopped at bytes that are not valid.
using Converter = std::function<bool(std::string& raw, bool ended, std::string& utf8)>;

/// Empty if the system does not know the encoding.
Converter converter_from(const std::string& encoding);

}  // namespace lcis::io
