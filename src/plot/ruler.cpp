#include "plot/ruler.hpp"

#include <algorithm>

namespace lcis::plot {
namespace {

/// The name with its numbers padded, so that chr2 sorts before chr10.
std::string sortable(std::string_view name) {
  std::string key;
  for (std::size_t at = 0, end = 0; at < name.size(); at = end) {
    end = std::max(at + 1, std::min(name.find_first_not_of("0123456789", at), name.size()));
    key += fmt::format("{:0>{}}", name.substr(at, end - at),
                       name[at] >= '0' && name[at] <= '9' ? 20 : 1);
  }
  return key;
}

}  // namespace

Ruler::Ruler(const Items& picture, std::size_t list, const Ruler* guide)
    : own_(picture.lists[list]), list_(list) {
  std::vector<std::pair<double, double>>
      pulls;  // By sequence: the sum of places on the guide, and their count.
  const auto take = [&](ItemRows items, double pull) {
    for (std::size_t t = 0; t < items[list].size(); ++t) {
      const std::size_t row = items[list][t];
      const auto [number, added] = numbers_.emplace(own_.rows[row].sequence, sequences.size());
      if (added) {
        sequences.push_back({own_.sequences[number->first]});
        pulls.emplace_back();
      }
      Sequence& sequence = sequences[number->second];
      sequence.low = std::min(sequence.low, own_.rows[row].coordinate);
      sequence.high = std::max(sequence.high, own_.rows[row].coordinate);
      if (guide != nullptr) pulls[number->second].first += pull * guide->at(items[guide->list_][t]);
      pulls[number->second].second += pull;
    }
  };
  for (const Chain& chain : picture.chains) take(chain.kept, 1);
  for (const ItemRows others : picture.others) take(others, 1e-3);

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

double Ruler::at(std::size_t row) const {
  const Sequence& sequence = sequences[numbers_.at(own_.rows[row].sequence)];
  const double ahead = unit_ * (own_.rows[row].coordinate - sequence.low);
  return own_.descending ? sequence.to - ahead : sequence.from + ahead;
}

std::pair<double, std::string> Ruler::scale() const {
  if (unit_ == 0) return {0, ""};
  const bool rows = own_.counts_items;
  const double step = std::max(round_below(0.15 / unit_), rows ? 1.0 : 0.0);
  const std::string size = step >= 1e6   ? fmt::format("{:g} M", step / 1e6)
                           : step >= 1e4 ? fmt::format("{:g} k", step / 1e3)
                                         : fmt::format("{:g}", step);
  return {step * unit_, rows ? size + (step > 1 ? " items" : " item") : size};
}

}  // namespace lcis::plot
