// JSON Lines and arrays of records, as a table whose columns are the keys. The keys of a nested
// object are joined to its key with a point. The array may also stand under a key, as in {"data":
// [...]}.
#pragma once

#include "io/read/collector.hpp"
#include "io/text/text.hpp"

namespace lcis::io {

/// Whether the text starts with a JSON object, or an array of them.
bool holds_records(std::string_view text);

void guess_records(const Text& text, const ReadOptions& options, Layout& layout, Notes& notes);

/// The part of one record's text that is the value under a key, without its quotes. It is empty if
/// there is none.
std::string_view find_in_record(std::string_view record, const std::string& key);

void read_records(Text& text, const ReadOptions& options, Layout& layout, Collector& values);

}  // namespace lcis::io
