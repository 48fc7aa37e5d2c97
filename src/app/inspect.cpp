// The job of saying how a file would be read.
#include "app/jobs.hpp"

namespace lcis::app {
namespace {

using Fields = std::vector<std::pair<std::string_view, std::string>>;

/// The layout, each field under the name of its option and spelled as that takes it.
Fields fields_of(const io::Input& input) {
  const io::Layout& layout = input.layout;
  const auto spelled = [](char c) -> std::string {
    if (c == io::no_delimiter || c == io::no_quote) return "none";
    return c == '\t' ? "tab" : c == ' ' ? "space" : std::string(1, c);
  };
  Fields fields{{"encoding", layout.encoding}};
  if (layout.form == io::Form::table)
    fields.emplace_back("delimiter", spelled(layout.dialect.delimiter));
  if (layout.form == io::Form::list || layout.form == io::Form::table) {
    fields.emplace_back("quote", spelled(layout.dialect.quote));
    fields.emplace_back("header",
                        layout.header_line == 0 ? "none" : std::to_string(layout.header_line));
  }
  const bool closed = layout.last.value_or(0) >= layout.first;
  fields.emplace_back(
      "lines", fmt::format("{}:{}", layout.first, closed ? std::to_string(*layout.last) : ""));
  char decimal = layout.decimal;
  for (const io::Column& column : input.columns)
    decimal = column.decimal != 0 ? column.decimal : decimal;
  if (decimal != 0) fields.emplace_back("decimal", spelled(decimal));
  for (const std::string& mark : layout.missing.stated()) fields.emplace_back("missing", mark);
  return fields;
}

/// The options that would pin that layout, as a message.
io::Phrase options_of(const Fields& fields) {
  io::Phrase options;
  for (const auto& [name, value] : fields)
    options += (options.empty() ? "" : " ") + io::option(name, value);
  return options;
}

struct ColumnReport {
  std::string name;
  std::string_view type;
  std::vector<std::string> first{};
};

std::vector<ColumnReport> columns_of(const io::Input& input) {
  constexpr std::array<std::string_view, 5> types{"empty", "number", "date", "duration", "text"};
  const io::Layout& layout = input.layout;
  std::vector<ColumnReport> columns;
  const bool one_column = layout.form == io::Form::list || layout.width == 1;
  for (std::size_t c = 0;
       c < std::max({layout.kinds.size(), layout.header.size(), std::size_t{one_column}}); ++c) {
    ColumnReport& column = columns.emplace_back(ColumnReport{
        c < layout.header.size() ? layout.header[c] : "",
        types[c < layout.kinds.size() ? static_cast<std::size_t>(layout.kinds[c]) : 0]});
    for (const auto& row : layout.first_rows) column.first.push_back(c < row.size() ? row[c] : "");
  }
  if (one_column && input.size() > 0 && !input.columns.empty()) {
    const io::Column& values = input.columns[0];
    columns[0].first.clear();
    for (std::size_t i = 0; i < std::min<std::size_t>(input.size(), 3); ++i)
      columns[0].first.push_back(values.text(i));
    if (layout.kinds.empty())
      columns[0].type = types[static_cast<std::size_t>(io::kind_of(values.text(0)))];
  }
  return columns;
}

std::string_view form_of(const io::Layout& layout) {
  return layout.form == io::Form::list      ? "list"
         : layout.form == io::Form::records ? "records"
                                            : "table";
}

void describe_in_text(Output& out, const io::Input& input) {
  const Fields fields = fields_of(input);
  out << input.name << ": " << (input.layout.form == io::Form::records ? "JSON " : "a ")
      << form_of(input.layout);
  if (input.refusal.empty())
    out << ", " << io::counted(input.size(), input.layout.form == io::Form::list ? "value" : "row");
  out << '\n';
  for (const auto& [name, value] : fields)
    out << fmt::format("  {:10} {}\n", name, io::printable(value));
  out << "columns:\n";
  std::size_t number = 0;
  for (const ColumnReport& column : columns_of(input)) {
    out << fmt::format("  {:<2} {:16} {:8}", ++number, io::printable(column.name), column.type);
    for (const std::string& value : column.first) out << ' ' << io::shown(value);
    out << '\n';
  }
  for (const io::Message& note : input.notes.messages(input.name, true))
    out << "note: " << out.spelled(note.words) << '\n';
  if (!input.refusal.empty()) out << "refused: " << out.spelled(input.refusal) << '\n';
  out << "flags: " << out.spelled(options_of(fields)) << '\n';
}

void describe_in_json(Output& out, const io::Input& input) {
  const auto text = [&](std::string_view value) { out.text(value, Format::json); };
  const auto texts = [&](const std::vector<std::string>& all) {
    out.array(all.size(), [&](std::size_t i) { text(all[i]); });
  };
  out << "{\"input\":";
  text(input.name);
  out << ",\"form\":";
  text(form_of(input.layout));
  out << ",\"columns\":";
  const auto columns = columns_of(input);
  out.array(columns.size(), [&](std::size_t c) {
    out << "{\"name\":";
    text(columns[c].name);
    out << ",\"type\":";
    text(columns[c].type);
    out << ",\"first\":";
    texts(columns[c].first);
    out << '}';
  });
  out << ",\"notes\":";
  const std::vector<io::Message> notes = input.notes.messages(input.name, true);
  out.array(notes.size(), [&](std::size_t n) { text(out.spelled(notes[n].words)); });
  out << ",\"refusal\":";
  input.refusal.empty() ? void(out << "null") : text(out.spelled(input.refusal));
  const Fields fields = fields_of(input);
  out << ",\"flags\":";
  text(out.spelled(options_of(fields)));
  for (std::string_view lead = ",\"options\":{"; const auto& [name, value] : fields) {
    if (name == "missing") continue;  // Those are the user's, and may be several.
    out << std::exchange(lead, ",") << '"' << name << "\":";
    text(value);
  }
  out << '}';
  out << "}\n";
}

}  // namespace

Writer inspect(FileJob& job) {
  for (std::size_t s = 0; s < job.request.sources.size(); ++s)
    job.inputs.push_back(
        io::read_input(job.request.sources[s], job.request.reading[s], job.memory));
  return [&job](Output& out) {
    for (const io::Input& input : job.inputs)
      job.request.format == Format::json ? describe_in_json(out, input)
                                         : describe_in_text(out, input);
  };
}

}  // namespace lcis::app
