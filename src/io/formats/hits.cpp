#include "io/formats/hits.hpp"

#include "io/formats/features.hpp"
#include "io/values/number.hpp"

namespace lcis::io {
namespace {

constexpr std::size_t blast_width = 12, blast_evalue = 10, blast_bits = 11;

/// It rises as the e-value falls, by about 3.3 for each power of ten.
double bits_for(const Decimal& evalue) {
  constexpr double most = 1100;
  if (evalue.digits.empty()) return most;
  const int power = static_cast<int>(evalue.digits.size()) + evalue.exponent;
  return std::clamp(3.3 * (10 - power - evalue.nearest_double(power)), 0.0, most);
}

}  // namespace

void read_hits(const Source& source, const std::string& encoding, Memory& memory,
               const std::function<void(double)>& progress,
               const std::function<void(const HitRow&)>& take) {
  Text text(source, encoding, memory);
  std::vector<std::string_view> cells;
  std::size_t width = 0;
  each_line(text, progress, [&](std::string_view row, Line line) {
    row = trim(row);
    if (row.empty() || row[0] == '#') return true;
    has(row, "\t")  ? split_at('\t', row, cells)
    : has(row, ",") ? split_at(',', row, cells)
                    : split_words(row, cells);
    for (std::string_view& cell : cells) {  // R quotes every text that it writes.
      if (cell.size() > 1 && cell[0] == '"' && cell.back() == '"')
        cell = cell.substr(1, cell.size() - 2);
    }
    const bool is_first = width == 0;
    if (is_first) width = cells.size();
    const bool is_blast = width >= blast_width;
    if (cells.size() != width && !(width <= 3 && cells.size() > 1 && cells.size() <= 3)) {
      throw InputError(source.name, line,
                       fmt::format("{} among rows of {}", counted(cells.size(), "field"), width));
    }
    if (!is_blast && (width < 2 || width > 3)) {
      throw InputError(
          source.name, line,
          fmt::format("{}; a hit has the 12 of BLAST's table, or two ids and perhaps an e-value",
                      counted(width, "field")));
    }
    const std::string_view written = is_blast            ? cells[blast_evalue]
                                     : cells.size() == 3 ? cells[2]
                                                         : "0";
    const auto evalue = parse_number(written, '.');
    const auto bits = is_blast ? parse_number(cells[blast_bits], '.') : Decimal{};
    if (is_first && !evalue && fold(written).ends_with("value")) return true;  // A header.
    if (!evalue || evalue->negative || !bits) {
      throw InputError(source.name, line,
                       bits ? shown(written) + " is not an e-value"
                            : shown(cells[blast_bits]) + " is not a bit score");
    }
    take({{cells[0], cells[1]},
          *evalue,
          is_blast ? std::clamp(bits->approximately(), 0.0, 1e30) : bits_for(*evalue),
          line});
    return true;
  });
}

}  // namespace lcis::io
