// Which row of a sample heads the table, and where its data starts.
#pragma once

#include "io/guess/sample.hpp"

namespace lcis::io {

inline constexpr std::size_t no_row = SIZE_MAX;

/// A row's cells as headings: without the mark of a comment.
std::vector<std::string> headings_of(const SampleRow& row, const Dialect& dialect);

/// The cells that a name matches: exactly if any does, and otherwise whatever their case.
std::vector<std::size_t> matches_of(std::string_view name, const std::vector<std::string>& cells);

/// Sets the layout's kinds and width from the rows, and returns the first row of the usual sort.
std::size_t study_columns(std::span<const SampleRow> rows, Layout& layout);

/// The row that holds all the names, or no_row.
std::size_t header_by_names(const Sample& sample, const std::vector<std::string>& names,
                            Notes& notes);

/// The row that has words where the others have values, or no_row. The layout has been studied.
std::size_t header_by_kinds(const Sample& sample, std::size_t first_usual, const Layout& layout,
                            Notes& notes);

/// Whether the first cell is a word and the others are years in even steps.
bool is_row_of_years(std::span<const std::string_view> cells);

}  // namespace lcis::io
