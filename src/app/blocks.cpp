// The job of explaining named items as blocks.
#include <map>

#include "app/items/report.hpp"

namespace lcis::app {
namespace {

bool is_inverted(const Block& block) { return std::ranges::count(block.reversed, true) > 0; }

void write_text(Output& out, const ListFiles& lists, const Blocks& found) {
  constexpr std::size_t most_listed = 20;
  out << headline(found);
  if (const auto inverted = std::ranges::count_if(found.blocks, is_inverted))
    out << ", " << inverted << " of them inverted";
  if (lists.weights) out << ", weighing " << lists.weights->text(found.weight);
  out << '\n';
  for (std::size_t b = 0; b < std::min(found.blocks.size(), most_listed); ++b) {
    const Block& block = found.blocks[b];
    const std::string title = chain_title(lists, block.kept, block.reversed);
    out << fmt::format("{}: {}, {} to {}{}{}\n", b + 1, io::counted(block.kept[0].size(), "item"),
                       io::printable(lists.id(0, block.kept[0].front())),
                       io::printable(lists.id(0, block.kept[0].back())),
                       title.empty()     ? ""
                       : title[0] == '(' ? " "
                                         : ", on ",
                       title);
  }
  if (found.blocks.size() > most_listed)
    out.message(io::phrase("and {} more; {} lists all", found.blocks.size() - most_listed,
                           io::option("format", "csv")))
        << '\n';
}

void write_json(Output& out, const ListFiles& lists, const Blocks& found) {
  write_json_counts(out, lists, found.length,
                    {found.shared, found.absent, found.unplaced, found.repeated}, found.weight);
  out << ",\"blocks\":";
  out.array(found.blocks.size(), [&](std::size_t b) {
    const Block& block = found.blocks[b];
    out << '{';
    write_json_chain(out, lists, block.kept, block.kept, block.reversed);
    if (lists.weights) out << ",\"weight\":" << lists.weights->text(block.weight);
    out << '}';
  });
  out << ",\"dropped\":";
  write_json_ids(out, lists, 0, found.dropped[0]);
  out << "}\n";
}

void write_csv(Output& out, const ListFiles& lists, const Blocks& found) {
  const auto write = [&](const ItemRows& items, const std::string& number,
                         const std::vector<bool>* reversed) {
    for (std::size_t t = 0; t < items[0].size(); ++t) {
      write_csv_item(out, lists, items, t, number, reversed, true);
      out << '\n';
    }
  };
  write_csv_header(out, lists, "block", true);
  out << '\n';
  for (std::size_t b = 0; b < found.blocks.size(); ++b)
    write(found.blocks[b].kept, std::to_string(b + 1), &found.blocks[b].reversed);
  write(found.dropped, "", nullptr);
}

/// A sequence is as long as its last item shows, and a block runs from its first position to its
/// last. PAF counts from 0, and has no way to cross a circle's origin within one line.
void write_paf(Output& out, const ListFiles& lists, const Blocks& found) {
  const std::array origins{lists.counts_from_one(0) ? 1.0 : 0.0,
                           lists.counts_from_one(1) ? 1.0 : 0.0};
  const auto at = [&](std::size_t s, std::size_t row) {
    return static_cast<std::int64_t>(std::clamp(lists.coordinate(s, row) - origins[s], 0.0, 1e18));
  };
  std::array<std::map<std::string_view, std::int64_t>, 2> lengths;
  for (const std::size_t s : {0U, 1U}) {
    for (std::size_t row = 0; row < lists.input(s).size(); ++row) {
      std::int64_t& length = lengths[s][lists.group(s, row)];
      if (!std::isnan(lists.place(s, row))) length = std::max(length, at(s, row) + 1);
    }
  }
  const auto write_line = [&](const Block& block, std::size_t from, std::size_t count) {
    std::array<std::string, 2> sides;
    std::array<std::int64_t, 2> spans{};
    for (const std::size_t s : {0U, 1U}) {
      const auto [first, last] =
          std::ranges::minmax(std::span(block.kept[s]).subspan(from, count), {},
                              [&](std::size_t row) { return at(s, row); });
      std::string name = lists.has_groups ? io::printable(lists.group(s, first)) : lists.labels[s];
      std::ranges::replace(name, ' ', '_');
      spans[s] = at(s, last) + 1 - at(s, first);
      sides[s] = fmt::format("{}\t{}\t{}\t{}", name, lengths[s][lists.group(s, first)],
                             at(s, first), at(s, last) + 1);
    }
    const bool opposed =
        block.reversed[1] != (lists.views[0].sort_order != lists.views[1].sort_order);
    out << fmt::format("{}\t{}\t{}\t{}\t{}\t255\tcm:i:{}\n", sides[0], opposed ? '-' : '+',
                       sides[1], std::ranges::min(spans), std::ranges::max(spans), count);
  };
  const auto place = [&](std::size_t s, std::size_t row) { return lists.place(s, row); };
  for (const Block& block : found.blocks) {
    for (const auto& [first, last] : plot::unbroken_parts(block.kept, block.reversed, 0, place))
      write_line(block, first, last - first + 1);
  }
}

}  // namespace

Writer find_blocks(FileJob& job, const ListRequest& request, const BlockOptions& rules,
                   const Drawing& drawing) {
  const auto lists = std::make_shared<const ListFiles>(job, request);
  if (job.request.format == Format::paf && lists->size() != 2)
    throw UsageError(io::option("format", "paf") + " takes two lists");
  Blocks found = solve_blocks(*lists, rules, job);
  if (job.request.wants_picture)
    job.picture = picture_of(*lists, found, Detail::whole, drawing, job.picture_width);
  if (job.request.length_only) return job.length_writer(found.length);
  return [lists, found = std::move(found), format = job.request.format](Output& out) {
    switch (format) {
      case Format::json:
        return write_json(out, *lists, found);
      case Format::csv:
        return write_csv(out, *lists, found);
      case Format::paf:
        return write_paf(out, *lists, found);
      default:
        return write_text(out, *lists, found);
    }
  };
}

}  // namespace lcis::app
