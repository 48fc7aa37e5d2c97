// Which row of a sample heads the table, and where its data starts.
#pragma once

#include "io/guess/sample.hpp"

namespace lcis::io {

inline constexpr std::size_t no_row = SIZE_MAX;

/// A row's cells as headings: without the mark of a comment.
std::vector<std::string> headings_of(const SampleRow& row, const Dialect& dialect);

/// Sets the layout's kinds and width from the rows, and returns the first row of the usual sort.
std::size_t study_columns(std::span<const SampleRow> rows, Layout& layout);

/// The row that holds all the names, or no_row.
std::size_t header_by_names(const RowSample& sample, const std::vector<std::string>& names,
                            Notes& notes);

/// The row that has words where the others have values, or no_row. The layout has been studied.
std::size_t header_by_kinds(const RowSample& sample, std::size_t first_usual, const Layout& layout,
                            Notes& notes);

}  // namespace lcis::io
