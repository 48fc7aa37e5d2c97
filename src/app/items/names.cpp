#include "app/items/names.hpp"

#include <set>

namespace lcis::app {
namespace {

std::string_view without_range(std::string_view name) {
  const std::size_t colon = name.rfind(':');
  const std::size_t dash = name.rfind('-');
  const bool ranged = colon != std::string_view::npos && dash != std::string_view::npos &&
                      colon > 0 && colon < dash &&
                      io::whole_number(name.substr(colon + 1, dash - colon - 1)) &&
                      io::whole_number(name.substr(dash + 1));
  return ranged ? name.substr(0, colon) : name;
}

}  // namespace

io::Buffer<double> take_line_numbers(io::Input& input, Job& job) {
  io::Texts& lines = input.columns[0].texts;
  io::Texts names(job.memory);
  io::Buffer<double> numbers(job.memory);
  for (std::size_t row = 0; row < lines.size(); ++row) {
    const std::string_view line = lines[row];
    const std::size_t end = std::min(line.find_first_not_of("0123456789"), line.size());
    const auto number = io::whole_number(line.substr(0, end));
    const bool marked = io::starts_with_any(line.substr(end), ".):");
    const std::string_view rest = line.substr(end + (marked ? 1 : 0));
    // Without a mark a number may belong to the name, unless it is just that of the line.
    if (!number || !io::starts_with_any(rest, " \t") ||
        (!marked && (*number != row + 1 || lines.size() < 3)))
      return io::Buffer<double>(job.memory);
    numbers.push_back(static_cast<double>(*number));
    names.push(io::trim(rest));
  }
  if (numbers.size() < 2) return io::Buffer<double>(job.memory);
  job.inform(
      io::phrase("took the numbers of lines such as {} for positions; {} keeps them in the names",
                 io::shown(lines[0]), io::option("list")),
      input.name);
  lines = std::move(names);
  return numbers;
}

void drop_ranges(io::Input& input, std::size_t column, Job& job) {
  io::Texts& names = input.columns[column].texts;
  const bool busco = !input.layout.header.empty() && io::fold(input.layout.header[0]) == "busco id";
  std::set<std::string_view> distinct;
  for (std::size_t row = 0; row < names.size(); ++row) distinct.insert(names[row]);
  // In another table a range may be meant, unless the bare name stands there too.
  const auto is_ranged = [&](std::string_view name) {
    return without_range(name) != name && (busco || distinct.contains(without_range(name)));
  };
  const auto first = std::ranges::find_if(distinct, is_ranged);
  if (first == distinct.end()) return;
  if (!busco)
    job.inform(
        fmt::format("took {} to lie on {}", io::shown(*first), io::shown(without_range(*first))),
        input.name);
  io::Texts bare(job.memory);
  for (std::size_t row = 0; row < names.size(); ++row)
    bare.push(is_ranged(names[row]) ? without_range(names[row]) : names[row]);
  names = std::move(bare);
}

}  // namespace lcis::app
