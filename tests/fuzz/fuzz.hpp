// What the fuzz targets share. Each checks that its parser either gives a coherent result or
// throws one of the two errors that the command reports.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdio>
#include <cstdlib>

#include "io/values/keys.hpp"
#include "require.hpp"

namespace io = lcis::io;

/// The options that apply to any file. They come off the end of the data, the text off its start.
inline io::ReadOptions any_options(FuzzedDataProvider& data) {
  io::ReadOptions options;
  options.wanted[0].type = data.PickValueInArray(
      {io::Type::number, io::Type::text, io::Type::date, io::Type::duration, io::Type::name});
  options.decimal = data.PickValueInArray({'\0', '\0', '.', ','});
  options.delimiter = data.PickValueInArray({'\0', '\0', '\0', ',', ' ', '\t'});
  options.date_order = data.PickValueInArray({io::DateOrder::unknown, io::DateOrder::month_first});
  if (const auto line = data.ConsumeIntegral<std::uint8_t>(); line >= 250)
    options.header = line - 250;
  if (data.ConsumeIntegral<std::uint8_t>() >= 240) options.round = io::Decimal::of(25, -2);
  const auto rare = [&] { return data.ConsumeIntegral<std::uint8_t>() >= 224; };
  if (rare()) options.first = data.PickValueInArray<io::Line>({1, 2, 3, 200});
  if (rare())
    options.last = options.first.value_or(1) + data.ConsumeIntegralInRange<io::Line>(0, 4);
  if (rare()) options.quote = data.PickValueInArray({io::no_quote, '\'', '"'});
  if (rare()) options.comment = data.PickValueInArray<std::string_view>({"", "#", ";"});
  if (rare()) options.missing = {"1", "a"};
  options.skip_invalid = rare();
  options.survey = rare();
  options.ranks = rare();
  return options;
}

/// Now and then the text is repeated until it spans several windows.
inline std::string any_text(FuzzedDataProvider& data) {
  const bool repeated = data.ConsumeIntegral<std::uint16_t>() == 0xFFFE;
  std::string text = data.ConsumeRemainingBytesAsString();
  while (repeated && !text.empty() && text.size() < 100'000) text += text;
  if (repeated) text.resize(std::min<std::size_t>(text.size(), 100'000));
  return text;
}

inline io::Source source_of(const std::string& text) {
  return {"fuzz", "", std::make_shared<const std::string>(text)};
}

inline std::optional<io::Input> try_reading(const std::string& text, const io::ReadOptions& options,
                                            lcis::core::Budget& memory) {
  try {
    return io::read_input(source_of(text), options, memory);
  } catch (const io::InputError&) {
  } catch (const lcis::LimitError&) {
  }
  return std::nullopt;
}

inline void read_and_check(const std::string& text, const io::ReadOptions& options) {
  lcis::core::Budget memory(std::size_t{64} << 20U);
  const auto input = try_reading(text, options, memory);
  if (!input || input->size() > 100'000 || !input->refusal.empty()) return;
  for (const io::Column& column : input->columns) {
    // A survey of several columns keeps nothing for a missing cell.
    const bool may_lack = options.survey && input->columns.size() > 1;
    require(may_lack ? column.size() <= input->size() : column.size() == input->size(),
            "a value for each line");
    require(input->size() == 0 ||
                (input->lines[0] >= options.first.value_or(1) &&
                 input->lines[input->size() - 1] <= options.last.value_or(UINT64_MAX)),
            "only the lines asked for");
    const io::ColumnKeys keys(std::array{&column}, memory);
    const auto key = keys.spans()[0];
    for (std::size_t i = 1; i < column.size(); ++i) {
      require(input->lines[i - 1] <= input->lines[i], "lines in order");
      const std::weak_ordering order = column.is_text()
                                           ? column.texts[i - 1] <=> column.texts[i]
                                           : column.numbers[i - 1] <=> column.numbers[i];
      require((key[i - 1] <=> key[i]) == order, "keys compare as their values");
    }
  }
}
