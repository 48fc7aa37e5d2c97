#include "app/subsequence.hpp"

#include "app/series.hpp"
#include "io/values/number.hpp"

namespace lcis::app {
namespace {

void write_json(Output& out, const FileJob& job, const Result& result) {
  out << "{\"length\":" << result.size() << ",\"values\":[";
  out.values(job.inputs[0].columns[0], result.indices[0], ',', Format::json);
  const auto for_each_input = [&](auto number_at) {
    out.array(job.inputs.size(), [&](std::size_t s) {
      out << '[';
      out.integers(result.size(), ',',
                   [&, input = &job.inputs[s], at = result.indices[s].data()](std::size_t t) {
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

void write_csv(Output& out, const FileJob& job, const Result& result, std::uint64_t number) {
  if (number <= 1) {
    out << (number == 1 ? "answer,value" : "value");
    for (std::size_t s = 1; s <= job.inputs.size(); ++s) out << ",index_" << s << ",line_" << s;
    out << '\n';
  }
  for (std::size_t t = 0; t < result.size(); ++t) {
    if (number > 0) out << number << ',';
    out.value(job.inputs[0].columns[0], result.indices[0][t], Format::csv);
    for (std::size_t s = 0; s < job.inputs.size(); ++s) {
      out << ',' << result.indices[s][t] << ',' << job.inputs[s].lines[result.indices[s][t]];
    }
    out << '\n';
  }
}

/// Labels as numbers, if all are numbers or dates and they never fall. Otherwise none.
std::vector<double> times_of(const io::Texts& labels) {
  // A date is tried with its day, its month and its year first.
  for (std::size_t order = 0; order < 4; ++order) {
    std::vector<double> times;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      const auto time =
          order < 3 ? io::parse_date(labels[i]).seconds[order] : io::guess_number(labels[i], 0);
      if (!time || (i > 0 && time->approximately() < times.back())) break;
      times.push_back(time->approximately());
    }
    if (times.size() == labels.size() && !times.empty() && times.front() < times.back())
      return times;
  }
  return {};
}

plot::Series series_of(const FileJob& job, std::size_t s, io::KeySpan keys,
                       std::span<const std::size_t> chosen) {
  const io::Input& input = job.inputs[s];
  const io::Column& column = input.columns[0];
  const std::string label = job.label(s);
  const bool says_column = column.heading.empty() || label != input.name;
  SeriesOutline::Number number;
  if (!column.is_text()) number = [&](std::size_t i) { return column.numbers.approximately(i); };
  plot::Series series =
      SeriesOutline(plot::without_folders(label) + (says_column ? "" : ": " + column.heading), keys,
                    number, [&](std::size_t i) { return column.text(i); })
          .with(chosen);
  series.describe = [&input, &column](std::size_t i) {
    return fmt::format(
        "line {}{}: {}", input.lines[i],
        input.columns.size() > 1 ? fmt::format(" ({})", input.columns[1].texts[i]) : "",
        column.text(i));
  };
  if (input.columns.size() == 1) return series;
  const io::Texts& labels = input.columns[1].texts;
  for (std::size_t i = 0; i < labels.size(); ++i) series.labels.push_back(labels[i]);
  series.times = times_of(labels);
  return series;
}

}  // namespace

void write_subsequence(Output& out, const FileJob& job, const Result& result,
                       std::uint64_t number) {
  if (job.request.format == Format::json) return write_json(out, job, result);
  if (job.request.format == Format::csv) return write_csv(out, job, result, number);
  out.values(job.inputs[0].columns[0], result.indices[0], ' ', Format::text);
  out << '\n';
}

Picture picture_of(const FileJob& job, io::KeySpans keys, const Result& result) {
  const auto& columns = job.inputs[0].columns;
  const Options options = job.options();
  plot::Subsequence picture{.weak = options.weak,
                            .decreasing = options.decreasing,
                            .length = result.size(),
                            .inputs = keys.size(),
                            .width = job.picture_width};
  if (columns.size() > 1) picture.axis = columns[1].heading.empty() ? "label" : columns[1].heading;
  for (std::size_t s = 0; s < std::min(keys.size(), plot::most_series); ++s)
    picture.series.push_back(series_of(job, s, keys[s], result.indices[s]));
  return [picture = std::move(picture)](auto* tooltips) { return plot::draw(picture, tooltips); };
}

}  // namespace lcis::app
