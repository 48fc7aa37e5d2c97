// The page's way into the library: a command line goes in, and what its job gives comes out.
#include "app/suggest.hpp"
#include "command/arguments.hpp"
#include "command/describe.hpp"
#include "command/help.hpp"
#include "paper_steps.hpp"
#include "zip.hpp"

extern "C" void send_to_page(const char* kind, const char* bytes, std::size_t size);

namespace lcis::web {
namespace {

void send(const char* kind, std::string_view bytes) {
  send_to_page(kind, bytes.data(), bytes.size());
}

/// Calls write(out), and sends what it writes in pieces.
template <class Write>
void send_written(const char* kind, const Write& write) {
  app::Output out([kind](std::string_view bytes) { send(kind, bytes); }, command::as_flag, false);
  write(out);
  out.flush();
}

void write_field(app::Output& out, std::string_view lead, std::string_view text) {
  (out << lead).text(io::printable(text), app::Format::json);
}

/// The parser's own refusals have their flags as plain text. This makes options of them, so that
/// the page can name their controls.
io::Message with_flags_as_options(io::Message message) {
  io::Phrase words;
  for (std::size_t p = 0; p < message.words.texts.size(); ++p) {
    std::string_view text = message.words.texts[p];
    for (std::size_t at = 0; (at = text.find("--")) != std::string_view::npos;) {
      const std::size_t end =
          std::min(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", at), text.size());
      std::string name(text.substr(at + 2, end - at - 2));
      std::ranges::replace(name, '-', '_');
      words += command::find_option(name) != nullptr
                   ? io::Phrase(text.substr(0, at)) + io::option(name)
                   : io::Phrase(text.substr(0, end));
      text.remove_prefix(end);
    }
    words += text;
    if (p < message.words.options.size())
      words += io::option(message.words.options[p].name, message.words.options[p].value);
  }
  message.words = std::move(words);
  return message;
}

/// As JSON: its words, and the same in parts, of which every second is an option.
void send_message(const char* kind, const io::Message& message) {
  send_written(kind, [&](app::Output& out) {
    const auto field = [&](std::string_view lead, std::string_view text) {
      write_field(out, lead, text);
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
    const auto& [x, y, words, outline, is_fault] = tooltips[t];
    out << fmt::format(R"({{"x":{:.1f},"y":{:.1f},"outline":"{}","isFault":{})", x, y, outline,
                       is_fault);
    write_field(out, R"(,"words":)", words);
    out << '}';
  });
}

/// The job's headlines, and words for the rows that a cleaned file lacks if those are many.
void write_summary(app::Output& out, const app::FileJob& job) {
  const auto headlines = job.headlines ? job.headlines() : std::vector<app::Headline>();
  out << R"({"headlines":)";
  out.array(headlines.size(), [&](std::size_t h) {
    write_field(out, R"({"name":)", headlines[h].name);
    write_field(out, R"(,"figure":)", headlines[h].figure);
    write_field(out, R"(,"details":)", headlines[h].details);
    out << '}';
  });
  const std::size_t lost = job.rows_dropped;
  if (lost >= 100 || (lost > 1 && lost > job.rows_read / 10))
    out << fmt::format(R"(,"loss":{{"dropped":{},"rows":{}}})", lost, job.rows_read);
  out << '}';
}

void send_exported(std::span<const app::ExportedFile> files) {
  Zip zip;
  for (const auto& [name, write] : files) zip.add(name, app::written(write, command::as_flag));
  send("archive", std::move(zip).finish());
}

app::Writer suggested_job(app::FileJob& job) {
  return [suggested = app::suggest_job(job)](app::Output& out) {
    write_field(out, R"({"job":)", suggested.name);
    write_field(out, R"(,"reason":)", suggested.reason);
    out << fmt::format(R"(,"isWhole":{}}})", suggested.is_whole);
  };
}

app::Writer suggested_use(app::FileJob& job, std::string_view name) {
  return [suggested = app::suggest_use(job, name)](app::Output& out) {
    out << R"({"slot":")" << (suggested.holds_hits ? "--hits" : "") << R"(","columns":)";
    out.array(suggested.columns.size(), [&](std::size_t c) {
      write_field(out, R"({"flag":)", command::as_flag({suggested.columns[c].name, ""}));
      out << R"(,"value":)";
      out.text(suggested.columns[c].value, app::Format::json);
      out << '}';
    });
    out << '}';
  };
}

/// A job that only the page has. It takes the flags of a subcommand, whose name is put in its
/// place. Gives nothing for the command's own jobs.
std::function<app::Writer(app::FileJob&)> take_own_job(std::vector<std::string>& words) {
  if (words[0] == "--paper-steps") {
    words[0] = "table";
    return paper_steps;
  }
  if (words[0] == "--suggest-job") {
    words[0] = "inspect";
    return suggested_job;
  }
  if (words[0] != "--suggest-use") return {};
  words.erase(words.begin());
  return [name = std::exchange(words.at(0), "inspect")](app::FileJob& job) {
    return suggested_use(job, name);
  };
}

void perform(std::vector<std::string> words, double room) {
  // With less room than this, the text of a picture of the usual width would be hard to read.
  constexpr double wide_room = 720;
  constexpr double least_width = 260;
  if (words.at(0) == "--options") return send_written("output", write_options);
  const auto own_job = take_own_job(words);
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
  if (room > 0 && room < wide_room) job.picture_width = std::max(room, least_width);
  send_written("output", own_job ? own_job(job) : arguments.perform(job));
  send_written("summary", [&](app::Output& out) { write_summary(out, job); });
  if (!job.exported.empty()) send_exported(job.exported);
  if (!job.picture) return;
  plot::Tooltips tooltips;
  send("picture", job.picture(&tooltips));
  send_written("tooltips", [&](app::Output& out) { write_tooltips(out, tooltips); });
}

}  // namespace
}  // namespace lcis::web

/// The words stand one after another, and a zero byte ends each. This frees them. `room` is the
/// width in pixels that a picture may take, or 0 if that is not known.
extern "C" __attribute__((visibility("default"))) void run_words(char* allocated, std::size_t count,
                                                                 double room) {
  using namespace lcis::web;
  const std::unique_ptr<char, decltype(&std::free)> held(allocated, std::free);
  const char* line = allocated;
  try {
    std::vector<std::string> words;
    while (words.size() < count) line += words.emplace_back(line).size() + 1;
    perform(std::move(words), room);
  } catch (const lcis::io::LayoutError& error) {
    send_message("layout error", error.message);
  } catch (const lcis::io::UsageError& error) {
    send_message("error", with_flags_as_options(error.message));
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
