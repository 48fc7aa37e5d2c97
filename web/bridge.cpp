// The page's way into the library: a command line goes in, and what its job gives comes out.
#include "command/arguments.hpp"
#include "command/describe.hpp"
#include "command/help.hpp"
#include "paper_steps.hpp"

extern "C" void send_to_page(const char* kind, const char* bytes, std::size_t size);

namespace lcis::web {
namespace {

void send(const char* kind, std::string_view bytes) {
  send_to_page(kind, bytes.data(), bytes.size());
}

/// Calls write(out), and sends what it writes in pieces.
template <class Write>
void send_written(const char* kind, Write write) {
  app::Output out([kind](std::string_view bytes) { send(kind, bytes); }, command::as_flag, false);
  write(out);
  out.flush();
}

/// As JSON: its words, and the same in parts, of which every second is an option.
void send_message(const char* kind, const io::Message& message) {
  send_written(kind, [&](app::Output& out) {
    const auto field = [&](std::string_view lead, std::string_view text) {
      (out << lead).text(io::printable(text), app::Format::json);
    };
    const io::Phrase words = message.located();
    field(R"({"text":)", out.spelled(words));
    field(R"(,"file":)", message.file);
    out << R"(,"doubts":)" << (message.doubts ? "true" : "false") << R"(,"parts":)";
    out.array(2 * words.options.size() + 1, [&](std::size_t p) {
      if (p % 2 == 0) return field("", words.texts[p / 2]);
      const io::Option& option = words.options[p / 2];
      field(R"({"flag":)", command::as_flag({option.name, ""}));
      field(R"(,"value":)", option.value);
      field(R"(,"text":)", command::as_flag(option));
      out << '}';
    });
    out << '}';
  });
}

/// By subcommand and flag: what each option takes, its default and its choices.
void write_options(app::Output& out) {
  out << '{';
  out.join(command::helps.size(), ',', [&](std::size_t h) {
    out << '"' << command::helps[h].name << R"(":{"--help":{})";
    for (const command::OptionEntry& entry : command::option_table()) {
      if (!entry.is_for(command::helps[h].command)) continue;
      out << fmt::format(R"(,"{}":{{"kind":"{}","usual":"{}","choices":)", command::flag_of(entry),
                         entry.takes == command::Takes::nothing  ? "check"
                         : entry.takes == command::Takes::column ? "column"
                         : entry.takes == command::Takes::choice ? "choice"
                                                                 : "text",
                         entry.by_default);
      out.array(entry.choices.size(),
                [&](std::size_t c) { out.text(entry.choices[c].name, app::Format::json); });
      out << '}';
    }
    out << '}';
  });
  out << '}';
}

void write_tooltips(app::Output& out, const plot::Tooltips& tooltips) {
  out.array(tooltips.size(), [&](std::size_t t) {
    const auto& [x, y, words, outline] = tooltips[t];
    out << fmt::format(R"({{"x":{:.1f},"y":{:.1f},"outline":"{}","words":)", x, y, outline);
    out.text(io::printable(words), app::Format::json);
    out << '}';
  });
}

void perform(std::vector<std::string> words) {
  if (words.at(0) == "--options") return send_written("output", write_options);
  // The page alone has this job. It takes the flags of `table`.
  const bool wants_steps = words[0] == "paper-steps";
  if (wants_steps) words[0] = "table";
  std::string reply;
  command::Arguments arguments = command::parse_arguments(words, reply);
  if (!arguments.perform) return send("output", reply);
  arguments.request.wants_tooltips = true;
  const app::Listener listener{
      .note = [](const io::Message& note) { send_message("note", note); },
      .activity =
          [](const char* name) {
            if (name != nullptr) send("activity", name);
          },
      .progress = [](double fraction) { send("progress", fmt::format("{:.3f}", fraction)); }};
  app::FileJob job(arguments.request, arguments.options, listener);
  send_written("output", wants_steps ? paper_steps(job) : arguments.perform(job));
  if (!job.picture) return;
  plot::Tooltips tooltips;
  send("picture", job.picture(&tooltips));
  send_written("tooltips", [&](app::Output& out) { write_tooltips(out, tooltips); });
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
    perform(std::move(words));
  } catch (const lcis::io::LayoutError& error) {
    send_message("layout error", error.message);
  } catch (const lcis::io::Error& error) {
    send_message("error", error.message);
  } catch (const lcis::LimitError& error) {
    send_message("limit", {error.what()});
  } catch (const std::bad_alloc&) {
    send_message("limit", {"the browser gave no more memory"});
  } catch (const std::exception& error) {
    send_message("error", {error.what()});
  }
}
