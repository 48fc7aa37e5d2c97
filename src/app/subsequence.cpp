#include "app/subsequence.hpp"

#include "io/values/number.hpp"
#include "plot/series.hpp"

namespace lcis::app {
namespace {

void write_json(Output& out, const Run& run, const Result& result) {
  out << "{\"length\":" << result.size() << ",\"values\":[";
  out.values(run.inputs[0].columns[0], result.indices[0], ',', Format::json);
  const auto for_each_input = [&](auto number_at) {
    out.array(run.inputs.size(), [&](std::size_t s) {
      out << '[';
      out.integers(result.size(), ',',
                   [&, input = &run.inputs[s], at = result.indices[s].data()](std::size_t t) {
                     return number_at(*input, at[t]);
                   });
      out << ']';
    });
  };
  out << "],\"indices\":";
  for_each_input([](const io::Input& /*input*/, std::size_t i) { return i; });
  out << ",\"lines\":";
  for_each_input([](const io::Input& input, std::size_t i) { return input.lines[i]; });
  out << "}\n";
}

void write_csv(Output& out, const Run& run, const Result& result, std::uint64_t number) {
  if (number <= 1) {
    out << (number == 1 ? "answer,value" : "value");
    for (std::size_t s = 1; s <= run.inputs.size(); ++s) out << ",index_" << s << ",line_" << s;
    out << '\n';
  }
  for (std::size_t t = 0; t < result.size(); ++t) {
    if (number > 0) out << number << ',';
    out.value(run.inputs[0].columns[0], result.indices[0][t], Format::csv);
    for (std::size_t s = 0; s < run.inputs.size(); ++s) {
      out << ',' << result.indices[s][t] << ',' << run.inputs[s].lines[result.indices[s][t]];
    }
    out << '\n';
  }
}

/// Labels as numbers, if all are numbers or dates and they never fall. Otherwise none.
std::vector<double> times_of(const io::Texts& labels) {
  // A date is tried with its day, its month and its year first.
  for (std::size_t reading = 0; reading < 4; ++reading) {
    std::vector<double> times;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      const auto time =
          reading < 3 ? io::parse_date(labels[i]).seconds[reading] : io::guess_number(labels[i], 0);
      if (!time || (i > 0 && time->approximately() < times.back())) break;
      times.push_back(time->approximately());
    }
    if (times.size() == labels.size() && !times.empty() && times.front() < times.back())
      return times;
  }
  return {};
}

plot::Series series_of(const Run& run, std::size_t s, io::KeySpan keys,
                       std::span<const std::size_t> chosen) {
  const io::Input& input = run.inputs[s];
  const io::Column& column = input.columns[0];
  const std::string label = run.label(s);
  const bool says_column = column.heading.empty() || label != input.name;
  plot::Series series{
      .name = plot::without_folders(label) + (says_column ? "" : ": " + column.heading),
      .size = keys.size()};
  series.describe = [&input, &column](std::size_t i) {
    return fmt::format(
        "line {}{}: {}", input.lines[i],
        input.columns.size() > 1 ? fmt::format(" ({})", input.columns[1].texts[i]) : "",
        column.text(i));
  };
  if (keys.empty()) return series;
  const auto extremes = std::ranges::minmax_element(keys);
  const auto low = static_cast<std::size_t>(extremes.min - keys.begin());
  const auto high = static_cast<std::size_t>(extremes.max - keys.begin());
  series.lowest = column.text(low);
  series.highest = column.text(high);
  // Numbers too close for a double are spaced by their keys, as text is.
  const bool by_value =
      !column.is_text() && column.numbers.approximately(high) > column.numbers.approximately(low);
  series.heights.reserve(keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i) {
    series.heights.push_back(by_value ? column.numbers.approximately(i)
                                      : static_cast<double>(static_cast<std::uint64_t>(keys[i]) -
                                                            static_cast<std::uint64_t>(keys[low])));
  }
  for (const std::size_t i : chosen) series.chosen.emplace_back(i, series.heights[i]);
  if (input.columns.size() == 1) return series;
  const io::Texts& labels = input.columns[1].texts;
  for (std::size_t i = 0; i < labels.size(); ++i) series.labels.push_back(labels[i]);
  series.times = times_of(labels);
  return series;
}

}  // namespace

void write_subsequence(Output& out, const Run& run, const Result& result, std::uint64_t number) {
  if (run.request.format == Format::json) return write_json(out, run, result);
  if (run.request.format == Format::csv) return write_csv(out, run, result, number);
  out.values(run.inputs[0].columns[0], result.indices[0], ' ', Format::text);
  out << '\n';
}

std::string draw_subsequence(Run& run, io::KeySpans keys, const Result& result) {
  const auto& columns = run.inputs[0].columns;
  plot::Subsequence picture{.weak = run.request.options.weak,
                            .decreasing = run.request.options.decreasing,
                            .length = result.size(),
                            .inputs = keys.size()};
  if (columns.size() > 1) picture.axis = columns[1].heading.empty() ? "label" : columns[1].heading;
  for (std::size_t s = 0; s < std::min(keys.size(), plot::most_series); ++s)
    picture.series.push_back(series_of(run, s, keys[s], result.indices[s]));
  return plot::draw(picture, run.tooltips());
}

}  // namespace lcis::app
