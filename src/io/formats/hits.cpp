#include "io/formats/hits.hpp"

#include "io/formats/features.hpp"
#include "io/values/number.hpp"

namespace lcis::io {
namespace {

constexpr std::size_t no_column = SIZE_MAX;

/// Which column holds what.
struct HitColumns {
  std::size_t query = 0, subject = 1, evalue = no_column, bits = no_column, identity = no_column;

  [[nodiscard]] std::size_t first_figure() const { return std::min({evalue, bits, identity}); }
};

/// It rises as the e-value falls, by about 3.3 for each power of ten.
double bits_for(const Decimal& evalue) {
  constexpr double most = 1100;
  if (evalue.digits.empty()) return most;
  const int power = static_cast<int>(evalue.digits.size()) + evalue.exponent;
  return std::clamp(3.3 * (10 - power - evalue.nearest_double(power)), 0.0, most);
}

/// A heading's letters and digits, in lower case.
std::string letters_of(std::string_view heading) {
  std::string letters = fold(heading);
  std::erase_if(letters, [](char c) { return !is_letter(c) && !is_digit(c); });
  return letters;
}

/// The columns under the names that BLAST, DIAMOND and MMseqs2 give them, if the cells are a
/// header. A comment must name both ids to be one.
std::optional<HitColumns> columns_headed(std::span<const std::string_view> cells, bool is_comment) {
  HitColumns columns{no_column, no_column};
  for (std::size_t c = cells.size(); c-- > 0;) {
    if (parse_number(cells[c], '.')) return std::nullopt;
    const std::string name = letters_of(cells[c]);
    if (is_among(name, {"qseqid", "qacc", "qaccver", "query", "queryid", "queryacc", "queryaccver",
                        "queryseqid"}))
      columns.query = c;
    if (is_among(name, {"sseqid", "sacc", "saccver", "subject", "subjectid", "subjectacc",
                        "subjectaccver", "subjectseqid", "target", "targetid"}))
      columns.subject = c;
    if (name.ends_with("value") || is_among(name, {"eval", "expect"})) columns.evalue = c;
    if (is_among(name, {"bitscore", "bits"}) || (name == "score" && columns.bits == no_column))
      columns.bits = c;
    if (is_among(name, {"pident", "fident", "identity", "percentidentity",
                        "percentageofidenticalmatches"}))
      columns.identity = c;
  }
  if (columns.query != no_column && columns.subject != no_column) return columns;
  if (is_comment || columns.first_figure() == no_column || columns.first_figure() < 2)
    return std::nullopt;
  columns.query = 0;
  columns.subject = 1;
  return columns;
}

class HitReader {
 public:
  HitReader(const Source& source, const std::function<void(const HitRow&)>& take)
      : source_(source), take_(take) {}

  void take(std::string_view row, Line line) {
    line_ = line;
    if (trim(row).empty()) return;
    if (trim(row).starts_with('#')) return take_comment(trim(row));
    split(row);
    const std::size_t all_cells = cells_.size();
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
    if (cells_.empty()) return;
    if (!species_.empty()) return take_orthogroup();
    if (const auto header = std::exchange(commented_, std::nullopt);
        header && (header->second == 0 || header->second == all_cells)) {
      columns_ = header->first;
      width_ = 0;
    }
    if (width_ == 0) {
      if (take_header()) return;
      width_ = cells_.size();
      full_width_ = all_cells;
      if (!columns_) columns_ = usual_columns();
    }
    const bool is_pair = width_ <= 3 && cells_.size() > 1 && cells_.size() <= 3;
    if (cells_.size() != width_ && all_cells != full_width_ && !is_pair)
      fail(fmt::format("{} among rows of {}", counted(cells_.size(), "field"), width_));
    take_hit();
  }

  /// A column in which no e-value is small holds something else, such as identities or scores.
  void finish() {
    if (large_evalue_.empty() || has_small_evalue_) return;
    line_ = large_evalue_line_;
    refuse_columns(
        fmt::format("{} is no likely e-value, and no hit has one below 1", shown(large_evalue_)));
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(source_.name, line_, cause);
  }
  [[noreturn]] void refuse_columns(std::string_view cause) const {
    fail(fmt::format(
        "{}; if the columns are not the usual ones, put their names above them, such as "
        "'qseqid sseqid pident evalue bitscore'",
        cause));
  }

  void split(std::string_view row) {
    has(trim(row), "\t") ? split_at('\t', row.substr(row.find_first_not_of(" \t")), cells_)
    : has(row, ",")      ? split_at(',', row, cells_)
                         : split_words(row, cells_);
  }

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells_.size() ? cells_[column] : std::string_view();
  }

  void take_comment(std::string_view row) {
    if (row == "###" && width_ == 0) is_anchors_ = true;
    if (!species_.empty()) return;
    row = trim(row.substr(1));
    const bool is_certain = skip(row, "Fields:");
    if (row.empty()) return;
    split(row);
    const auto columns = columns_headed(cells_, true);
    if (columns && (is_certain || columns->first_figure() != no_column))
      commented_ = {*columns, is_certain ? 0 : cells_.size()};
  }

  bool take_header() {
    if (is_among(letters_of(cells_[0]), {"orthogroup", "hog"})) {
      for (std::size_t c = 1; c < cells_.size(); ++c) {
        if (!is_among(letters_of(cells_[c]), {"og", "genetreeparentclade", "species"}))
          species_.push_back(c);
      }
      if (species_.size() < 2) fail("a table of orthogroups needs the genes of two species");
      return true;
    }
    const auto columns = columns_headed(cells_, false);
    if (columns) columns_ = columns;
    return columns.has_value();
  }

  [[nodiscard]] HitColumns usual_columns() const {
    if (width_ >= 12) return {.evalue = 10, .bits = 11, .identity = 2};
    if (width_ == 4) return {.evalue = 2, .bits = 3};
    if (width_ == 2 || width_ == 3)
      return is_anchors_ ? HitColumns{.bits = 2} : HitColumns{.evalue = 2};
    refuse_columns(fmt::format(
        "{}; a hit has the 12 of BLAST's table, or two ids and perhaps an e-value and a bit score",
        counted(width_, "field")));
  }

  void take_hit() {
    const HitColumns& columns = *columns_;
    if (cell(columns.subject) == "*") return;  // DIAMOND found nothing for this query.
    const bool is_pair = cells_.size() == 2;
    const std::string_view written =
        columns.evalue == no_column || is_pair ? "0" : cell(columns.evalue);
    std::string_view score = columns.bits == no_column || is_pair ? "0" : cell(columns.bits);
    if (is_anchors_ && score.ends_with('L')) score.remove_suffix(1);  // jcvi has added this pair.
    const auto evalue = parse_number(written, '.');
    const auto bits = parse_number(score, '.');
    if (!evalue || evalue->negative || !bits) {
      if (take_header()) return;  // Two files were joined.
      fail(bits ? shown(written) + " is not an e-value" : shown(score) + " is not a bit score");
    }
    const bool has_bits = columns.bits != no_column && !is_pair;
    const double strength =
        has_bits ? std::clamp(bits->approximately(), 0.0, 1e30) : bits_for(*evalue);
    if (evalue->digits.empty() || std::ssize(evalue->digits) + evalue->exponent <= 0) {
      has_small_evalue_ = true;
    } else if (has_bits && (strength > 70 || strength < 1)) {
      // An e-value is the size of the search over 2 to the power of the bits.
      refuse_columns(fmt::format("{} and {} cannot be an e-value and its bit score", shown(written),
                                 shown(score)));
    } else if (large_evalue_.empty() && evalue->approximately() > 10) {
      large_evalue_ = written;
      large_evalue_line_ = line_;
    }
    if (cell(columns.query).empty() || cell(columns.subject).empty()) fail("a hit lacks an id");
    take_({{cell(columns.query), cell(columns.subject)},
           *evalue,
           strength,
           cell(columns.identity),
           line_});
  }

  /// Each gene of a row hits each gene of the row's other species.
  void take_orthogroup() {
    std::vector<std::pair<std::string_view, std::size_t>> genes;  // Each with its column.
    std::vector<std::string_view> ids;
    for (const std::size_t column : species_) {
      split_at(',', cell(column), ids);
      std::erase(ids, "");
      for (const std::string_view id : ids) {
        for (std::size_t g = 0; g < genes.size() && genes[g].second != column; ++g)
          take_({{genes[g].first, id}, {}, bits_for({}), {}, line_});
        genes.emplace_back(id, column);
      }
    }
  }

  const Source& source_;
  const std::function<void(const HitRow&)>& take_;
  Line line_ = 0, large_evalue_line_ = 0;
  std::vector<std::string_view> cells_;
  std::optional<HitColumns> columns_;
  // What a comment names, and how wide the next row must be if it is a header and not a sentence.
  std::optional<std::pair<HitColumns, std::size_t>> commented_;
  // Of the first hit, without and with its empty last cells.
  std::size_t width_ = 0, full_width_ = 0;
  std::vector<std::size_t> species_;  // The columns of genes, in a table of orthogroups.
  bool is_anchors_ = false, has_small_evalue_ = false;
  std::string large_evalue_;
};

}  // namespace

std::optional<double> HitRow::share_identical() const {
  const auto number = parse_number(identity, '.');
  if (!number || number->negative || number->approximately() > 100) return std::nullopt;
  return number->approximately() / (number->approximately() > 1 ? 100 : 1);
}

void read_hits(const Source& source, const std::string& encoding, Memory& memory,
               const std::function<void(double)>& progress,
               const std::function<void(const HitRow&)>& take) {
  Text text(source, encoding, memory);
  refuse_other_format(text);
  HitReader reader(source, take);
  each_line(text, progress, [&](std::string_view row, Line line) {
    reader.take(row, line);
    return true;
  });
  reader.finish();
}

}  // namespace lcis::io
