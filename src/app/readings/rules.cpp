#include "app/readings/rules.hpp"

#include "io/values/number.hpp"

namespace lcis::app {
namespace {

/// A number, a span such as 1.5h or 1:30, or a unit alone.
std::optional<Amount> parse_amount(std::string_view text, bool may_round) {
  struct Unit {
    std::string_view names;
    std::int64_t times;
    int exponent;
  };
  static constexpr std::array<Unit, 9> units{{{"  ", 1, 0},
                                              {" ns ", 1, -9},
                                              {" us ", 1, -6},
                                              {" ms ", 1, -3},
                                              {" s sec second seconds ", 1, 0},
                                              {" m min minute minutes ", 60, 0},
                                              {" h hr hour hours ", 3600, 0},
                                              {" d day days ", 86'400, 0},
                                              {" w week weeks ", 604'800, 0}}};
  text = io::trim(text);
  const auto end = std::find_if_not(text.rbegin(), text.rend(), io::is_letter).base();
  const std::string name = fmt::format(" {} ", std::string_view(end, text.end()));
  const std::string_view digits = io::trim({text.begin(), end});
  const auto unit = std::ranges::find_if(  // NOLINT(readability-qualified-auto)
      units, [&](const Unit& known) { return known.names.find(name) != std::string_view::npos; });
  const bool is_clock = io::has(digits, ":") && unit == units.begin();
  const auto number = is_clock ? io::parse_duration(digits)
                      : digits.empty() && !text.empty()
                          ? io::Decimal::of(1, 0)
                          : io::parse_number(digits, io::has(digits, ",") ? ',' : '.');
  if (!number || unit == units.end()) return std::nullopt;
  Amount amount{number->nearest_double(-unit->exponent) * static_cast<double>(unit->times),
                is_clock || unit != units.begin()};
  if (const auto mantissa = number->in_units(number->exponent);
      mantissa && std::abs(*mantissa) <= INT64_MAX / unit->times) {
    // The library takes a double for its shortest spelling, which must then be this number.
    const auto exact = io::Decimal::of(*mantissa * unit->times, number->exponent + unit->exponent);
    amount.size = exact.nearest_double();
    if (io::shortest_decimal(amount.size) == exact) return amount;
  }
  return may_round ? std::optional(amount) : std::nullopt;
}

double size_of(const std::optional<Bound>& bound) {
  return bound ? bound->step.size / bound->per.size : 0;
}

}  // namespace

Bound parse_bound(std::string_view name, std::string_view text, bool is_from_program) {
  const bool is_rate = name != "tolerance";
  const auto slashes = std::ranges::count(text, '/');
  bool is_valid = slashes <= (!is_rate ? 0 : is_from_program ? 2 : 1);
  Bound bound;
  std::string_view rest = text;
  for (int part = 0; is_valid && part <= slashes; ++part) {
    const std::string_view written = rest.substr(0, rest.find('/'));
    rest.remove_prefix(std::min(written.size() + 1, rest.size()));
    const auto amount = parse_amount(written, is_from_program);
    is_valid = amount && (part > 0 ? amount->size > 0 : is_rate || amount->size >= 0);
    Amount& side = part == 0 ? bound.step : bound.per;
    if (amount) side = {side.size * amount->size, side.is_time || amount->is_time};
  }
  if (is_valid) return bound;
  throw io::UsageError(io::phrase("{} takes {}, not {}", io::option(name),
                                  is_rate
                                      ? "a number of up to 15 digits, or a rate such as 15/h or 1h"
                                      : "a number from 0 of up to 15 digits, or a time such as 2s",
                                  io::shown(text)));
}

void check_combination(const CleanRules& rules) {
  const auto& least = rules.min_rate;
  const auto& most = rules.max_rate;
  if (rules.tolerance && (least || most || rules.restart)) {
    throw io::UsageError(io::phrase("{} does not combine with {}", io::option("tolerance"),
                                    io::option(least  ? "min_rate"
                                               : most ? "max_rate"
                                                      : "restart")));
  }
  // The library settles two bounds that are within a rounding of each other.
  if (most && size_of(least) - size_of(most) > 1e-14 * std::abs(size_of(most))) {
    throw io::UsageError(io::phrase("{}{} is above {}", io::option("min_rate"),
                                    least ? "" : ", which is 0 unless it is given,",
                                    io::option("max_rate")));
  }
  if (rules.strict && size_of(least) < 0) {
    throw io::UsageError(io::phrase("{} does not combine with a {} below 0", io::option("strict"),
                                    io::option("min_rate")));
  }
}

Rate rate_for(std::string_view name, const Bound& bound, ColumnType values, ColumnType positions) {
  const auto& [step, per] = bound;
  const auto require = [&](bool holds, const io::Phrase& cause) {
    if (!holds) throw UnitError(io::option(name) + " " + cause);
  };
  const auto is_time = [](ColumnType type) {
    return type == io::Type::date || type == io::Type::duration;
  };
  require(!values || !io::is_text(*values),
          "needs numbers, dates or durations, and the values are text");
  require(!positions || !io::is_text(*positions),
          "needs numbers, dates or durations, and the positions are text");
  const bool is_ratio = is_time(values) && is_time(positions) && !step.is_time && !per.is_time;
  if (values && positions && !is_ratio && step.size != 0) {
    require(!step.is_time || is_time(values), "is a time, and the values are plain numbers");
    require(!per.is_time || is_time(positions),
            io::phrase("is over a time, so it needs {} with dates or durations",
                       io::option("sort_by")));
    require(step.is_time || !is_time(values), "needs a unit for these values, as in 2s or 1h");
    require(per.is_time || !is_time(positions),
            "needs a unit for these positions, as in 15/h, 15/min or 15/day");
  }
  return {step.size, per.size};
}

}  // namespace lcis::app
