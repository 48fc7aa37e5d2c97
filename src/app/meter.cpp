// The job of saying how much each counter in a file counted.
#include "app/meters/choose.hpp"
#include "app/meters/headlines.hpp"
#include "app/meters/report.hpp"
#include "io/inputs.hpp"

namespace lcis::app {
namespace {

class MeterFile {
 public:
  MeterFile(FileJob& job, const MeterRequest& request)
      : job_(job), request_(request), source_(job.request.sources[0]) {
    io::hold_if_pipe(source_, job.memory);
    // The start of the file mostly tells. Where the rest gainsays it, the choice is made again.
    if (!read(false)) read(true);
    job.note_reading(file->input);
    if (stray_line_ != 0)
      job.tell({"left out a cell that could not be read, and any others like it", source_.name,
                stray_line_, true});
    const bool finds_counters = job.request.reading[0].wanted[0].column.empty();
    std::vector<ReadingTable> tables = file->tables;
    if (finds_counters && tables.size() > 1) {
      std::erase_if(tables, [&](const ReadingTable& table) {
        const std::optional<bool> holds = holds_counters(try_meter(table, job));
        if (holds == false) chosen_.left_out.push_back(chosen_.reading.wanted[table.place].column);
        return !holds.value_or(false);
      });
      if (tables.empty()) tables = {file->tables[0]};
    }
    say_what_was_taken(tables, finds_counters);
    for (ReadingTable& table : tables) {
      table.is_one_of_many = tables.size() > 1;
      columns.push_back(solve_meter(table, request.rules, job.request.wants_picture, job));
    }
    if (std::ranges::all_of(columns, [](auto& column) { return column.found.meters.empty(); }))
      throw io::InputError(source_.name, 0, too_few_readings("there are", 0));
    if (finds_counters && columns.size() == 1 &&
        !holds_counters(columns[0].found).value_or(false)) {
      throw io::InputError(
          source_.name, 0,
          io::phrase("{}; if one is a counter all the same, name it with {}", no_counter,
                     io::option("column", file->input.layout.form == io::Form::list ? "1" : "")));
    }
  }

  std::optional<ReadingFile> file;
  std::vector<MeteredColumn> columns;

 private:
  /// False if the whole file must be looked at first.
  bool read(bool from_whole_file) {
    file.reset();
    stray_line_ = 0;
    chosen_ = choose_columns(source_, request_, from_whole_file, job_);
    if (!chosen_.refusal.empty()) {
      if (chosen_.is_from_part) return false;
      throw io::InputError(source_.name, 0, chosen_.refusal);
    }
    io::Source source = source_;
    if (request_.shows_rows) io::make_repeatable(source, job_.memory);
    try {
      file.emplace(job_, source, chosen_.reading, chosen_.columns);
    } catch (const io::InputError& error) {
      if (!read_past_stray_cells(source)) throw;
      stray_line_ = error.message.line;
    }
    const bool has_other_columns =
        file->input.layout.kinds.size() > file->input.layout.asked().size();
    return !(chosen_.is_from_part && request_.finds_groups && has_other_columns &&
             may_mix_meters(file->tables[0]));
  }

  /// A log that is kept by hand has a remark here and there. Where the columns were guessed, those
  /// cells are skipped if they are very few.
  bool read_past_stray_cells(const io::Source& source) {
    constexpr std::size_t rows_for_each = 50;
    if (!job_.request.reading[0].wanted[0].column.empty() || chosen_.reading.skip_invalid)
      return false;
    chosen_.reading.skip_invalid = true;
    try {
      const io::Input& input = file.emplace(job_, source, chosen_.reading, chosen_.columns).input;
      const std::size_t strays = input.notes.count(io::Reason::invalid);
      return strays > 0 && rows_for_each * strays <= input.size() &&
             input.notes.count(io::Reason::misfit) == 0;
    } catch (const io::InputError&) {
      return false;
    }
  }

  void say_what_was_taken(std::span<const ReadingTable> tables, bool finds_counters) const {
    io::Phrase options;
    const auto add = [&](std::string_view option, std::size_t place) {
      if (const std::string& column = chosen_.reading.wanted[place].column; !column.empty())
        options += " " + io::option(option, column);
    };
    for (const ReadingTable& table : finds_counters ? tables : tables.first(0))
      add("column", table.place);
    if (request_.finds_times && chosen_.columns.position != 0)
      add("sort_by", chosen_.columns.position);
    for (const std::size_t place : chosen_.columns.within) {
      if (request_.finds_groups) add("within", place);
    }
    if (!options.empty()) job_.inform("took" + options, source_.name);
    if (const std::vector<std::string>& left = chosen_.left_out; !left.empty()) {
      job_.doubt(io::phrase("left out {}{}, which {}; to read it, use {}", io::shown(left[0]),
                            left.size() > 1 ? fmt::format(" (and {} more)", left.size() - 1) : "",
                            may_be_a_meter, io::option("column", left[0])),
                 source_.name);
    }
    if (request_.finds_times && chosen_.columns.position == 0)
      job_.inform("found no times, so took the readings in the order of their rows", source_.name);
  }

  FileJob& job_;
  const MeterRequest& request_;
  io::Source source_;
  ChosenColumns chosen_;
  io::Line stray_line_ = 0;
};

}  // namespace

Writer read_meters(FileJob& job, const MeterRequest& request) {
  const auto read = std::make_shared<const MeterFile>(job, request);
  job.headlines = [read] { return headlines_of(read->columns); };
  if (job.request.wants_picture) {
    job.picture = [read, draw = picture_of(read->columns, Detail::whole, job)](
                      plot::Tooltips* tooltips) { return draw(tooltips); };
  }
  return [&job, &request, read](Output& out) {
    const ReadingFile& file = *read->file;
    if (job.request.format == Format::json) {
      write_json(out, read->columns, request.rules.per.has_value(),
                 {[&](std::size_t row) { return static_cast<std::size_t>(file.input.lines[row]); },
                  [&](std::size_t row) { return file.names(row); }});
    } else if (request.shows_rows) {
      write_totals(out, file, read->columns);
    } else if (request.rules.per) {
      write_periods(out, file, read->columns);
    } else {
      for (const MeteredColumn& column : read->columns) write_summary(out, column);
    }
  };
}

}  // namespace lcis::app
