// Finds the columns that the options ask for, in any form of table.
#pragma once

#include "io/input.hpp"

namespace lcis::io {

/// The names or numbers of the wanted columns, and then of those that filter the rows.
std::vector<std::string> columns_asked(const ReadOptions& options);

/// The parts of a name such as "date+time", or the name alone.
std::vector<std::string> parts_of(std::string_view name);

/// Sets the layout's `wanted` and `where` to the places that `find` gives for those columns.
void place_columns(const ReadOptions& options, Layout& layout,
                   const std::function<std::size_t(const std::string&)>& find);

/// The place of the column that the text numbers, if it is one of so many.
std::optional<std::size_t> column_numbered(std::string_view text, std::size_t width);

/// The cells that a name matches: exactly if any does, and otherwise whatever their case.
std::vector<std::size_t> matches_of(std::string_view name, const std::vector<std::string>& cells);

/// What an option would call the column at a place: its heading if that is plain, or its number.
std::string name_of_column(const Layout& layout, std::size_t place);

/// Such as "the columns are 1 'Date', 2 'Price'".
std::string describe_columns(const Layout& layout);

}  // namespace lcis::io
