// lcis INPUT...
#include "lcis/find.hpp"

#include "base/optimizations.hpp"
#include "plot/series.hpp"
#include "run.hpp"

namespace lcis::cli {
namespace {

void write_json(Run& run, const Result& result) {
  Output& out = run.out;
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

void write_csv(Run& run, const Result& result, std::uint64_t number) {
  Output& out = run.out;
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

/// Whether the files repay large pages, and are not so large that their arrays get them anyway.
bool is_middling(const Arguments& arguments) {
  std::uintmax_t bytes = 0;
  for (const io::Source& source : arguments.sources) {
    std::error_code failed;
    const auto size = source.content ? 0 : std::filesystem::file_size(path_of(source.path), failed);
    bytes += failed ? 0 : size;
  }
  return bytes > 150'000 && bytes < 4'000'000;
}

bool may_stream(const Arguments& arguments) {
  return arguments.length && arguments.plot.empty() && arguments.sources.size() == 2 &&
         std::ranges::count(arguments.sources, "-", &io::Source::path) == 1;
}

}  // namespace

void write_subsequence(Run& run, const Result& result, std::uint64_t number) {
  if (run.arguments.format == Format::json) return write_json(run, result);
  if (run.arguments.format == Format::csv) return write_csv(run, result, number);
  run.out.values(run.inputs[0].columns[0], result.indices[0], ' ', Format::text);
  run.out << '\n';
}

void run_find(Run& run) {
  const Arguments& arguments = run.arguments;
  const auto write_length = [&](std::size_t length) {
    run.out.figure("length", std::to_string(length), arguments.format);
  };
  if (!may_stream(arguments)) {
    if (core::is_on(core::Optimization::large_heap) && is_middling(arguments)) expect_large_job();
    run.read_all();
  } else if (const auto length = stream_length(run)) {
    return write_length(*length);
  }
  const io::ColumnKeys keys = run.keys();
  if (arguments.length && !run.plot) {
    return write_length(
        run.solve([&](const Options& options) { return length_many(keys.spans(), options); }));
  }
  const Result result =
      run.solve([&](const Options& options) { return find_many(keys.spans(), options); });
  if (run.plot) run.plot->write(plot_subsequence(run, keys, result));
  if (arguments.length) return write_length(result.size());
  if (arguments.format == Format::text) write_length(result.size());
  write_subsequence(run, result, 0);
}

}  // namespace lcis::cli
