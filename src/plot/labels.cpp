#include "plot/labels.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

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

bool is_figure(char c) { return c >= '0' && c <= '9'; }
bool is_mark(char c) { return std::string_view("_.-|/ ,").find(c) != std::string_view::npos; }

/// They are whole characters, and at least one.
std::size_t bytes_that_fit(std::string_view text, double width, double size) {
  std::size_t end = 0;
  for (std::size_t next = 1; next <= text.size(); ++next) {
    if (next < text.size() && (static_cast<unsigned char>(text[next]) & 0xC0U) == 0x80) continue;
    width -= text_width(text.substr(end, next - end), size);
    if (width < 0 && end > 0) break;
    end = next;
  }
  return end;
}

/// Moves labels apart by the least that it takes.
void spread(std::vector<Label>& labels, double start, double end) {
  const auto half = [](const Label& label) {
    return (label.lies_along ? text_width(label.text) + 2 : label_size) / 2;
  };
  std::vector<double> pushed_on;
  for (double edge = start; const Label& label : labels) {
    pushed_on.push_back(std::max((label.from + label.to) / 2, edge + half(label)));
    edge = pushed_on.back() + half(label);
  }
  // The mean of pushing them on and pushing them back keeps them apart too.
  double back_edge = end;
  double on_edge = end;
  for (std::size_t t = labels.size(); t-- > 0;) {
    const double back = std::min((labels[t].from + labels[t].to) / 2, back_edge - half(labels[t]));
    const double on = std::min(pushed_on[t], on_edge - half(labels[t]));
    back_edge = back - half(labels[t]);
    on_edge = on - half(labels[t]);
    labels[t].at = (back + on) / 2;
  }
  for (double edge = start; Label & label : labels) {
    label.at = std::max(label.at, edge + half(label));
    edge = label.at + half(label);
  }
}

}  // namespace

double text_width(std::string_view text, double size) {
  double width = 0;
  for (const char c : text) {
    const auto among = [c](std::string_view some) {
      return some.find(c) != std::string_view::npos;
    };
    const auto byte = static_cast<unsigned char>(c);
    width += byte >= 0x80           ? 0.36
             : among("Iijl.,:|/ ")  ? 0.32
             : among("frt-*()")     ? 0.44
             : among("mwMW")        ? 0.97
             : c >= 'A' && c <= 'Z' ? 0.72
                                    : 0.63;
  }
  return width * size;
}

std::string cut_to(std::string_view text, double width, double size) {
  if (text_width(text, size) <= width) return std::string(text);
  return std::string(text.substr(0, bytes_that_fit(text, width - text_width("...", size), size))) +
         "...";
}

std::vector<std::string> wrapped(std::string_view text, double width, double size,
                                 std::size_t most_lines) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    if (lines.size() + 1 == most_lines) {
      lines.push_back(cut_to(text, width, size));
      break;
    }
    std::size_t end = bytes_that_fit(text, width, size);
    for (const std::string_view marks : {" ", "/_.-"}) {
      if (const std::size_t mark = text.find_last_of(marks, end - 1);
          end < text.size() && mark != std::string_view::npos && 3 * mark > end) {
        end = mark + 1;
        break;
      }
    }
    lines.emplace_back(text.substr(0, end));
    text.remove_prefix(end);
  }
  return lines;
}

std::vector<std::string> natural_keys(std::span<const std::string> names) {
  const bool roman =
      std::ranges::any_of(names, [](auto& name) { return roman_ending(name) == "II"; });
  std::vector<std::string> keys;
  for (const std::string& name : names) keys.push_back(sortable(name, roman));
  return keys;
}

void drop_shared_part(std::vector<std::string>& names, bool from_start) {
  if (names.size() < 2) return;
  const std::string model = names[names.size() / 2];
  const std::size_t distinct = std::set(names.begin(), names.end()).size();
  for (std::size_t size = model.size(); size-- > 1;) {
    const std::size_t cut = from_start ? size : model.size() - size;
    const bool starts_number =
        (is_figure(model[cut]) || cut + roman_ending(model).size() == model.size()) &&
        !is_figure(model[cut - 1]) &&
        (cut > 2 || model.size() - cut < 5);  // An accession stays whole.
    if (from_start ? !is_mark(model[cut - 1]) && !starts_number : !is_mark(model[cut])) continue;
    const std::string part = from_start ? model.substr(0, cut) : model.substr(cut);
    std::vector<std::string> shorter = names;
    std::size_t count = 0;
    for (std::string& name : shorter) {
      if (name.size() <= size || !(from_start ? name.starts_with(part) : name.ends_with(part)))
        continue;
      name.erase(from_start ? 0 : name.size() - size, size);
      ++count;
    }
    if (4 * count < 3 * names.size() || std::set(shorter.begin(), shorter.end()).size() < distinct)
      continue;
    names = std::move(shorter);
    return;
  }
}

PlacedLabels place_labels(std::vector<Label> labels, double start, double end, bool may_lie_along) {
  PlacedLabels placed;
  std::erase_if(labels, [](const Label& label) { return label.text.empty(); });
  double needed = 0;
  for (Label& label : labels) {
    constexpr double longest = 220;
    label.text = cut_to(label.text, std::max(longest, may_lie_along ? label.to - label.from : 0));
    label.lies_along = may_lie_along && text_width(label.text) <= label.to - label.from + 1;
    needed += label.lies_along ? text_width(label.text) + 2 : label_size;
  }
  if (needed > end - start) {
    for (const Label& label : labels) placed.left_over.push_back(label.text);
    std::erase_if(labels, [](const Label& label) { return label.to - label.from < label_size; });
  }
  std::vector<Label> across;
  for (Label& label : labels) {
    label.at = (label.from + label.to) / 2;
    (label.lies_along ? placed.shown : across).push_back(label);
    if (!label.lies_along) placed.depth = std::max(placed.depth, text_width(label.text) + 8);
  }
  spread(across, start, end);
  placed.shown.insert(placed.shown.end(), across.begin(), across.end());
  return placed;
}

void draw_turned_labels(Svg& svg, const PlacedLabels& labels, double y, bool are_above) {
  const double away = are_above ? -1 : 1;
  Path strokes;
  for (const Label& label : labels.shown) {
    if (label.lies_along) continue;
    strokes.move((label.from + label.to) / 2, y);
    strokes.line(label.at, y + 6 * away);
  }
  svg.stroke(strokes, colour::faint, 0.6);
  for (const Label& label : labels.shown) {
    if (label.lies_along) continue;
    svg.text(label.at + 4, y + 8 * away, label.text,
             {.colour = colour::ink,
              .size = label_size,
              .anchor = are_above ? "start" : "end",
              .turn = -90,
              .halo = are_above});
  }
}

}  // namespace lcis::plot
