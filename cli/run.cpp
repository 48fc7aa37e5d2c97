#include "run.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <filesystem>

#include "base/parallel.hpp"
#include "io/text/strings.hpp"

namespace lcis::cli {
namespace {

namespace fs = std::filesystem;

void report_reading(const io::Input& input) {
  for (const std::string& note : input.notes.sentences()) say(io::located(input.name, 0, note));
}

}  // namespace

Run::Run(Arguments parsed) : arguments(std::move(parsed)), memory(arguments.options.memory_limit) {
  if (arguments.plot.empty()) return;
  for (const io::Source& source : arguments.sources) {
    if (std::error_code ignored; fs::equivalent(source.path, arguments.plot, ignored)) {
      throw UsageError(fmt::format("--plot would overwrite the input {}", source.name));
    }
  }
  plot.emplace(arguments.plot);
}

/// A pipe can be read only once, so one that is named twice is kept in memory.
void Run::hold_repeated_pipes() {
  for (io::Source& source : arguments.sources) {
    std::error_code ignored;
    if (source.content || (source.path != "-" && !fs::is_other(source.path, ignored)) ||
        std::ranges::count(arguments.sources, source.path, &io::Source::path) < 2) {
      continue;
    }
    auto content = std::make_shared<std::string>();
    io::Bytes bytes(source);
    std::string chunk(std::size_t{1} << 16U, '\0');
    while (const std::size_t count = bytes.read(chunk)) {
      memory.charge(2 * count);
      content->append(chunk, 0, count);
    }
    for (io::Source& twin : arguments.sources) {
      if (twin.path == source.path) twin.content = content;
    }
  }
}

void Run::read_all() {
  const std::size_t count = arguments.sources.size();
  std::vector<std::optional<io::Input>> read(count);
  std::vector<std::exception_ptr> errors(count);
  {
    ProgressBar bar("reading");
    hold_repeated_pipes();
    std::vector<std::atomic<double>> done(count);
    core::Context context({.threads = arguments.options.threads});
    core::run_each(context, context.threads_for(max_input_size), count, [&](std::size_t s) {
      io::ReadOptions reading = arguments.reading[s];
      reading.progress = [&](double fraction) {
        done[s] = fraction;
        if (bar.active())
          bar.set(std::accumulate(done.begin(), done.end(), 0.0) / static_cast<double>(count));
      };
      try {
        read[s] = io::read_input(arguments.sources[s], reading, memory);
      } catch (...) {  // Whichever thread fails first, the user hears of the first input's fault.
        errors[s] = std::current_exception();
      }
    });
  }
  for (std::size_t s = 0; s < count; ++s) {
    if (errors[s]) std::rethrow_exception(errors[s]);
    report_reading(inputs.emplace_back(std::move(*read[s])));
    sizes.push_back(inputs.back().size());
  }
  read_end_ = Clock::now();
}

io::Input Run::read(const io::Source& source, io::ReadOptions reading, const io::Drain& drain) {
  std::optional<ProgressBar> bar(std::in_place, "reading");
  reading.progress = [&](double fraction) { bar->set(fraction); };
  io::Input input = io::read_input(source, reading, memory, drain);
  bar.reset();
  report_reading(input);
  read_end_ = Clock::now();
  return input;
}

io::ColumnKeys Run::keys(std::size_t column) {
  const ProgressBar bar("sorting");
  std::vector<const io::Column*> columns;
  columns.reserve(inputs.size());
  for (const io::Input& input : inputs) columns.push_back(&input.columns[column]);
  return {columns, memory};
}

std::string Run::label(std::size_t input) const {
  std::string text = inputs[input].name;
  if (std::ranges::count(inputs, text, &io::Input::name) < 2) return text;
  const io::ReadOptions& reading = arguments.reading[input];
  if (!reading.wanted[0].column.empty()) text += " " + reading.wanted[0].column;
  if (!reading.row.empty()) text += " " + reading.row;
  for (const io::Filter& filter : reading.where)
    text += fmt::format(" {}={}", filter.column, filter.value);
  return io::printable(text);
}

Options Run::options() {
  Options options = arguments.options;
  if (options.memory_limit != 0) {
    options.memory_limit = std::max<std::size_t>(options.memory_limit - memory.used(), 1);
  }
  if (arguments.stats) options.stats = &stats_;
  return options;
}

void Run::finish() {
  out.flush();
  if (plot) plot->commit();
  if (arguments.stats) report_stats();
}

void Run::report_stats() const {
  const auto seconds = [](Clock::duration span) {
    return std::chrono::duration<double>(span).count();
  };
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  std::string text = fmt::format("sizes: {}\n", fmt::join(sizes, " "));
  if (stats_.shared_values > 0) text += fmt::format("shared values: {}\n", stats_.shared_values);
  if (stats_.matches > 0) text += fmt::format("matches: {}\n", stats_.matches);
  text += fmt::format("engines: {}\ninstruction set: {}\n",
                      stats_.engines.empty() ? "none" : stats_.engines, stats_.instruction_set);
  text += fmt::format("time: {:.4f} s, of which reading {:.4f} s\npeak memory: {}\n",
                      seconds(Clock::now() - start_), seconds(read_end_ - start_),
                      core::size_in_words(1024.0 * static_cast<double>(usage.ru_maxrss)));
  std::fputs(text.c_str(), stderr);
}

}  // namespace lcis::cli
