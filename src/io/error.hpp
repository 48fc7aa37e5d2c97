// Messages about input: each names the file, the line and the cause.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "io/option.hpp"
#include "io/text/strings.hpp"
#include "lcis/types.hpp"

namespace lcis::io {

/// A line of a file, from 1. Line 0 is the file as a whole.
using Line = std::uint64_t;

inline std::string located(std::string_view file, Line line, std::string_view cause) {
  return line == 0 ? fmt::format("{}: {}", file, cause)
                   : fmt::format("{}:{}: {}", file, line, cause);
}

class InputError : public std::runtime_error {
 public:
  InputError(std::string_view file, Line line, std::string_view cause)
      : std::runtime_error(located(file, line, cause)) {}
};

/// A refusal that a flag about the layout may settle. The command adds where to learn more.
class LayoutError : public InputError {
 public:
  using InputError::InputError;
};

inline LayoutError ambiguous_number(std::string_view file, Line line, std::string_view text) {
  return {file, line,
          shown(text) + fmt::format(" may be one number or several; use {} for decimal commas, {} "
                                    "for thousands, {} for a table, or {} for separate values",
                                    option("decimal", ","), option("decimal", "."),
                                    option("column"), option("list"))};
}

/// A refusal that advises skipping such rows. `read_input` tries that advice before it is given.
class SkippableError : public LayoutError {
 public:
  SkippableError(std::string_view file, Line at, std::string_view cause, std::string_view advice)
      : LayoutError(file, at, fmt::format("{}; {}", cause, advice)),
        line(at),
        if_common(file, at, fmt::format("{}, and most rows below it do not fit either", cause)) {}

  Line line;
  LayoutError if_common;  ///< What to say if the advice would skip most rows.
};

inline std::string wrong_width(std::size_t fields, bool headed, std::size_t width) {
  return fmt::format("{} {} {}", counted(fields, "field"),
                     headed ? "under a header of" : "among rows of", width);
}

inline SkippableError misfit_row(std::string_view file, Line line, std::string_view cause) {
  return {file, line, cause,
          fmt::format("{} or {} passes over such rows", option("lines"), option("skip_invalid"))};
}

/// The limits on input. docs/input.md states them.
namespace limit {
inline constexpr std::size_t field_bytes = std::size_t{1} << 20U;
inline constexpr std::size_t row_bytes = std::size_t{32} << 20U;
inline constexpr std::size_t nesting = 64;
inline constexpr int exponent = 9999;
/// Of a number that is rounded, since dividing it is quadratic in its digits.
inline constexpr std::size_t rounded_bytes = 1000;
inline constexpr std::uint64_t unpacked_bytes = std::uint64_t{64} << 30U;
/// Past this size, gzip data may also not expand more than `unpacked_ratio` times.
inline constexpr std::uint64_t unpacked_freely = std::uint64_t{256} << 20U;
inline constexpr std::uint64_t unpacked_ratio = 500;
}  // namespace limit

[[noreturn]] inline void throw_long_field(std::string_view file, Line line) {
  throw LimitError(
      located(file, line, "a value is over the limit of 1 MiB; is a quote left open?"));
}

[[noreturn]] inline void throw_long_row(std::string_view file, Line line) {
  throw LimitError(located(file, line, "a row is over the limit of 32 MiB; is a quote left open?"));
}

[[noreturn]] inline void throw_deep_nesting(std::string_view file, Line line) {
  throw LimitError(located(file, line, "brackets are nested past the limit of 64"));
}

}  // namespace lcis::io
