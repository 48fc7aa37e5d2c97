#include "io/formats/json.hpp"

#include <map>
#include <nlohmann/json.hpp>

#include "io/columns.hpp"
#include "io/read/selection.hpp"

namespace lcis::io {
namespace {

using Json = nlohmann::json;

/// Whether it is a number as JSON spells them.
bool is_json_number(std::string_view text) {
  const auto digits = [&] {
    const std::size_t count = std::min(text.find_first_not_of("0123456789"), text.size());
    text.remove_prefix(count);
    return count > 0;
  };
  skip(text, "-");
  if ((!skip(text, "0") && !digits()) || (skip(text, ".") && !digits())) return false;
  if (!skip(text, "e") && !skip(text, "E")) return text.empty();
  if (!skip(text, "+")) skip(text, "-");
  return digits() && text.empty();
}

/// Feeds the parser and counts lines. `refill` gives the next window, or nothing at the end.
///
/// The parser refuses a number that no double holds, so it is given a 0 for each number, whose
/// real spelling is kept here. NaN and Infinity, which Python writes, count as numbers.
struct Cursor {
  std::string_view rest;
  std::function<std::string_view(Line)> refill;
  Line line = 1;
  char last = 0;
  bool in_string = false, escaped = false;
  std::string number{};
  std::uint64_t offset = 0;  // In the text.

  bool at_end() { return rest.empty() && (rest = refill(line)).empty(); }
  /// The parser has looked one character past a number.
  [[nodiscard]] Line token_line() const { return last == '\n' ? line - 1 : line; }
  [[nodiscard]] bool at_number() const {
    return !in_string && (is_digit(rest[0]) || starts_with_any(rest, "-NI"));
  }

  void advance() {
    if (at_number()) {
      last = '0';
      for (number.clear(); !at_end() && starts_with_any(rest, "0123456789+-.eENaInfity");
           rest.remove_prefix(1), ++offset) {
        if (number.size() <= limit::field_bytes) number += rest[0];
      }
      return;
    }
    last = rest[0];
    rest.remove_prefix(1);
    ++offset;
    line += last == '\n' ? 1 : 0;
    if (last == '"' && !escaped) in_string = !in_string;
    escaped = in_string && !escaped && last == '\\';
  }

  struct Iterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;

    Cursor* cursor;

    char operator*() const { return cursor->at_number() ? '0' : cursor->rest[0]; }
    Iterator& operator++() {
      cursor->advance();
      return *this;
    }
    bool operator==(const Iterator& /*end*/) const { return cursor->at_end(); }
  };
};

/// Where a value stands.
enum class Role { text, number, member };

/// Turns the parser's events into a call for each value of a record, and one at its end.
struct Flattener {
  const std::string& file;
  Cursor& cursor;
  std::function<void(const std::string& key, std::string_view value, Role)> on_value;
  std::function<void(std::uint64_t begin, bool is_empty)> on_record;
  std::string_view records_key;  // If set, all that is outside its array is skipped.
  std::function<void(const std::string&)> on_key{};  // Gets those of the record itself.
  std::string path{};
  std::vector<std::size_t> starts{};  // Of the keys of each open object, in the path.
  std::size_t arrays = 0;             // Open inside the record.
  std::size_t array_depth = 0;        // The objects that were open when the first of those began.
  bool in_list = false, has_keys = false;
  std::vector<std::size_t> outer_starts{};  // Those that were open at the array under the key.
  std::uint64_t record_begin = 0;

  [[nodiscard]] bool is_outside() const { return !records_key.empty() && outer_starts.empty(); }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(file, cursor.token_line(), cause);
  }
  void nest() const {
    if (starts.size() + arrays >= limit::nesting) throw_deep_nesting(file, cursor.line);
  }
  bool value(std::string_view text, Role role = Role::text) {
    if (starts.empty()) fail("a bare value stands among the JSON records");
    if (is_outside()) return true;
    if (arrays == 0) on_value(path, text, role);
    if (arrays == 1 && starts.size() == array_depth) on_value(path, text, Role::member);
    return true;
  }

  bool null() { return value(""); }
  bool boolean(bool truth) { return value(truth ? "true" : "false"); }
  bool number_unsigned(std::uint64_t /*always 0*/) {
    if (cursor.number.size() > limit::field_bytes) throw_long_field(file, cursor.token_line());
    if (cursor.number == "NaN") return null();
    if (is_among(cursor.number, {"Infinity", "-Infinity"})) return value(cursor.number);
    if (!is_json_number(cursor.number)) fail("this is not valid JSON, at " + shown(cursor.number));
    return value(cursor.number, Role::number);
  }
  static bool number_integer(std::int64_t /*never given*/) { return false; }
  static bool number_float(double /*never given*/, const std::string& /*digits*/) { return false; }
  bool string(const std::string& text) { return value(trim(text)); }
  static bool binary(Json::binary_t& /*never in text*/) { return false; }
  bool start_object(std::size_t /*size*/) {
    nest();
    if (starts.empty()) {
      record_begin = cursor.offset - 1;
      has_keys = false;
    }
    path = starts.empty() ? "" : path + ".";
    starts.push_back(path.size());
    return true;
  }
  bool key(const std::string& name) {
    path.resize(starts.back());
    path += name;
    has_keys = true;
    if (on_key && starts.size() == 1 && !is_outside()) on_key(name);
    return true;
  }
  bool end_object() {
    path.resize(std::max<std::size_t>(starts.back(), 1) - 1);
    starts.pop_back();
    if (starts.empty() && !is_outside()) on_record(record_begin, !has_keys);
    return true;
  }
  bool start_array(std::size_t /*size*/) {
    nest();
    if (starts.empty() && outer_starts.empty() && !std::exchange(in_list, true)) return true;
    if (is_outside() && !starts.empty() && arrays == 0 && path == records_key) {
      starts.swap(outer_starts);
      return true;
    }
    value("[...]");
    if (arrays++ == 0) array_depth = starts.size();
    return true;
  }
  bool end_array() {
    if (arrays > 0) {
      --arrays;
    } else if (outer_starts.empty()) {
      in_list = false;
    } else {
      starts.swap(outer_starts);
      path = records_key;
    }
    return true;
  }
  [[nodiscard]] bool parse_error(std::size_t /*at*/, const std::string& token,
                                 const Json::exception& /*error*/) const {
    fail(cursor.rest.empty() && cursor.at_end()
             ? "the JSON is cut short"
             : "this is not valid JSON, at " +
                   shown(token.substr(token.size() - std::min<std::size_t>(token.size(), 30))));
  }

  void run() {
    for (Cursor::Iterator at{&cursor}; !cursor.at_end();) {
      if (starts_with_any(cursor.rest, " \t\n")) {
        ++at;
      } else {
        Json::sax_parse(at, at, this, Json::input_format_t::json, false);
      }
    }
  }
};

/// Fills in the layout from the records in the window.
void sample_records(const Text& text, Layout& layout) {
  layout.form = Form::records;
  layout.decimal = '.';
  std::map<std::string, std::size_t> places;
  std::vector<std::string> row;
  Cursor cursor{text.window(), [](Line) { return std::string_view(); }};
  const auto on_value = [&](const std::string& key, std::string_view value, Role role) {
    if (role == Role::member) return;
    const auto [found, added] = places.emplace(key, places.size());
    if (added) layout.header.push_back(key);
    layout.kinds.resize(places.size(), Kind::missing);
    if (Kind& kind = layout.kinds[found->second]; kind == Kind::missing)
      kind = kind_of(value, layout.missing);
    if (layout.first_rows.size() == 3) return;
    row.resize(places.size());
    row[found->second] = value;
  };
  try {
    Flattener{text.name(), cursor, on_value,
              [&](std::uint64_t /*begin*/, bool /*is_empty*/) {
                if (layout.first_rows.size() < 3)
                  layout.first_rows.push_back(std::exchange(row, {}));
              },
              layout.records_key}
        .run();
  } catch (const InputError&) {  // The window may end inside a record. Reading reports any fault.
  }
}

/// A column's name without the key of its records, as in "data.id".
std::string inner_name(const std::string& name, const Layout& layout) {
  const bool prefixed = !layout.records_key.empty() && name.starts_with(layout.records_key + ".");
  return prefixed ? name.substr(layout.records_key.size() + 1) : name;
}

/// The layout of the first array of records that is more likely meant than the objects around it.
std::optional<Layout> records_under_a_key(const Text& text, const ReadOptions& options,
                                          const Layout& blank, const Layout& outer, Notes& notes) {
  const std::string& name = options.wanted[0].column;
  const bool unnamed = name.empty() || whole_number(name);
  const auto has_column = [&](const Layout& layout) {
    return !matches_of(inner_name(name, layout), layout.header).empty() ||
           !matches_of(parts_of(name)[0], layout.header).empty();
  };
  const bool is_one_object = outer.first_rows.size() < 2 && !trim(text.window()).starts_with('[');
  std::optional<Layout> found;
  for (std::size_t c = 0, tries = 0; c < outer.header.size() && tries < 100; ++c) {
    if (outer.kinds[c] != Kind::word) continue;
    ++tries;
    Layout inner = blank;
    inner.records_key = outer.header[c];
    sample_records(text, inner);
    if (inner.header.empty()) continue;
    if (!has_column(inner)) {  // It will do for a survey, or to name the columns in an error.
      if (!found && is_one_object && (unnamed || !has_column(outer))) found = std::move(inner);
      continue;
    }
    if (!has_column(outer) || (is_one_object && text.ended())) return inner;
    if (is_one_object) {
      notes.doubt(phrase("took the outer {}; for that of the records inside, use {}", shown(name),
                         option(options.column_option, "{}.{}", inner.records_key, name)));
    }
  }
  return found;
}

}  // namespace

bool holds_records(std::string_view text) {
  const auto take = [&](std::string_view mark) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    return skip(text, mark);
  };
  take("[");
  if (!take("{")) return false;
  if (take("}")) return true;
  if (!take("\"")) return false;
  while (!text.empty() && text[0] != '"')
    text.remove_prefix(text[0] == '\\' && text.size() > 1 ? 2 : 1);
  return take("\"") && take(":");
}

void guess_records(const Text& text, const ReadOptions& options, Layout& layout, Notes& notes) {
  const Layout blank = layout;
  sample_records(text, layout);
  if (auto inner = records_under_a_key(text, options, blank, layout, notes))
    layout = std::move(*inner);
  if (!layout.records_key.empty() || trim(text.window()).starts_with('[')) layout.list.bracket = 0;
  if (!options.row.empty())
    throw InputError(
        text.name(), 1,
        phrase("{} does not go with JSON records; use {}", option("row"), option("column")));
  if (options.wanted[0].column.empty()) {
    if (options.survey) return;
    throw LayoutError(text.name(), 1,
                      phrase("this holds JSON objects, so choose a key with {}; {}",
                             option(options.column_option), describe_columns(layout)));
  }
  const std::size_t seen = layout.header.size();
  place_columns(options, layout, [&](const std::string& name) {
    const std::string spec = inner_name(name, layout);
    if (const auto found = matches_of(spec, layout.header); !found.empty()) return found[0];
    if (const auto place = column_numbered(spec, seen)) return *place;
    layout.header.push_back(spec);  // It may yet turn up further down.
    return layout.header.size() - 1;
  });
}

std::string_view find_in_record(std::string_view record, const std::string& key) {
  std::string_view found;
  Cursor cursor{record, [](Line) { return std::string_view(); }};
  const auto on_value = [&](const std::string& path, std::string_view value, Role role) {
    if (path != key || role == Role::member) return;
    const std::string_view read = record.substr(0, static_cast<std::size_t>(cursor.offset));
    if (const std::size_t start = read.rfind(value); start != std::string_view::npos)
      found = record.substr(start, value.size());
  };
  try {
    Flattener{key, cursor, on_value, [](std::uint64_t /*begin*/, bool /*is_empty*/) {}, {}}.run();
  } catch (const InputError&) {  // Its bytes may be in an encoding that the parser refuses.
  }
  return found;
}

void read_records(Text& text, const ReadOptions& options, Layout& layout, Collector& values) {
  struct Slot {
    std::size_t column;
    std::string value{};
    Line line = 0;  // 0 while this record lacks it.
    bool ever = false;
  };
  std::map<std::string, Slot> slots;
  for (const std::size_t c : layout.asked()) {
    if (c < layout.header.size()) slots.emplace(layout.header[c], Slot{c});
  }
  Cursor cursor{text.window(), [&](Line line) {
                  if (text.ended()) return std::string_view();
                  values.end_window(line, text.window().size(), text.size_hint());
                  text.slide(text.window().size(), line);
                  return text.window();
                }};
  Selection selection(text.name(), options, layout, values);
  Record record{.cells = std::vector<std::string_view>(layout.header.size()), .text = {}};
  std::vector<Slot*> filled;  // By the record at hand.
  const auto on_value = [&](const std::string& key, std::string_view value, Role role) {
    const auto found = slots.find(key);
    if (found == slots.end()) return;
    Slot& slot = found->second;
    if (role == Role::member) return void(record.members.emplace_back(slot.column, value));
    if (slot.line != 0)
      throw InputError(text.name(), cursor.token_line(), "a record has two keys " + shown(key));
    slot = {slot.column, std::string(value), cursor.token_line(), true};
    if (role == Role::number && options.decimal == ',') std::ranges::replace(slot.value, '.', ',');
    filled.push_back(&slot);
  };
  Flattener{text.name(),
            cursor,
            on_value,
            [&](std::uint64_t begin, bool is_empty) {
              Line line = cursor.token_line();
              for (const Slot* slot : filled) {
                record.cells[slot->column] = slot->value;
                if (slot->column == layout.wanted[0]) line = slot->line;
              }
              if (line < options.first.value_or(1) || line > options.last.value_or(UINT64_MAX)) {
                values.notes().add(Reason::outside, "", line);
              } else if (selection.keeps(record, line)) {
                selection.take(record, line);
              }
              values.outline_row(begin, cursor.offset, is_empty ? 0 : 1);
              for (Slot* slot : filled) {
                record.cells[slot->column] = {};
                slot->line = 0;
              }
              filled.clear();
              record.members.clear();
            },
            layout.records_key,
            [&](const std::string& key) {
              if (values.outlines()) values.outline().note_key(key);
            }}
      .run();
  layout.first = options.first.value_or(1);
  layout.last = options.last.value_or(cursor.token_line());
  for (const auto& [key, slot] : slots) {
    if (slot.ever) continue;
    layout.header.resize(layout.kinds.size());
    throw LayoutError(
        text.name(), 1,
        fmt::format("there is no column {}; {}", shown(key), describe_columns(layout)));
  }
  selection.finish();
}

}  // namespace lcis::io
