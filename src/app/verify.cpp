// The job of checking someone's answer.
#include "app/subsequence.hpp"
#include "io/read/collector.hpp"
#include "io/text/strings.hpp"
#include "io/values/number.hpp"
#include "lcis/find.hpp"

namespace lcis::app {
namespace {

/// An answer as it was written. Its values are the words from `first` on.
struct WrittenAnswer {
  io::Input words;
  std::size_t first, stated_length;
};

/// The words from `first` on, read again as a list in brackets, if they are one.
std::optional<io::Input> in_brackets(FileJob& job, const io::Input& words, std::size_t first,
                                     const io::ReadOptions& reading) {
  const io::Texts& texts = words.columns[0].texts;
  if (first == texts.size()) return std::nullopt;
  const auto lines_before = static_cast<std::size_t>(words.lines[first] - 1);
  std::string text(lines_before, '\n');
  for (std::size_t t = first; t < texts.size(); ++t) (text += texts[t]) += ' ';
  const std::size_t bracket = text.find_first_of("[({");
  if (bracket == std::string::npos) return std::nullopt;
  if (io::trim(std::string_view(text).substr(0, bracket)).ends_with('='))
    text.erase(lines_before, bracket - lines_before);
  try {
    io::Input list = io::read_input({words.name, "", std::make_shared<const std::string>(text)},
                                    reading, job.memory);
    if (list.layout.list.bracket) return list;
  } catch (const io::InputError&) {  // The brackets are part of the values.
  }
  return std::nullopt;
}

/// Whether a word in brackets is a value as it stands: a debt such as (5.00), or a text.
bool is_one_value(const io::Column& column, std::string_view word) {
  if (!column.is_text()) return word.starts_with('(') && io::guess_number(word, 0);
  for (std::size_t i = 0; i < column.size(); ++i) {
    if (column.texts[i] == word) return true;
  }
  return false;
}

WrittenAnswer read_words(FileJob& job, const io::Source& source) {
  const io::ReadOptions reading{
      .wanted = {{"", io::Type::name}}, .list = true, .split_words = true};
  io::Input words = job.read(source, reading);
  const std::size_t count = words.size();
  if (words.layout.list.bracket) return {std::move(words), 0, count};

  const io::Texts& texts = words.columns[0].texts;
  const auto stated = count == 0 ? std::nullopt : io::parse_number(texts[0], '.');
  const std::int64_t whole = stated ? stated->in_units(0).value_or(-1) : -1;
  if (whole < 0) {
    if (auto list = in_brackets(job, words, 0, reading)) {
      const std::size_t size = list->size();
      return {std::move(*list), 0, size};
    }
    throw io::InputError(words.name, count == 0 ? 1 : words.lines[0],
                         "an answer starts with its length, and its values follow on the next "
                         "line; values alone stand in brackets, such as (3,5,7)");
  }
  // A program may well print the length and then a list in the way of its language.
  const auto length = static_cast<std::size_t>(whole);
  const io::Column& column = job.inputs[0].columns[0];
  if (count > 1 && !is_one_value(column, texts[1])) {
    if (auto list = in_brackets(job, words, 1, reading)) return {std::move(*list), 0, length};
  }
  if (count == 2 && length > 1 && !column.is_text() && io::has(texts[1], ",")) {
    const std::string list = std::string(static_cast<std::size_t>(words.lines[1] - 1), '\n') +
                             fmt::format("[{}]", texts[1]);
    return {io::read_input({words.name, "", std::make_shared<const std::string>(list)}, reading,
                           job.memory),
            0, length};
  }
  return {std::move(words), 1, length};
}

/// Reads the answer's values as one more input, and returns the length that it states.
std::size_t read_answer(FileJob& job, const io::Source& source) {
  const WrittenAnswer written = read_words(job, source);
  const io::Input& words = written.words;
  const io::Texts& texts = words.columns[0].texts;
  // Values print as the first input has them, with a point for the decimal mark.
  const io::Column& first = job.inputs[0].columns[0];
  const io::ReadOptions reading{.wanted = {{"", first.is_text() ? io::Type::name : first.type,
                                            false, !job.request.reading[0].date_format.empty()}},
                                .decimal = '.',
                                .list = true,
                                .date_order = first.date_order,
                                .date_format = job.request.reading[0].date_format,
                                .ignore_case = first.ignores_case,
                                .round = job.request.reading[0].round};
  const io::Drain keep;
  io::Input answer(words.name, job.memory);
  io::Collector values(answer, reading, job.memory, keep);
  for (std::size_t t = written.first; t < words.size(); ++t) {
    const std::string_view word = texts[t].ends_with(',') && !first.is_text()
                                      ? texts[t].substr(0, texts[t].size() - 1)
                                      : texts[t];
    values.add_row({&word, 1}, words.lines[t]);
  }
  values.finish();
  job.inputs.push_back(std::move(answer));
  return written.stated_length;
}

std::string named(const io::Input& answer, std::size_t t) {
  return fmt::format("value {} ({})", t + 1, io::printable(answer.columns[0].text(t)));
}

std::string order_fault(const FileJob& job, io::KeySpan answer) {
  const Options options = job.options();
  for (std::size_t t = 1; t < answer.size(); ++t) {
    const bool onward = options.decreasing ? answer[t] < answer[t - 1] : answer[t] > answer[t - 1];
    if (onward || (options.weak && answer[t] == answer[t - 1])) continue;
    return fmt::format("not {}: {} follows {}", options.decreasing ? "decreasing" : "increasing",
                       named(job.inputs.back(), t), named(job.inputs.back(), t - 1));
  }
  return {};
}

std::string subsequence_fault(const FileJob& job, io::KeySpans keys) {
  const io::KeySpan answer = keys.back();
  for (std::size_t s = 0; s + 1 < keys.size(); ++s) {
    std::size_t used = 0;
    for (std::size_t t = 0; t < answer.size(); ++t) {
      const auto rest = keys[s].subspan(used);
      const auto found = std::ranges::find(rest, answer[t]);
      if (found != rest.end()) {
        used += static_cast<std::size_t>(found - rest.begin()) + 1;
        continue;
      }
      return fmt::format(
          "not a subsequence of {}: {} is not there{}",
          job.request.sources[s].typed ? fmt::format("input {}", s + 1)
                                       : fmt::format("input {} ({})", s + 1, job.label(s)),
          named(job.inputs.back(), t),
          t == 0 ? ""
                 : fmt::format(" after {}, at index {} on line {}", named(job.inputs.back(), t - 1),
                               used - 1, job.inputs[s].lines[used - 1]));
    }
  }
  return {};
}

}  // namespace

Writer verify(FileJob& job, const io::Source& source) {
  if (source.path == "-" && std::ranges::count(job.request.sources, "-", &io::Source::path) > 0) {
    throw UsageError("standard input cannot be both the answer and an input");
  }
  job.read_all();
  const std::size_t stated = read_answer(job, source);
  const io::ColumnKeys keys = job.keys();
  const io::KeySpan answer = keys.spans().back();
  std::string fault;
  if (stated != answer.size()) {
    fault = fmt::format("the length is given as {}, but the answer has {}", stated,
                        io::counted(answer.size(), "value"));
  }
  if (fault.empty()) fault = order_fault(job, answer);
  if (fault.empty()) fault = subsequence_fault(job, keys.spans());
  job.rejected = !fault.empty();
  if (!fault.empty()) return [fault](Output& out) { out << "rejected: " << fault << '\n'; };
  Result best = job.search([&](const Options& options) {
    return find_many(keys.spans().first(keys.spans().size() - 1), options);
  });
  job.rejected = best.size() != stated;
  return [&job, stated, best = std::move(best)](Output& out) {
    if (best.size() == stated) {
      out << "accepted: " << stated << " is the longest\n";
      return;
    }
    out << "rejected: " << stated << " is shorter than the longest, " << best.size() << ": ";
    write_subsequence(out, job, best, 0);
  };
}

}  // namespace lcis::app
