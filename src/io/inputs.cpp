#include "io/inputs.hpp"

#include "base/parallel.hpp"
#include "io/text/repeatable_file.hpp"

namespace lcis::io {
namespace {

void hold_repeated_pipes(std::span<Source> sources, Memory& memory) {
  for (Source& source : sources) {
    if (source.content || std::ranges::count(sources, source.path, &Source::path) < 2) continue;
    hold_if_pipe(source, memory);
    for (Source& twin : sources) {
      if (twin.path == source.path) twin.content = source.content;
    }
  }
}

}  // namespace

void hold_if_pipe(Source& source, Memory& memory) {
  if (!is_pipe(source)) return;
  auto content = std::make_shared<std::string>();
  Bytes bytes(source);
  std::string chunk(std::size_t{1} << 16U, '\0');
  while (const std::size_t count = bytes.read(chunk)) {
    memory.charge(2 * count);
    content->append(chunk, 0, count);
  }
  source.content = content;
}

void make_repeatable(Source& source, Memory& memory) {
  hold_if_pipe(source, memory);
  if (!source.content) source.file = std::make_shared<RepeatableFile>(source);
}

void read_inputs(std::vector<Source> sources, std::span<const ReadOptions> options, Memory& memory,
                 unsigned threads, const std::function<void(double)>& progress,
                 const std::function<void(Input)>& each) {
  const std::size_t count = sources.size();
  const bool all_typed = std::ranges::all_of(sources, &Source::typed);
  hold_repeated_pipes(sources, memory);
  std::vector<std::optional<Input>> read(count);
  std::vector<std::exception_ptr> errors(count);
  std::vector<std::atomic<double>> done(count);
  core::Context context({.threads = threads});
  core::run_each(
      context, all_typed ? 1 : context.threads_for(1000 * count), count, [&](std::size_t s) {
        ReadOptions reporting = options[s];
        reporting.progress = [&](double fraction) {
          done[s] = fraction;
          double sum = 0;
          for (const auto& part : done) sum += part;
          if (progress) progress(sum / static_cast<double>(count));
        };
        try {
          read[s] = read_input(sources[s], std::move(reporting), memory);
        } catch (...) {  // Whichever thread fails first, the user hears of the first input's fault.
          errors[s] = std::current_exception();
        }
      });
  for (std::size_t s = 0; s < count; ++s) {
    if (errors[s]) std::rethrow_exception(errors[s]);
    each(std::move(*read[s]));
  }
}

}  // namespace lcis::io
