#include "plot/ruler.hpp"

namespace lcis::cli {
namespace {

/// The name with its numbers padded, so that chr2 sorts before chr10.
std::string sortable(std::string_view name) {
  std::string key;
  for (std::size_t at = 0, end = 0; at < name.size(); at = end) {
    end = std::max(at + 1, std::min(name.find_first_not_of("0123456789", at), name.size()));
    key += fmt::format("{:0>{}}", name.substr(at, end - at), io::is_digit(name[at]) ? 20 : 1);
  }
  return key;
}

}  // namespace

double round_below(double most) {
  int power = -30;
  while (power < 300 && io::power_of_ten(power + 1) <= most) ++power;
  const double unit = io::power_of_ten(power);
  return unit * (most >= 5 * unit ? 5 : most >= 2 * unit ? 2 : 1);
}

Ruler::Ruler(const Lists& lists, std::size_t list, const Drawing& drawing, const Ruler* guide)
    : lists_(lists), list_(list) {
  std::vector<std::pair<double, double>>
      pulls;  // By sequence: the sum of places on the guide, and their count.
  const auto take = [&](const ItemRows& items, double pull) {
    for (std::size_t t = 0; t < items[list].size(); ++t) {
      const std::size_t row = items[list][t];
      const auto [number, added] = numbers_.emplace(key_of(row), sequences.size());
      if (added) {
        const std::string_view within = lists.within(items[0][t]);
        sequences.push_back(
            {fmt::format("{}{}{}", within, within.empty() ? "" : " ", lists.group(list, row))});
        pulls.emplace_back();
      }
      Sequence& sequence = sequences[number->second];
      sequence.low = std::min(sequence.low, lists.coordinate(list, row));
      sequence.high = std::max(sequence.high, lists.coordinate(list, row));
      if (guide != nullptr) pulls[number->second].first += pull * guide->at(items[guide->list_][t]);
      pulls[number->second].second += pull;
    }
  };
  for (const Drawing::Chain& chain : drawing.chains) take(*chain.kept, 1);
  for (const ItemRows* others : drawing.others) take(*others, 1e-3);

  std::vector<std::tuple<double, std::string, std::size_t>> order;
  double total = 0;
  for (std::size_t q = 0; q < sequences.size(); ++q) {
    order.emplace_back(pulls[q].first / pulls[q].second, sortable(sequences[q].name), q);
    total += sequences[q].high - sequences[q].low;
  }
  std::ranges::sort(order);
  const auto count = static_cast<double>(sequences.size());
  const double margin =
      std::min(0.004 + 0.03 / count, 0.1 / count);  // Of each sequence, both ends together.
  unit_ = total > 0 ? (1 - margin * count) / total : 0;
  double along = 0;
  for (const auto& entry : order) {
    Sequence& sequence = sequences[std::get<2>(entry)];
    sequence.from = along + (total > 0 ? margin : 1 / count) / 2;
    sequence.to = sequence.from + unit_ * (sequence.high - sequence.low);
    along += 2 * (sequence.from - along) + sequence.to - sequence.from;
  }
}

Ruler::Key Ruler::key_of(std::size_t row) const {
  const auto& view = lists_.views()[list_];
  return {view.within.empty() ? 0 : view.within[row], view.groups.empty() ? 0 : view.groups[row]};
}

double Ruler::at(std::size_t row) const {
  const Sequence& sequence = sequences[numbers_.at(key_of(row))];
  const double ahead = unit_ * (lists_.coordinate(list_, row) - sequence.low);
  return lists_.views()[list_].sort_order == SortOrder::desc ? sequence.to - ahead
                                                             : sequence.from + ahead;
}

std::pair<double, std::string> Ruler::scale() const {
  if (unit_ == 0) return {0, ""};
  const bool rows = lists_.input(list_).columns[lists_.columns.position].is_text();
  const double step = std::max(round_below(0.15 / unit_), rows ? 1.0 : 0.0);
  const std::string size = step >= 1e6   ? fmt::format("{:g} M", step / 1e6)
                           : step >= 1e4 ? fmt::format("{:g} k", step / 1e3)
                                         : fmt::format("{:g}", step);
  return {step * unit_, rows ? size + (step > 1 ? " items" : " item") : size};
}

}  // namespace lcis::cli
