// Messages about input: each names the file, the line and the cause.
#pragma once

#include <stdexcept>

#include "io/message.hpp"
#include "io/text/strings.hpp"
#include "lcis/types.hpp"

namespace lcis::io {

/// An error whose words a client spells. `what` has the bare names of its options.
class Error : public std::runtime_error {
 public:
  explicit Error(Message said)
      : std::runtime_error(said.located().spelled([](const Option& named) { return named.name; })),
        message(std::move(said)) {}

  Message message;
};

/// The parts of a request do not go together.
class UsageError : public Error {
 public:
  explicit UsageError(const Phrase& cause) : Error({cause}) {}
};

class InputError : public Error {
 public:
  InputError(std::string_view file, Line line, const Phrase& cause)
      : Error({cause, std::string(file), line}) {}
};

inline LimitError over_limit(std::string_view file, Line line, std::string_view cause) {
  return LimitError{InputError(file, line, cause).what()};
}

/// A refusal that a flag about the layout may settle. The command adds where to learn more.
class LayoutError : public InputError {
 public:
  using InputError::InputError;
};

inline LayoutError ambiguous_number(std::string_view file, Line line, std::string_view text) {
  return {file, line,
          shown(text) + phrase(" may be one number or several; use {} for decimal commas, {} "
                               "for thousands, {} for a table, or {} for separate values",
                               option("decimal", ","), option("decimal", "."), option("column"),
                               option("list"))};
}

/// A refusal that advises skipping such rows. `read_input` tries that advice before it is given.
class SkippableError : public LayoutError {
 public:
  SkippableError(std::string_view file, Line at, const Phrase& cause, const Phrase& advice)
      : LayoutError(file, at, phrase("{}; {}", cause, advice)),
        line(at),
        if_common(file, at, phrase("{}, and most rows below it do not fit either", cause)) {}

  Line line;
  LayoutError if_common;  ///< What to say if the advice would skip most rows.
};

inline std::string wrong_width(std::size_t fields, bool headed, std::size_t width) {
  return fmt::format("{} {} {}", counted(fields, "field"),
                     headed ? "under a header of" : "among rows of", width);
}

inline SkippableError misfit_row(std::string_view file, Line line, const Phrase& cause) {
  return {file, line, cause,
          phrase("{} or {} skips such rows", option("lines"), option("skip_invalid"))};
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
  throw over_limit(file, line, "a value is over the limit of 1 MiB; is a quote left open?");
}

[[noreturn]] inline void throw_long_row(std::string_view file, Line line) {
  throw over_limit(file, line, "a row is over the limit of 32 MiB; is a quote left open?");
}

[[noreturn]] inline void throw_deep_nesting(std::string_view file, Line line) {
  throw over_limit(file, line, "brackets are nested past the limit of 64");
}

}  // namespace lcis::io
