#include "plot/ruler.hpp"

#include <algorithm>

namespace lcis::plot {
namespace {

/// The number that Roman digits spell, or 0.
int roman_number(std::string_view text) {
  int sum = 0;
  int last = 0;
  for (const char c : text) {
    const int digit = c == 'I' ? 1 : c == 'V' ? 5 : c == 'X' ? 10 : 0;
    if (digit == 0) return 0;
    sum += digit > last ? digit - 2 * last : digit;
    last = digit;
  }
  return sum;
}

std::string_view roman_ending(std::string_view name) {
  return name.substr(name.find_last_not_of("IVX") + 1);
}

/// The name with its numbers padded, so that chr2 sorts before chr10, and VIII before IX.
std::string sortable(std::string_view name, bool roman) {
  if (const int number = roman ? roman_number(roman_ending(name)) : 0; number > 0)
    return sortable(name.substr(0, name.size() - roman_ending(name).size()), false) +
           fmt::format("{:020}", number);
  std::string key;
  for (std::size_t at = 0, end = 0; at < name.size(); at = end) {
    end = std::max(at + 1, std::min(name.find_first_not_of("0123456789", at), name.size()));
    key += fmt::format("{:0>{}}", name.substr(at, end - at),
                       name[at] >= '0' && name[at] <= '9' ? 20 : 1);
  }
  return key;
}

/// Takes off an ending such as "_assembly_2" that all the names have.
void drop_shared_ending(std::vector<Ruler::Sequence>& sequences) {
  if (sequences.size() < 2) return;
  const std::string first = sequences[0].name;
  for (std::size_t at = 0; (at = first.find_first_of("_.-| ", at + 1)) != std::string::npos;) {
    const std::string_view ending = std::string_view(first).substr(at);
    if (!std::ranges::all_of(sequences, [&](auto& drawn) { return drawn.name.ends_with(ending); }))
      continue;
    for (Ruler::Sequence& drawn : sequences) drawn.name.resize(drawn.name.size() - ending.size());
    return;
  }
}

}  // namespace

Ruler::Ruler(const Items& picture, std::size_t list, const Ruler* guide)
    : drawn_(picture.lists[list]), list_(list), numbers_(drawn_.sequences.size(), SIZE_MAX) {
  struct Pull {
    double places = 0, count = 1e-9;  // The sum of its items' places on the guide.
    double agreement = 0;             // Its items that run the guide's way, less the others.
  };
  std::vector<Pull> pulls;
  const auto take = [&](const ItemRows& items, double pull, bool reversed) {
    for (std::size_t t = 0; t < items[list].size(); ++t) {
      const ItemList::Row& row = drawn_.rows[items[list][t]];
      std::size_t& number = numbers_[row.sequence];
      if (number == SIZE_MAX) {
        number = sequences.size();
        sequences.push_back({drawn_.sequences[row.sequence]});
        if (!drawn_.lengths.empty())
          sequences.back() = {drawn_.sequences[row.sequence], 0, drawn_.lengths[row.sequence]};
        pulls.emplace_back();
      }
      sequences[number].low = std::min(sequences[number].low, row.coordinate);
      sequences[number].high = std::max(sequences[number].high, row.coordinate);
      if (guide == nullptr || items[guide->list_].empty()) continue;
      const std::size_t across = items[guide->list_][t];
      pulls[number].places += pull * guide->at(across);
      pulls[number].count += pull;
      if (pull == 1)
        pulls[number].agreement +=
            reversed == guide->sequences[guide->sequence_of(across)].turned ? 1 : -1;
    }
  };
  for (const Chain& chain : picture.chains)
    take(chain.kept, 1, guide != nullptr && chain.reversed[list] != chain.reversed[guide->list_]);
  for (const ItemRows& others : picture.others) take(others, 1e-3, false);

  drop_shared_ending(sequences);
  const bool roman =
      std::ranges::any_of(sequences, [](auto& drawn) { return roman_ending(drawn.name) == "II"; });
  std::vector<std::tuple<double, std::string, std::size_t>> order;
  for (std::size_t q = 0; q < sequences.size(); ++q) {
    sequences[q].turned = pulls[q].agreement < 0;
    order.emplace_back(pulls[q].places / pulls[q].count, sortable(sequences[q].name, roman), q);
  }
  std::ranges::sort(order);
  std::vector<Sequence> sorted;
  std::vector<std::size_t> renumbered(order.size());
  for (const auto& [place, key, q] : order) {
    renumbered[q] = sorted.size();
    sorted.push_back(sequences[q]);
  }
  sequences = std::move(sorted);
  for (std::size_t& number : numbers_) number = number == SIZE_MAX ? number : renumbered[number];
  lay_out();
}

void Ruler::lay_out() {
  for (const Sequence& sequence : sequences) total_ += sequence.high - sequence.low;
  const auto count = static_cast<double>(std::max<std::size_t>(sequences.size(), 1));
  const double margin = std::min(0.004 + 0.03 / count, 0.1 / count);  // Both ends together.
  per_step_ = total_ > 0 ? (1 - margin * count) / total_ : 0;
  double along = 0;
  for (Sequence& sequence : sequences) {
    sequence.from = along + (total_ > 0 ? margin : 1 / count) / 2;
    sequence.to = sequence.from + per_step_ * (sequence.high - sequence.low);
    along += 2 * (sequence.from - along) + sequence.to - sequence.from;
  }
}

std::vector<Tick> Ruler::ticks(int most) const {
  std::vector<Tick> all;
  if (total_ <= 0) return all;
  const double size = tick_unit();
  const bool are_few = sequences.size() <= 5;
  double before = 0;
  for (const Sequence& sequence : sequences) {
    const double start = are_few ? sequence.low : before;
    const double origin = are_few ? start : 0;
    before += sequence.high - sequence.low;
    for (const auto& [at, label] :
         ticks_between(origin / size, (origin + total_) / size,
                       drawn_.counts_items ? Scale::whole : Scale::number, most)) {
      const double coordinate = sequence.low + at * size - start;
      if (coordinate < sequence.low || coordinate > sequence.high) continue;
      const double place = place_on(sequence, coordinate);
      if (!all.empty() && std::abs(place - all.back().at) < 0.6 / most) all.pop_back();
      all.push_back({place, label});
    }
  }
  return all;
}

std::string Ruler::unit() const {
  return !drawn_.counts_bases ? drawn_.unit : tick_unit() < 1e6 ? "kb" : "Mb";
}

std::pair<double, std::string> Ruler::scale() const {
  if (per_step_ == 0) return {0, ""};
  const double step = std::max(round_below(0.15 / per_step_), drawn_.counts_items ? 1.0 : 0.0);
  const std::string name = !drawn_.counts_items ? drawn_.counts_bases ? unit() : ""
                           : step > 1           ? "items"
                                                : "item";
  return {step * per_step_, fmt::format("{:.12g} {}", step / tick_unit(), name)};
}

}  // namespace lcis::plot
