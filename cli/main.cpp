#include "run.hpp"

namespace lcis::cli {
namespace {

void dispatch(Run& run) {
  switch (run.arguments.command) {
    case Command::table:
      return run_table(run);
    case Command::order:
      return run_order(run);
    case Command::blocks:
      return run_blocks(run);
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

Status run_command(std::span<const std::string> words) {
  std::string reply;
  Run run(parse_arguments(words, reply));
  try {
    run.out << reply;
    if (reply.empty()) dispatch(run);
    run.finish();
  } catch (const ClosedPipe&) {
    if (run.plot) run.plot->commit();
  }
  return run.status;
}

}  // namespace
}  // namespace lcis::cli

int main(int argc, char** argv) {
  using namespace lcis::cli;
  try {
    return run_command(start_process(argc, argv));
  } catch (const UsageError& error) {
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
