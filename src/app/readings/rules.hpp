// The rules of `clean` and `meter` as the user wrote them, such as 15/h, become those of the
// library.
#pragma once

#include "io/input.hpp"
#include "lcis/meter.hpp"

namespace lcis::app {

struct Amount {
  double size = 1;
  bool is_time = false;  ///< Then it is in seconds.
};

/// A step in value, over a step in position if it is a rate.
struct Bound {
  Amount step, per;
};

/// Reads the value of the option with this name, or throws UsageError. Text from a program may have
/// more digits than a double holds, which are rounded, and a rate may be divided twice, as in
/// 1/3/h.
Bound parse_bound(std::string_view name, std::string_view text, bool is_from_program = false);

struct CleanRules {
  bool strict = false, decreasing = false;
  std::optional<Bound> tolerance{}, min_rate{}, max_rate{};
  std::optional<io::Decimal> restart{};
  bool keeps_first = false, keeps_last = false;  ///< Of each group, whatever that costs.
};

struct MeterRules {
  std::optional<Bound> max_rate{};
  std::optional<double> wraps_at{};
  std::optional<Period> per{};
};

/// A bound does not suit the type of a column.
class UnitError : public io::UsageError {
 public:
  using UsageError::UsageError;
};

/// Throws UsageError for rules that do not combine.
void check_combination(const CleanRules& rules);

/// A column that holds no value has no type, and suits any bound.
using ColumnType = std::optional<io::Type>;

/// The bound of the option with this name, for such columns. Throws UnitError.
Rate rate_for(std::string_view name, const Bound& bound, ColumnType values, ColumnType positions);

}  // namespace lcis::app
