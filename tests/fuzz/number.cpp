// Numbers and sizes. The fast paths must agree with the general ones.
#include "io/values/number.hpp"

#include "fuzz.hpp"
#include "io/text/strings.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const std::string text = FuzzedDataProvider(bytes, size).ConsumeRemainingBytesAsString();
  if (io::valid_utf8_prefix(text) == text.size())
    require(io::parse_size(text).value_or(1) > 0, "a size is positive");
  const std::string padded = text + std::string(16, '\0');
  if (const auto seconds = io::parse_duration(text))
    require(io::parse_number(seconds->text(), '.') == seconds, "a duration is a number");
  if (const auto bare = io::parse_number(text, '.'))
    require(io::guess_number(text, '.') == bare, "undressing leaves a bare number alone");
  for (const char point : {'.', ','}) {
    if (const io::PlainNumber plain = io::scan_plain_number(padded.data(), point);
        plain.end != nullptr) {
      require(io::parse_number({padded.data(), plain.end}, point) ==
                  io::Decimal::of(plain.mantissa, plain.exponent),
              "the fast scan agrees");
    }
    const auto number = io::parse_number(text, point);
    if (!number || std::abs(number->exponent) > 400) continue;
    require(io::parse_number(number->text(), '.') == number, "a number reads back");
    lcis::core::Budget memory(0);
    io::Numbers numbers(memory);
    numbers.push(*number);
    const io::Decimal step = io::Decimal::of(3, -1);
    require(numbers[0] == *number, "a number is stored whole");
    require(numbers.rounded_to(step)[0] == number->rounded_to(step), "fast rounding agrees");
  }
  return 0;
}
