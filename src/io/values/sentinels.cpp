#include "io/values/sentinels.hpp"

namespace lcis::io {

bool is_sentinel(const Decimal& number) {
  const std::string_view digits =
      std::string_view(number.digits).substr(0, number.digits.find_last_not_of('0') + 1);
  const double size = std::abs(number.approximately());
  const bool nines = digits.size() > 1 && digits.find_first_not_of('9') == std::string_view::npos &&
                     size < power_of_ten(static_cast<int>(digits.size()));
  return (nines && size > (number.negative ? 9 : 99.5) && (number.negative || digits.size() > 2)) ||
         (number.negative &&
          is_among(digits, {"99925", "8888", "888", "7777", "32768", "32767", "2147483648"}) &&
          size > 800) ||
         (size >= 1e20 &&
          (digits == "1" || digits.starts_with("99692") || digits.starts_with("34028")));
}

}  // namespace lcis::io
