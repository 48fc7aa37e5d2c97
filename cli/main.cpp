#include "run.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace lcis::cli {
namespace {

Status dispatch(Run& run) {
  switch (run.arguments.command) {
    case Command::table:
      return run_table(run);
    case Command::order:
      return run_order(run);
    case Command::inspect:
      return run_inspect(run);
    case Command::judge:
      return run_judge(run);
    case Command::verify:
      return run_verify(run);
    case Command::pairwise:
      return run_pairwise(run);
    default:
      return run.arguments.count || run.arguments.all ? run_answers(run) : run_find(run);
  }
}

Status run_command(std::span<char* const> words) {
  std::string reply;
  Run run(parse_arguments(words, reply));
  watch_signals(run.arguments.timeout);
  Status status = success;
  try {
    run.out << reply;
    if (reply.empty()) status = dispatch(run);
    run.finish();
  } catch (const ClosedPipe&) {
    if (run.plot) run.plot->commit();
  }
  return status;
}

}  // namespace
}  // namespace lcis::cli

int main(int argc, char** argv) {
  using namespace lcis::cli;
#ifdef __GLIBC__
  // Reusing freed blocks is several times cheaper than faulting in fresh pages.
  mallopt(M_MMAP_THRESHOLD, 1 << 20);
  mallopt(M_TRIM_THRESHOLD, 8 << 20);
#endif
  try {
    return run_command(std::span(argv, static_cast<std::size_t>(argc)).subspan(1));
  } catch (const UsageError& error) {
    say(fmt::format("{}\nRun 'lcis --help' for the options.", error.what()));
  } catch (const lcis::io::LayoutError& error) {
    say(fmt::format("{} (see lcis inspect)", error.what()));
  } catch (const lcis::LimitError& error) {
    say(error.what());
    return limit_reached;
  } catch (const std::bad_alloc&) {
    std::fputs("lcis: out of memory: the system's limit on this process was reached\n", stderr);
    return limit_reached;
  } catch (const std::exception& error) {
    say(error.what());
  }
  return bad_input;
}
