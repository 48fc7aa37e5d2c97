// Writing a file back: whole, without some rows, and with a column added.
#include "io/rewrite.hpp"

#include "fuzz.hpp"

namespace {

bool is_subsequence(std::string_view part, std::string_view whole) {
  for (const char byte : whole) {
    if (part.starts_with(byte)) part.remove_prefix(1);
  }
  return part.empty();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  io::ReadOptions options = any_options(data);
  options.outlines = true;
  options.survey = false;
  options.wanted[0].column = data.PickValueInArray({"", "", "1", "2", "a"});
  options.encoding = data.PickValueInArray({"", "", "", "", "UTF-16LE", "ISO-2022-JP", "CP1258"});
  const auto stays = data.ConsumeIntegral<std::uint8_t>();
  const bool keeps_other_rows = data.ConsumeBool();
  const std::string text = any_text(data);
  if (text.starts_with("\x1f\x8b")) return 0;  // Gzip comes out unpacked.
  lcis::core::Budget memory(std::size_t{64} << 20U);
  const auto input = try_reading(text, options, memory);
  if (!input) return 0;

  const auto written = [&](const io::Changes& changes) {
    std::string out;
    io::rewrite(source_of(text), *input, changes, [&](std::string_view part) { out += part; });
    return out;
  };
  const auto all = [](std::size_t /*row*/) { return true; };
  try {
    require(written({all}) == text, "with every row, the same bytes");
    const std::string some =
        written({[&](std::size_t row) { return (stays >> row % 8 & 1U) != 0; }, keeps_other_rows});
    const std::string labelled =
        written({all, true, {{"status", [](std::size_t /*row*/) { return "kept"; }}}});
    if (!options.encoding.empty()) return 0;  // Shifts may be added.
    require(is_subsequence(some, text), "without some rows, no new bytes");
    require(input->size() == 0 || labelled.size() > text.size(), "a label adds bytes");
  } catch (const io::InputError&) {
    require(!options.encoding.empty(), "only an encoding keeps a file from being written back");
  }
  return 0;
}
