// All that the command asks of the operating system. Each system has one file that answers.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace lcis::cli {

enum Status { success = 0, rejected = 1, bad_input = 2, limit_reached = 3, interrupted = 130 };

/// Readies the process, and returns its arguments in UTF-8 without its name.
std::vector<std::string> start_process(int argc, char** argv);

/// Has the next megabytes come in large pages, where the system can. For a job of few threads.
void put_heap_in_large_pages();

enum class Channel { input = 0, output = 1, messages = 2 };
bool is_terminal(Channel channel);
/// Unbuffered, and safe in a signal handler. Returns 0 or an errno value: EPIPE if the reader left.
int write_to(Channel channel, std::string_view bytes);
/// For writing bytes. With `fresh`, the file must not exist yet. Null on failure.
std::FILE* open_to_write(const std::filesystem::path& path, bool fresh);

/// Tells one regular file from every other, whatever its names are. Anything else has none.
using FileIdentity = std::optional<std::pair<std::uint64_t, std::uint64_t>>;
FileIdentity identity_of(const std::filesystem::path& path);
FileIdentity identity_of(Channel channel);

/// From here on Ctrl-C, a hang-up, or the end of `timeout` seconds if it is not 0, calls
/// `before_exit` and ends the process at once, even in a read that blocks. It may be called in a
/// signal handler, with `limit_reached`, `interrupted`, or `bad_input` for any other cause.
void end_on_signals(double timeout, void (*before_exit)(Status));
/// Safe in a signal handler.
void remove_file(const std::filesystem::path& path);

/// The most bytes that the process has held in memory at once.
double peak_memory();

}  // namespace lcis::cli
