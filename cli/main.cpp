// The command: flags become a request, a job runs, and its result goes to the terminal.
#include <fmt/ranges.h>

#include "command/arguments.hpp"
#include "command/describe.hpp"
#include "memory_watch.hpp"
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

/// The input that a file is, or null.
const io::Source* input_at(const FileIdentity& file, const command::Arguments& arguments) {
  for (const auto* inputs : {&arguments.request.sources, &arguments.other_sources}) {
    for (const io::Source& input : *inputs) {
      if (file && !input.content &&
          file == (input.path == "-" ? identity_of(Channel::input)
                                     : identity_of(command::path_of(input.path))))
        return &input;
    }
  }
  return nullptr;
}

/// Refuses to write to a file that is also read.
void protect_inputs(const command::Arguments& arguments) {
  if (const io::Source* input =
          arguments.plot.empty()
              ? nullptr
              : input_at(identity_of(command::path_of(arguments.plot)), arguments))
    throw app::UsageError(fmt::format("--plot would overwrite the input {}", input->name));
  if (const io::Source* input = input_at(identity_of(Channel::output), arguments))
    throw io::InputError(input->name, 0, "the input is also the output; send that to another file");
}

void write_exported(const app::FileJob& job, const command::Arguments& arguments) {
  if (job.exported.empty()) return;
  const auto path_for = [&](const app::ExportedFile& file) {
    return arguments.export_folder + "/" + file.name;
  };
  for (const app::ExportedFile& file : job.exported) {
    if (const io::Source* input =
            input_at(identity_of(command::path_of(path_for(file))), arguments))
      throw app::UsageError(
          fmt::format("--export would overwrite the input {}; choose another folder", input->name));
  }
  std::error_code error;
  std::filesystem::create_directories(command::path_of(arguments.export_folder), error);
  if (error)
    throw WriteError(io::printable(arguments.export_folder),
                     error.default_error_condition().value());
  for (const app::ExportedFile& file : job.exported) {
    const auto require = [&](bool holds) {
      if (!holds) throw WriteError(io::printable(path_for(file)), errno);
    };
    io::File opened(open_to_write(command::path_of(path_for(file)), false));
    require(opened != nullptr);
    app::Output out(
        [&](std::string_view bytes) {
          require(std::fwrite(bytes.data(), 1, bytes.size(), opened.get()) == bytes.size());
        },
        command::as_flag, false);
    file.write(out);
    out.flush();
    require(std::fclose(opened.release()) == 0);
  }
  say({fmt::format("wrote {} to {}", io::counted(job.exported.size(), "file"),
                   io::printable(arguments.export_folder))});
}

/// Puts a job's notes on standard error, with a progress bar if that is a terminal.
app::Listener listener_with(std::optional<ProgressBar>& bar) {
  app::Listener listener{.note = say};
  if (is_terminal(Channel::messages)) {
    listener.activity = [&](const char* name) {
      name == nullptr ? bar.reset() : void(bar.emplace(name));
    };
    listener.progress = [&](double fraction) { bar->set(fraction); };
  }
  return listener;
}

void report_stats(const app::FileJob& job, const Stats& stats, Clock::time_point start) {
  const auto seconds_to = [start](Clock::time_point end) {
    return std::chrono::duration<double>(std::max(end, start) - start).count();
  };
  std::string text = fmt::format("sizes: {}\n", fmt::join(job.sizes, " "));
  if (stats.shared_values > 0) text += fmt::format("shared values: {}\n", stats.shared_values);
  if (stats.matches > 0) text += fmt::format("matches: {}\n", stats.matches);
  text += fmt::format("engines: {}\ninstruction set: {}\n",
                      stats.engines.empty() ? "none" : stats.engines, stats.instruction_set);
  text += fmt::format("time: {:.4f} s, of which reading {:.4f} s\npeak memory: {}\n",
                      seconds_to(Clock::now()), seconds_to(job.end_of_reading),
                      io::size_in_words(peak_memory()));
  write_to(Channel::messages, text);
}

Status run_command(std::span<const std::string> words) {
  const auto start = Clock::now();
  std::string reply;
  const command::Arguments arguments = command::parse_arguments(words, reply);
  watch_signals(arguments.timeout);
  protect_inputs(arguments);
  std::optional<PlotFile> plot;
  if (!arguments.plot.empty()) plot.emplace(arguments.plot);
  const MemoryWatch memory(arguments.options.memory_limit);
  Status status = success;
  try {
    if (!arguments.perform) {
      write_output(reply);
      return success;
    }
    if (arguments.command == command::Command::find &&
        core::is_on(core::Optimization::large_heap) && arguments.options.memory_limit == 0 &&
        are_medium_sized(arguments.request.sources))
      put_heap_in_large_pages();
    Stats stats;
    Options options = arguments.options;
    options.bounds = tell_on_signal;
    if (arguments.wants_stats) options.stats = &stats;
    std::optional<ProgressBar> bar;
    app::FileJob job(arguments.request, options, listener_with(bar));
    const app::Writer write = arguments.perform(job);
    const std::string picture = plot ? job.picture(nullptr) : "";
    memory.check();
    status = job.rejected ? rejected : success;
    write_exported(job, arguments);
    if (plot) plot->write(picture);
    app::Output out(write_output, command::as_flag, is_terminal(Channel::output));
    write(out);
    out.flush();
    if (arguments.wants_stats) report_stats(job, stats, start);
  } catch (const ClosedPipe&) {  // The verdict and the picture stand, though no one reads on.
  }
  memory.check();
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
    say(error.message);
    write_to(Channel::messages, "Run 'lcis --help' for the options.\n");
  } catch (const lcis::io::LayoutError& error) {
    say({error.message.located() + " (see lcis inspect)"});
  } catch (const lcis::io::Error& error) {
    say(error.message);
  } catch (const lcis::LimitError& error) {
    say({error.what()});
    return limit_reached;
  } catch (const std::bad_alloc&) {
    write_to(Channel::messages,
             "lcis: out of memory: the system's limit on this process was reached\n");
    return limit_reached;
  } catch (const std::exception& error) {
    say({error.what()});
  }
  return bad_input;
}
