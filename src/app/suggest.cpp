#include "app/suggest.hpp"

#include "app/meters/choose.hpp"
#include "app/meters/solve.hpp"
#include "io/columns.hpp"
#include "io/formats/features.hpp"

namespace lcis::app {
namespace {

/// The columns of a file as `meter` would take them. Each name is empty if there is no such column.
struct LikelyColumns {
  bool has_counter = false, counts_down = false;
  std::string counter{}, times{};
  std::vector<std::string> groups{};
};

/// What the start of one source shows.
class FileStart {
 public:
  FileStart(FileJob& job, std::size_t number)
      : job_(job), source_(job.request.sources[number]), reading_(job.request.reading[number]) {
    reading_.survey = false;
    reading_.wanted = {{"", io::Type::number, true}};
    try {
      layout_ = io::layout_of(source_, reading_, job.memory);
    } catch (const io::InputError&) {
      layout_ = surveyed_layout();
    }
  }

  [[nodiscard]] const std::string& name() const { return source_.name; }
  [[nodiscard]] bool is_table() const {
    return layout_.form == io::Form::records ||
           (layout_.form != io::Form::list && layout_.kinds.size() > 1);
  }
  [[nodiscard]] bool has(io::Kind kind) const {
    return layout_.kinds.empty() ? layout_.list.kind == kind
                                 : std::ranges::count(layout_.kinds, kind) > 0;
  }

  /// GFF3, GTF, BED with names, or MCScanX's four columns.
  [[nodiscard]] bool holds_genes() const {
    std::string file = io::fold(source_.name);
    if (file.ends_with(".gz")) file.resize(file.size() - 3);
    if (io::is_among(file.substr(file.rfind('.') + 1), {"gff", "gff3", "gtf", "bed"})) return true;
    if (!is_bare_table(4)) return false;
    const std::vector<std::string>& row = layout_.first_rows[0];
    const auto is_interval_at = [&](std::size_t c) {
      return io::whole_number(row[c]) && io::whole_number(row[c + 1]);
    };
    return io::is_gff_row(row) || (is_interval_at(1) && names_rows(3)) ||
           (row.size() == 4 && is_interval_at(2) && names_rows(1));
  }
  /// The twelve columns of BLAST and DIAMOND. Shorter tables of hits are known only beside genes.
  [[nodiscard]] bool holds_hits() const {
    return is_bare_table(12) && is_word(0) && is_word(1) &&
           std::ranges::count(layout_.kinds, io::Kind::number) >= 10;
  }
  /// Names, and no times before them that would make it a log of numbers.
  [[nodiscard]] bool holds_items() const {
    if (!is_table()) return has(io::Kind::word) && !has(io::Kind::date);
    if (!has(io::Kind::number)) return has(io::Kind::word);
    const std::optional<std::size_t> ids = place_of_ids();
    return ids && (!has(io::Kind::date) || *ids < places_of(io::Kind::date)[0] ||
                   readings().times.empty());
  }
  /// Its rows have names with no digit, which therefore are no dates in an unknown spelling.
  [[nodiscard]] bool has_plain_names() const {
    const std::optional<std::size_t> ids = is_table() ? place_of_ids() : std::nullopt;
    return ids && std::ranges::none_of(layout_.first_rows, [&](const auto& row) {
             return *ids < row.size() && std::ranges::any_of(row[*ids], io::is_digit);
           });
  }

  [[nodiscard]] LikelyColumns readings() const {
    LikelyColumns found;
    // The notes of these trials are for nobody. The job that is chosen will make its own.
    FileJob trial({.sources = {source_}, .reading = {reading_}}, job_.options(), {});
    try {
      const ChosenColumns chosen = choose_columns(source_, {}, false, trial);
      const auto name_at = [&](std::size_t place) { return chosen.reading.wanted[place].column; };
      if (chosen.columns.position != 0) found.times = name_at(chosen.columns.position);
      for (const std::size_t place : chosen.columns.within) found.groups.push_back(name_at(place));
      if (!chosen.refusal.empty()) return found;
      find_counter(chosen, trial, found);
    } catch (const io::Error&) {  // What was found up to here still holds.
    }
    return found;
  }

  [[nodiscard]] std::vector<io::Option> columns_to_clean() const {
    const LikelyColumns found = readings();
    const std::string values = found.counter.empty() ? likeliest_values(found) : found.counter;
    if (values.empty()) return {};
    std::vector<io::Option> columns{{"column", values}};
    if (!found.times.empty()) columns.push_back({"sort_by", found.times});
    for (const std::string& group : found.groups) columns.push_back({"within", group});
    return columns;
  }

  [[nodiscard]] std::vector<io::Option> columns_of_series() const {
    const std::vector<std::size_t> numbers = places_of(io::Kind::number);
    if (!is_table() || numbers.empty()) return {};
    const auto named = std::ranges::find_if(numbers, [&](std::size_t place) {
      return !is_headed(
          place, {"", "year", "month", "week", "day", "time", "timestamp", "t", "id", "index"});
    });
    return {{"column", io::name_of_column(layout_, named == numbers.end() ? numbers[0] : *named)}};
  }

  /// Markers on a genome have their sequences for groups, and their starts for positions.
  [[nodiscard]] std::vector<io::Option> columns_of_items() const {
    if (!is_table()) return {};
    const auto sequence = place_headed({"chrom", "chr", "chromosome", "sequence", "scaffold"});
    const auto start = place_headed({"start", "chromstart", "gene start", "position", "pos"});
    std::vector<std::size_t> words = places_of(io::Kind::word);
    std::erase(words, sequence);
    const std::size_t ids = place_of_ids().value_or(words.empty() ? 0 : words[0]);
    std::vector<io::Option> columns{{"id", io::name_of_column(layout_, ids)}};
    if (sequence && start) {
      columns.push_back({"group_by", io::name_of_column(layout_, *sequence)});
      columns.push_back({"sort_by", io::name_of_column(layout_, *start)});
    }
    return columns;
  }

  bool is_unreadable = false;

 private:
  /// A survey reads on where the guess alone gives up, as for a table that starts like markup.
  [[nodiscard]] io::Layout surveyed_layout() {
    io::ReadOptions survey = reading_;
    survey.survey = true;
    survey.last = survey.last.value_or(survey.first.value_or(survey.header.value_or(0)) + 1000);
    try {
      return io::read_input(source_, survey, job_.memory).layout;
    } catch (const io::InputError&) {
      is_unreadable = true;
      return {.form = io::Form::list};
    }
  }

  /// Whether a column holds words, of which most differ in the first rows.
  [[nodiscard]] bool names_rows(std::size_t place) const {
    if (!is_word(place) || is_headed(place, {"month", "day", "weekday"})) return false;
    io::ReadOptions start = reading_;
    start.skip_invalid = true;
    if (layout_.form != io::Form::records)
      start.last = std::min(start.last.value_or(UINT64_MAX), layout_.first + 1000);
    try {
      const io::Input cells = read_as_text(source_, start, layout_, {&place, 1}, job_);
      const io::Buffer<io::Key> numbers = number_texts(cells.columns[0], job_.memory);
      return !numbers.empty() && 2 * (std::ranges::max(numbers) + 1) > std::ssize(numbers);
    } catch (const io::InputError&) {
      return true;  // The job will say what is wrong.
    }
  }
  [[nodiscard]] std::optional<std::size_t> place_of_ids() const {
    for (std::size_t place = 0; place < layout_.kinds.size(); ++place) {
      if (names_rows(place)) return place;
    }
    return std::nullopt;
  }

  /// With at least so many columns, and with neither a header nor dates.
  [[nodiscard]] bool is_bare_table(std::size_t width) const {
    return !layout_.first_rows.empty() && layout_.first_rows[0].size() >= width &&
           layout_.kinds.size() >= width && layout_.header_line == 0 && !has(io::Kind::date) &&
           (layout_.dialect.delimiter == '\t' || layout_.dialect.delimiter == ' ');
  }
  [[nodiscard]] bool is_word(std::size_t place) const {
    return layout_.kinds[place] == io::Kind::word;
  }
  [[nodiscard]] bool is_headed(std::size_t place,
                               std::initializer_list<std::string_view> headings) const {
    return place < layout_.header.size() && io::is_among(io::fold(layout_.header[place]), headings);
  }
  [[nodiscard]] std::optional<std::size_t> place_headed(
      std::initializer_list<std::string_view> headings) const {
    for (std::size_t place = 0; place < layout_.header.size(); ++place) {
      if (is_headed(place, headings)) return place;
    }
    return std::nullopt;
  }
  [[nodiscard]] std::vector<std::size_t> places_of(io::Kind kind) const {
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < layout_.kinds.size(); ++place) {
      if (layout_.kinds[place] == kind) places.push_back(place);
    }
    return places;
  }

  /// The chosen columns include those that do not move in the part that was looked at.
  void find_counter(ChosenColumns chosen, FileJob& trial, LikelyColumns& found) const {
    constexpr io::Line most_lines = 50'000;
    // A few rows without times are more often a sorted table than a log.
    const std::size_t fewest_readings = chosen.columns.position != 0 ? 3 : 10;
    if (layout_.form != io::Form::records)
      chosen.reading.last =
          std::min(chosen.reading.last.value_or(UINT64_MAX), layout_.first + most_lines);
    chosen.reading.skip_invalid = true;
    const ReadingFile file(trial, source_, chosen.reading, chosen.columns);
    for (const ReadingTable& table : file.tables) {
      if (table.values.type != io::Type::number || table.size() < fewest_readings) continue;
      const Metered metered = try_meter(table, trial);
      if (!holds_counters(metered).value_or(false)) continue;
      found.has_counter = true;
      found.counts_down = metered.meters[0].counts_down;
      found.counter = chosen.reading.wanted[table.place].column;
      return;
    }
  }

  /// The last column of numbers that changes in the first rows, or else the last of all.
  [[nodiscard]] std::string likeliest_values(const LikelyColumns& found) const {
    std::string last;
    std::string changing;
    for (const std::size_t place :
         is_table() ? places_of(io::Kind::number) : std::vector<std::size_t>()) {
      const std::string column = io::name_of_column(layout_, place);
      if (column == found.times || std::ranges::count(found.groups, column) > 0) continue;
      last = column;
      const auto cell = [&](const auto& row) { return place < row.size() ? row[place] : ""; };
      if (std::ranges::adjacent_find(layout_.first_rows, std::not_equal_to{}, cell) !=
          layout_.first_rows.end())
        changing = column;
    }
    return changing.empty() ? last : changing;
  }

  FileJob& job_;
  io::Source source_;
  io::ReadOptions reading_;
  io::Layout layout_;
};

SuggestedJob job_for_one(const FileStart& file) {
  const LikelyColumns found = file.readings();
  if (file.is_unreadable && !found.has_counter)
    return {"clean", file.name() + " could not be read to tell"};
  if (found.counts_down && found.times.empty() && file.has_plain_names())
    return {"order", file.name() + " is a ranking"};
  if (found.has_counter) return {"meter", file.name() + " has a counter", !found.times.empty()};
  if (!found.times.empty() && file.has(io::Kind::number))
    return {"meter", file.name() + " has readings over time"};
  if (file.holds_items() && !file.has(io::Kind::number))
    return {"order", file.name() + " is a list of items"};
  return {"clean", fmt::format("no counter was recognized in {}", file.name())};
}

}  // namespace

SuggestedJob suggest_job(FileJob& job) {
  std::vector<FileStart> files;
  files.reserve(job.request.sources.size());
  for (std::size_t s = 0; s < job.request.sources.size(); ++s) files.emplace_back(job, s);
  for (const FileStart& file : files) {
    if (file.holds_genes()) return {"synteny", file.name() + " has genes", files.size() > 1};
    if (file.holds_hits())
      return {"synteny", file.name() + " has hits between genes", files.size() > 1};
  }
  if (files.size() == 1) return job_for_one(files[0]);
  if (std::ranges::all_of(files, &FileStart::holds_items))
    return {"order", fmt::format("these are {} lists of items", files.size()), true};
  const auto logs_a_counter = [](const FileStart& file) {
    const LikelyColumns found = file.readings();
    return found.has_counter && !found.times.empty();
  };
  if (std::ranges::all_of(files, logs_a_counter)) return {"meter", "each file has a counter", true};
  return {"subsequence", fmt::format("these are {} series", files.size()), true};
}

SuggestedUse suggest_use(FileJob& job, std::string_view name) {
  if (name == "meter") return {};  // It finds its own columns.
  const FileStart file(job, 0);
  if (name == "synteny") return {.holds_hits = !file.holds_genes()};
  return {.columns = name == "clean"   ? file.columns_to_clean()
                     : name == "order" ? file.columns_of_items()
                                       : file.columns_of_series()};
}

}  // namespace lcis::app
