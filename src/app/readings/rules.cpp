#include "app/readings/rules.hpp"

#include "io/values/number.hpp"

namespace lcis::app {
namespace {

struct Amount {
  double size = 1;
  bool is_time = false;  // Then it is in seconds.
};

/// A number, a span such as 1.5h or 1:30, or after a slash a unit alone.
std::optional<Amount> parse_amount(std::string_view text, bool after_slash) {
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
  const auto end = std::find_if_not(text.rbegin(), text.rend(), io::is_letter).base();
  const std::string name = fmt::format(" {} ", std::string_view(end, text.end()));
  const std::string_view digits = io::trim({text.begin(), end});
  const auto unit = std::ranges::find_if(  // NOLINT(readability-qualified-auto)
      units, [&](const Unit& own) { return own.names.find(name) != std::string_view::npos; });
  const bool is_clock = io::has(digits, ":") && unit == units.begin();
  const auto number = is_clock ? io::parse_duration(digits)
                      : after_slash && digits.empty() && !text.empty()
                          ? io::Decimal::of(1, 0)
                          : io::parse_number(digits, io::has(digits, ",") ? ',' : '.');
  if (!number || unit == units.end()) return std::nullopt;
  const auto mantissa = number->in_units(number->exponent);
  if (!mantissa || std::abs(*mantissa) > INT64_MAX / unit->times) return std::nullopt;
  // The library takes a double for its shortest spelling, which must then be this number.
  const auto exact = io::Decimal::of(*mantissa * unit->times, number->exponent + unit->exponent);
  const double size = exact.nearest_double();
  if (io::parse_number(fmt::format("{}", size), '.') != exact) return std::nullopt;
  return Amount{size, is_clock || unit != units.begin()};
}

/// One bound as written.
class Bound {
 public:
  Bound(const char* name, const std::optional<std::string>& written, bool is_rate)
      : name_(io::option(name)), given_(written.has_value()) {
    if (!written) return;
    const std::string_view text = *written;
    const std::size_t slash = is_rate ? text.find('/') : std::string_view::npos;
    const auto over = parse_amount(text.substr(0, slash), false);
    const auto under =
        slash == std::string_view::npos ? Amount{} : parse_amount(text.substr(slash + 1), true);
    if (!over || !under || under->size <= 0 || (!is_rate && over->size < 0)) {
      throw UsageError(fmt::format("{} takes {}, not {}", name_,
                                   is_rate
                                       ? "a number of up to 15 digits, or a rate such as 15/h or 1h"
                                       : "a number from 0 of up to 15 digits, or a time such as 2s",
                                   io::shown(text)));
    }
    step_ = *over;
    per_ = *under;
  }

  explicit operator bool() const { return given_; }
  [[nodiscard]] double size() const { return given_ ? step_.size / per_.size : 0; }

  /// Types with no positions are given as none.
  [[nodiscard]] std::optional<Rate> for_types(io::Type values,
                                              std::optional<io::Type> positions) const {
    if (!given_) return std::nullopt;
    const auto require = [&](bool holds, std::string_view cause) {
      if (!holds) throw UsageError(fmt::format("{} {}", name_, cause));
    };
    const auto is_time = [](io::Type type) {
      return type == io::Type::date || type == io::Type::duration;
    };
    const bool timed = positions && is_time(*positions);
    require(!io::is_text(values), "needs numbers, dates or durations, and the values are text");
    require(!positions || !io::is_text(*positions),
            "needs numbers, dates or durations, and the positions are text");
    require(!step_.is_time || is_time(values), "is a time, and the values are plain numbers");
    require(!per_.is_time || timed,
            fmt::format("is over a time, so it needs {} with dates or durations",
                        io::option("sort_by")));
    const bool is_ratio = is_time(values) && timed && !step_.is_time && !per_.is_time;
    if (!is_ratio && step_.size != 0) {
      require(step_.is_time || !is_time(values), "needs a unit for these values, as in 2s or 1h");
      require(per_.is_time || !timed,
              "needs a unit for these positions, as in 15/h, 15/min or 15/day");
    }
    return Rate(step_.size, per_.size);
  }

 private:
  std::string name_;
  bool given_;
  Amount step_, per_;
};

struct Bounds {
  explicit Bounds(const CleanRequest& request)
      : tolerance("tolerance", request.tolerance, false),
        least("min_rate", request.min_rate, true),
        most("max_rate", request.max_rate, true) {}

  Bound tolerance, least, most;
};

}  // namespace

void check_written_rules(const CleanRequest& request) {
  const auto [tolerance, least, most] = Bounds(request);
  if (tolerance && (least || most || request.restart)) {
    throw UsageError(fmt::format("{} does not combine with {}", io::option("tolerance"),
                                 io::option(least  ? "min_rate"
                                            : most ? "max_rate"
                                                   : "restart")));
  }
  // The library settles two bounds that are within a rounding of each other.
  if (most && least.size() - most.size() > 1e-14 * std::abs(most.size())) {
    throw UsageError(fmt::format("{}{} is above {}", io::option("min_rate"),
                                 least ? "" : ", which is 0 unless it is given,",
                                 io::option("max_rate")));
  }
  if (request.strict && least.size() < 0) {
    throw UsageError(fmt::format("{} does not combine with a {} below 0", io::option("strict"),
                                 io::option("min_rate")));
  }
}

CleanOptions rules_for(const Request& request, const io::Input& input) {
  const CleanRequest& own = request.clean;
  const auto [tolerance, least, most] = Bounds(own);
  const io::Type values = input.columns[0].type;
  const io::Type positions =
      own.position != 0 ? input.columns[own.position].type : io::Type::number;
  CleanOptions rules{.strict = own.strict,
                     .decreasing = request.options.decreasing,
                     .min_rate = least.for_types(values, positions),
                     .max_rate = most.for_types(values, positions)};
  if (const auto distance = tolerance.for_types(values, std::nullopt))
    rules.tolerance = distance->step;
  if (own.restart) rules.restart = own.restart->nearest_double();
  return rules;
}

}  // namespace lcis::app
