#include "app/items/report.hpp"

namespace lcis::app {

void write_json_counts(Output& out, const ListFiles& lists, std::size_t length,
                       const ItemCounts& counts, double weight) {
  out << "{\"length\":" << length << ",\"shared\":" << counts.shared
      << ",\"absent\":" << counts.absent << ",\"unplaced\":" << counts.unplaced
      << ",\"repeated\":" << counts.repeated;
  if (lists.weights) out << ",\"weight\":" << lists.weights->text(weight);
}

void write_json_ids(Output& out, const ListFiles& lists, std::size_t list, const Rows& rows) {
  out.array(rows.size(), [&](std::size_t t) { out.text(lists.id(list, rows[t]), Format::json); });
}

void write_json_chain(Output& out, const ListFiles& lists, const ItemRows& any,
                      const ItemRows& kept, const std::vector<bool>& reversed) {
  out << "\"names\":";
  out.array(lists.has_groups ? lists.size() : 0,
            [&](std::size_t s) { out.text(lists.group(s, any[s][0]), Format::json); });
  if (lists.has_within) (out << ",\"within\":").text(lists.within(0, any[0][0]), Format::json);
  out << ",\"reversed\":";
  out.array(lists.size(), [&](std::size_t s) { out << (reversed[s] ? "true" : "false"); });
  out << ",\"kept\":";
  write_json_ids(out, lists, 0, kept[0]);
  if (!lists.has_match()) return;
  out << ",\"ids\":";
  out.array(lists.size(), [&](std::size_t s) { write_json_ids(out, lists, s, kept[s]); });
}

void write_csv_header(Output& out, const ListFiles& lists, std::string_view number,
                      bool with_reversed) {
  out << "id," << number << (lists.has_within ? ",within" : "");
  for (std::size_t s = 1; s <= lists.size(); ++s) {
    if (lists.has_match() && s > 1) out << ",id_" << s;
    if (lists.has_groups) out << ",group_" << s;
    out << ",position_" << s;
    if (with_reversed) out << ",reversed_" << s;
  }
}

void write_csv_item(Output& out, const ListFiles& lists, const ItemRows& items, std::size_t t,
                    std::string_view number, const std::vector<bool>* reversed,
                    bool with_reversed) {
  const ItemColumns& columns = lists.columns;
  out.text(lists.id(0, items[0][t]), Format::csv);
  out << ',' << number;
  if (columns.within != 0) (out << ',').text(lists.within(0, items[0][t]), Format::csv);
  for (std::size_t s = 0; s < lists.size(); ++s) {
    const std::size_t row = items[s][t];
    if (lists.has_match() && s > 0) (out << ',').text(lists.id(s, row), Format::csv);
    if (columns.group != 0) (out << ',').text(lists.group(s, row), Format::csv);
    out << ',';
    columns.position != 0 ? out.value(lists.input(s).columns[columns.position], row, Format::csv)
                          : void(out << row + 1);
    if (with_reversed) out << (reversed == nullptr ? "," : (*reversed)[s] ? ",true" : ",false");
  }
}

}  // namespace lcis::app
