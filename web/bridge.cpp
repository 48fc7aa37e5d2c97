// The page's way into the library: a command line goes in, and what its job gives comes out.
#include "command/arguments.hpp"
#include "io/text/strings.hpp"
#include "paper_steps.hpp"

extern "C" void send_to_page(const char* kind, const char* bytes, std::size_t size);

namespace lcis::web {
namespace {

void send(const char* kind, std::string_view bytes) {
  send_to_page(kind, bytes.data(), bytes.size());
}

void send_message(const char* kind, std::string_view message) {
  send(kind, io::spelled_out(message, command::as_flag));
}

/// Calls write(out), and sends what it writes in pieces.
template <class Write>
void send_written(const char* kind, Write write) {
  app::Output out([kind](std::string_view bytes) { send(kind, bytes); }, command::as_flag, false);
  write(out);
  out.flush();
}

void write_tooltips(app::Output& out, const plot::Tooltips& tooltips) {
  out.array(tooltips.size(), [&](std::size_t t) {
    const auto& [x, y, words, outline] = tooltips[t];
    out << fmt::format(R"({{"x":{:.1f},"y":{:.1f},"outline":"{}","words":)", x, y, outline);
    out.text(io::printable(words), app::Format::json);
    out << '}';
  });
}

void run(std::vector<std::string> words) {
  // The page alone has this job. It takes the flags of `table`.
  const bool wants_steps = words.at(0) == "paper-steps";
  if (wants_steps) words[0] = "table";
  std::string reply;
  command::Arguments arguments = command::parse_arguments(words, reply);
  if (!reply.empty()) return send("output", reply);
  arguments.request.wants_tooltips = true;
  const app::Listener listener{
      .note = [](const std::string& note) { send_message("note", note); },
      .activity =
          [](const char* name) {
            if (name != nullptr) send("activity", name);
          },
      .progress = [](double fraction) { send("progress", fmt::format("{:.3f}", fraction)); }};
  const app::Outcome outcome =
      (wants_steps ? paper_steps : arguments.job)(arguments.request, listener);
  send_written("output", outcome.result);
  if (outcome.picture.empty()) return;
  send("picture", outcome.picture);
  send_written("tooltips", [&](app::Output& out) { write_tooltips(out, outcome.tooltips); });
}

}  // namespace
}  // namespace lcis::web

/// The words stand one after another, and a zero byte ends each.
extern "C" __attribute__((visibility("default"))) void run_words(const char* line,
                                                                 std::size_t count) {
  using namespace lcis::web;
  try {
    std::vector<std::string> words;
    while (words.size() < count) line += words.emplace_back(line).size() + 1;
    run(std::move(words));
  } catch (const lcis::io::LayoutError& error) {
    send_message("layout error", error.what());
  } catch (const lcis::LimitError& error) {
    send_message("limit", error.what());
  } catch (const std::bad_alloc&) {
    send("limit", "the browser gave no more memory");
  } catch (const std::exception& error) {
    send_message("error", error.what());
  }
}
