#include "app/items/report.hpp"

namespace lcis::app {

std::string chain_title(const Lists& lists, const ItemRows& items,
                        const std::vector<bool>& reversed) {
  std::string title(lists.within(items[0][0]));
  for (std::size_t s = 0; s < lists.size(); ++s) {
    const bool turned = s < reversed.size() && reversed[s];
    if (lists.columns.group != 0) {
      title += fmt::format("{}{}{}",
                           s > 0           ? " / "
                           : title.empty() ? ""
                                           : ", ",
                           lists.group(s, items[s][0]), turned ? " (reversed)" : "");
    } else if (turned) {
      title += fmt::format("{}(list {} reversed)", title.empty() ? "" : " ", s + 1);
    }
  }
  return io::printable(title);
}

void write_json_counts(Output& out, const Lists& lists, std::size_t length,
                       const ItemCounts& counts, double weight) {
  out << "{\"length\":" << length << ",\"shared\":" << counts.shared
      << ",\"absent\":" << counts.absent << ",\"unplaced\":" << counts.unplaced
      << ",\"repeated\":" << counts.repeated;
  if (lists.columns.weight != 0) out << ",\"weight\":" << lists.weight_text(weight);
}

void write_json_ids(Output& out, const Lists& lists, std::size_t list, const Rows& rows) {
  out.array(rows.size(), [&](std::size_t t) { out.text(lists.id(list, rows[t]), Format::json); });
}

void write_json_chain(Output& out, const Lists& lists, const ItemRows& any, const ItemRows& kept,
                      const std::vector<bool>& reversed) {
  out << "\"names\":";
  out.array(lists.columns.group != 0 ? lists.size() : 0,
            [&](std::size_t s) { out.text(lists.group(s, any[s][0]), Format::json); });
  if (lists.columns.within != 0)
    (out << ",\"within\":").text(lists.within(any[0][0]), Format::json);
  out << ",\"reversed\":";
  out.array(lists.size(), [&](std::size_t s) { out << (reversed[s] ? "true" : "false"); });
  out << ",\"kept\":";
  write_json_ids(out, lists, 0, kept[0]);
  if (!lists.match) return;
  out << ",\"ids\":";
  out.array(lists.size(), [&](std::size_t s) { write_json_ids(out, lists, s, kept[s]); });
}

void write_csv_header(Output& out, const Lists& lists, std::string_view number,
                      bool with_reversed) {
  out << "id," << number << (lists.columns.within != 0 ? ",within" : "");
  for (std::size_t s = 1; s <= lists.size(); ++s) {
    if (lists.match && s > 1) out << ",id_" << s;
    if (lists.columns.group != 0) out << ",group_" << s;
    out << ",position_" << s;
    if (with_reversed) out << ",reversed_" << s;
  }
}

void write_csv_item(Output& out, const Lists& lists, const ItemRows& items, std::size_t t,
                    std::string_view number, const std::vector<bool>* reversed,
                    bool with_reversed) {
  const ItemColumns& columns = lists.columns;
  out.text(lists.id(0, items[0][t]), Format::csv);
  out << ',' << number;
  if (columns.within != 0) (out << ',').text(lists.within(items[0][t]), Format::csv);
  for (std::size_t s = 0; s < lists.size(); ++s) {
    const std::size_t row = items[s][t];
    if (lists.match && s > 0) (out << ',').text(lists.id(s, row), Format::csv);
    if (columns.group != 0) (out << ',').text(lists.group(s, row), Format::csv);
    out << ',';
    columns.position != 0 ? out.value(lists.input(s).columns[columns.position], row, Format::csv)
                          : void(out << row + 1);
    if (with_reversed) out << (reversed == nullptr ? "," : (*reversed)[s] ? ",true" : ",false");
  }
}

}  // namespace lcis::app
