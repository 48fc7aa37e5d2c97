// Where a table is in its file: its delimiter, its header, and the columns asked for.
#pragma once

#include "io/input.hpp"
#include "io/sample.hpp"

namespace lcis::io {

struct Layout {
  char delimiter = no_delimiter;
  std::vector<std::string> header{};  ///< Empty if there is none.
  std::size_t width = 0;              ///< No row may have more fields; 0 if any number may do.
  std::size_t offset = 0;             ///< Where the rows start in the first window,
  Line line = 1;                      ///< and on which line.
  bool first_is_value = false;        ///< The first column holds numbers or dates.
  char point = 0;                     ///< The decimal mark that the sample shows, if any.
  std::vector<std::size_t> wanted{}, where{};  ///< As in ReadOptions, from 0.
  std::vector<std::string> notes{};
};

/// Throws InputError, listing the columns there are, if one that the options name is not there.
Layout find_layout(Text& text, const ReadOptions& options);

/// The layout as the kinds of the values show it, without regard to any column's name.
Layout layout_by_kinds(const Sample& sample, const ReadOptions& options);

/// Such as "the columns are 1 'Date', 2 'Price'".
std::string describe_columns(const Sample& sample, const Layout& layout);

}  // namespace lcis::io
