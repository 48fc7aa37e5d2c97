// The command: flags become a request, a job runs, and its outcome goes to the terminal.
#include <fmt/ranges.h>

#include "command/arguments.hpp"
#include "plot_file.hpp"
#include "terminal.hpp"
#include "watch.hpp"

namespace lcis::cli {
namespace {

using Clock = std::chrono::steady_clock;

/// Whether the files repay large pages, and are not so large that their arrays get them anyway.
bool are_medium_sized(std::span<const io::Source> sources) {
  std::uintmax_t bytes = 0;
  for (const io::Source& source : sources) {
    std::error_code failed;
    const auto size =
        source.content ? 0 : std::filesystem::file_size(command::path_of(source.path), failed);
    bytes += failed ? 0 : size;
  }
  return bytes > 150'000 && bytes < 4'000'000;
}

/// Runs the job, with its notes on standard error, and a progress bar if that is a terminal.
app::Outcome run_watched(const command::Arguments& arguments) {
  if (arguments.job == app::find_subsequence && core::is_on(core::Optimization::large_heap) &&
      are_medium_sized(arguments.request.sources))
    put_heap_in_large_pages();
  std::optional<ProgressBar> bar;
  app::Listener listener{.note = say, .bounds = tell_on_signal};
  if (is_terminal(Channel::messages)) {
    listener.activity = [&](const char* name) {
      name == nullptr ? bar.reset() : void(bar.emplace(name));
    };
    listener.progress = [&](double fraction) { bar->set(fraction); };
  }
  return arguments.job(arguments.request, listener);
}

void report_stats(const app::Outcome& outcome, Clock::time_point start) {
  const auto seconds_to = [start](Clock::time_point end) {
    return std::chrono::duration<double>(std::max(end, start) - start).count();
  };
  const Stats& stats = outcome.stats;
  std::string text = fmt::format("sizes: {}\n", fmt::join(outcome.sizes, " "));
  if (stats.shared_values > 0) text += fmt::format("shared values: {}\n", stats.shared_values);
  if (stats.matches > 0) text += fmt::format("matches: {}\n", stats.matches);
  text += fmt::format("engines: {}\ninstruction set: {}\n",
                      stats.engines.empty() ? "none" : stats.engines, stats.instruction_set);
  text += fmt::format("time: {:.4f} s, of which reading {:.4f} s\npeak memory: {}\n",
                      seconds_to(Clock::now()), seconds_to(outcome.end_of_reading),
                      io::size_in_words(peak_memory()));
  write_to(Channel::messages, text);
}

Status run_command(std::span<const std::string> words) {
  const auto start = Clock::now();
  std::string reply;
  const command::Arguments arguments = command::parse_arguments(words, reply);
  watch_signals(arguments.timeout);
  std::optional<PlotFile> plot;
  if (!arguments.plot.empty()) {
    std::vector<io::Source> read = arguments.request.sources;
    if (arguments.request.match) read.push_back(*arguments.request.match);
    read.insert(read.end(), arguments.request.hits.begin(), arguments.request.hits.end());
    plot.emplace(arguments.plot, read);
  }
  Status status = success;
  try {
    if (!reply.empty()) {
      write_output(reply);
      return success;
    }
    const app::Outcome outcome = run_watched(arguments);
    status = outcome.rejected ? rejected : success;
    if (plot) plot->write(outcome.picture);
    app::Output out(write_output, command::as_flag, is_terminal(Channel::output));
    outcome.result(out);
    out.flush();
    if (arguments.request.wants_stats) report_stats(outcome, start);
  } catch (const ClosedPipe&) {  // The verdict and the picture stand, though no one reads on.
  }
  if (plot) plot->commit();
  return status;
}

}  // namespace
}  // namespace lcis::cli

int main(int argc, char** argv) {
  using namespace lcis::cli;
  try {
    return run_command(start_process(argc, argv));
  } catch (const lcis::app::UsageError& error) {
    say(error.what());
    write_to(Channel::messages, "Run 'lcis --help' for the options.\n");
  } catch (const lcis::io::LayoutError& error) {
    say(fmt::format("{} (see lcis inspect)", error.what()));
  } catch (const lcis::LimitError& error) {
    say(error.what());
    return limit_reached;
  } catch (const std::bad_alloc&) {
    write_to(Channel::messages,
             "lcis: out of memory: the system's limit on this process was reached\n");
    return limit_reached;
  } catch (const std::exception& error) {
    say(error.what());
  }
  return bad_input;
}
