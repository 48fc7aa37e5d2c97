#include "clean/measure.hpp"

#include <charconv>
#include <cmath>
#include <numeric>

#include "base/compiler.hpp"
#include "base/decimal_places.hpp"
#include "rank/sorting.hpp"

namespace lcis::core {
namespace {

double ten_to(int exponent) {
  double power = 1;
  for (int e = std::abs(exponent); e > 0; --e) power *= 10;
  return exponent < 0 ? 1 / power : power;
}

/// The rate · 10^shift as a fraction in lowest terms, if its parts fit.
std::optional<std::pair<Key, Key>> as_fraction(Rate rate, int shift) {
  const std::array written{Digits(rate.step), Digits(rate.per)};
  std::array<Key, 2> parts{};
  for (const std::size_t p : {0U, 1U}) {
    const std::string& digits = written[p].digits;
    std::from_chars(digits.data(), digits.data() + digits.size(), parts[p]);
  }
  for (shift += written[0].exponent - written[1].exponent;; shift += shift < 0 ? 1 : -1) {
    const Key common = std::gcd(parts[0], parts[1]);
    parts = {parts[0] / common, parts[1] / common};
    if (shift == 0) return std::pair(written[0].negative ? -parts[0] : parts[0], parts[1]);
    Key& grown = parts[shift > 0 ? 0 : 1];
    if (grown > INT64_MAX / 10) return std::nullopt;
    grown *= 10;
  }
}

/// A double that is surely not above the number for which `near` stands.
double at_most(double near) {
  constexpr double relative_error = 2e-15;
  constexpr double lost_near_zero = 1e-200;
  const double finite = std::min(near, 1e300);
  return finite - std::abs(finite) * relative_error - lost_near_zero;
}
double at_least(double near) { return -at_most(-near); }

/// `keys_less_rate` in integers, if they fit.
bool fill_in_units(const Measure& values, const Measure& positions, Rate rate, bool turned,
                   Buffer<Key>& keys) {
  if (!values.unit() || !positions.unit() || !is_on(Optimization::whole_units)) return false;
  const auto fraction = as_fraction(rate, *positions.unit() - *values.unit());
  if (!fraction) return false;
  const auto [step, per] = *fraction;
  const auto extent = [&](KeySpan column, Key factor) {
    const auto [low, high] = column.empty() ? std::ranges::minmax_result<Key>{0, std::ssize(keys)}
                                            : std::ranges::minmax(column);
    const std::uint64_t width = static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
    return static_cast<double>(width) * std::abs(static_cast<double>(factor));
  };
  const KeySpan v = values.keys();
  const KeySpan t = positions.keys();
  if (std::max(extent(v, per) + extent(t, step), extent(t, 1)) > 0x1p62) return false;
  const Key flip = turned ? -1 : 0;
  const Key start = positions.key(0);
  for (Index row = 0; row < keys.size(); ++row)
    keys[row] = ((v[row] - v[0]) * per - (positions.key(row) - start) * step) ^ flip;
  return true;
}

}  // namespace

Measure::Measure(const detail::Quantities& given, bool has_steps, Context& context)
    : given_(given),
      made_keys_(context.memory()),
      gaps_(context.memory()),
      keys_(given.keys),
      unit_(given.unit) {
  if (keys_.empty()) {
    const auto places = has_steps ? decimal_places(given.reals, context) : std::nullopt;
    if (places && !given.reals.empty()) unit_ = -places->count;
    made_keys_.resize(given.reals.size());
    keys_ = made_keys_;
    in_stretches(made_keys_.size(), context, [&](std::size_t first, std::size_t last) {
      for (std::size_t row = first; row < last; ++row) {
        const double real = given.reals[row];
        if (std::isnan(real)) gaps_.push_back(static_cast<Index>(row));
        made_keys_[row] = !places            ? detail::key_of(real)
                          : std::isnan(real) ? 0
                                             : places->in_units(real);
      }
    });
  }
  unit_size_ = ten_to(unit_.value_or(0));
}

double Measure::step(Index from, Index to) const {
  if (!unit_ && !given_.reals.empty()) {
    constexpr double most = 1e140;
    const double start = std::clamp(given_.reals[from], -most, most);
    const double size = std::clamp(given_.reals[to], -most, most) - start;
    // Where the two share most of a double's digits, the step lies in those that it lacks.
    const bool is_lost =
        given_.spelling && keys_[from] != keys_[to] && std::abs(size) < 1e-9 * std::abs(start);
    return is_lost ? std::clamp(difference(digits(from), digits(to)), -most, most) : size;
  }
  const auto [low, high] = std::minmax(keys_[from], keys_[to]);
  const auto size =
      static_cast<double>(static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low));
  return keys_[from] <= keys_[to] ? size : -size;
}

Digits Measure::digits(Index row) const {
  if (unit_) return {key(row), *unit_};
  return given_.spelling ? Digits(given_.spelling(row)) : Digits(nearly(row));
}

Buffer<Key> keys_less_rate(const Measure& values, const Measure& positions, Rate rate, bool turned,
                           const Task& task) {
  Buffer<Key> keys(values.keys().size(), task.memory());
  if (fill_in_units(values, positions, rate, turned, keys)) return keys;

  // Each row's number lies in a narrow range. Only rows whose ranges overlap need their digits.
  // Any change of sign comes before the sort, since good rows are then in order already.
  const int sign = turned ? -1 : 1;
  const auto range_of = [&, slope = sign * rate.step / rate.per](Index row) LCIS_ALWAYS_INLINE {
    const double value = sign * values.nearly(row);
    const double position = positions.nearly(row);
    if (std::isinf(position)) return std::pair(-HUGE_VAL, HUGE_VAL);
    return std::pair(at_most(value) - at_least(slope * position),
                     at_least(value) - at_most(slope * position));
  };
  const auto compare = [&, step = Digits(rate.step), per = Digits(rate.per)](Index a, Index b) {
    task.context.poll();
    const auto [a_least, a_most] = range_of(a);
    const auto [b_least, b_most] = range_of(b);
    if (a_most < b_least || b_most < a_least) return a_most < b_least ? -1 : 1;
    return sign * sign_of_sum({{1, values.digits(a), per},
                               {-1, values.digits(b), per},
                               {-1, positions.digits(a), step},
                               {1, positions.digits(b), step}});
  };
  Buffer<Index> rows = all_rows(keys.size(), task.memory());
  for (const Index row : rows) keys[row] = detail::key_of(range_of(row).first);
  sort_rows(rows, keys, {}, task);
  Key rank = 0;
  std::size_t steps = 0;
  for (auto first = rows.begin(); first != rows.end();) {
    task.context.poll_at(steps++);
    auto end = first;
    double most = -HUGE_VAL;
    do {
      most = std::max(most, range_of(*end).second);
    } while (++end != rows.end() && keys[*end] <= detail::key_of(most));
    if (end - first > 1) std::sort(first, end, [&](Index a, Index b) { return compare(a, b) < 0; });
    for (keys[*first] = ++rank; ++first != end;)
      keys[*first] = compare(first[-1], *first) == 0 ? rank : ++rank;
  }
  return keys;
}

StepLimit::StepLimit(const Measure& values, double distance)
    : values_(values),
      distance_(distance),
      digits_(distance),
      in_units_(values.unit() && is_on(Optimization::whole_units)
                    ? as_fraction(distance, -*values.unit())
                    : std::nullopt) {}

int StepLimit::compare(Index low, Index high) const {
  if (in_units_) {
    const auto [over, under] = *in_units_;
    const std::uint64_t step = static_cast<std::uint64_t>(values_.keys()[high]) -
                               static_cast<std::uint64_t>(values_.keys()[low]);
    const auto whole = static_cast<std::uint64_t>(over / under);
    return step > whole ? 1 : step == whole && under == 1 ? 0 : -1;
  }
  if (at_most(values_.nearly(high)) - at_least(values_.nearly(low)) > at_least(distance_)) return 1;
  if (at_least(values_.nearly(high)) - at_most(values_.nearly(low)) < at_most(distance_)) return -1;
  return sign_of_sum(
      {{1, values_.digits(high), one_}, {-1, values_.digits(low), one_}, {-1, digits_, one_}});
}

}  // namespace lcis::core
