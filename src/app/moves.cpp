// The job of finding the fewest steps that turn one list into another.
#include "lcis/moves.hpp"

#include "app/items/advice.hpp"

namespace lcis::app {
namespace {

constexpr std::array<std::string_view, 3> step_names{"remove", "insert", "move"};

std::string_view name_of(const MoveStep& step) {
  return step_names[static_cast<std::size_t>(step.op)];
}

std::string_view id_of(const Lists& lists, const MoveStep& step) {
  return lists.id(step.op == MoveStep::Op::remove ? 0 : 1, step.item);
}

std::string headline(const Moves& found) {
  return fmt::format("{} moved, {} inserted, {} removed; {} {}", found.moved, found.inserted,
                     found.removed, io::counted(found.length, "item"),
                     found.length == 1 ? "stays" : "stay");
}

void write_text(Output& out, const Lists& lists, const Moves& found) {
  out << headline(found);
  if (lists.columns.weight != 0) out << ", weighing " << lists.weight_text(found.weight);
  out << '\n';
  // Where ids repeat, a name alone does not say which copy is meant.
  const bool with_places = lists.run.request.order.repeats == Repeats::all;
  for (const MoveStep& step : found.steps) {
    (out << name_of(step) << ' ').text(id_of(lists, step), Format::text);
    if (step.after) {
      (out << " after ").text(lists.id(1, *step.after), Format::text);
    } else if (step.to) {
      out << (step.from ? " to the start" : " at the start");
    }
    if (with_places) {
      out << " (";
      if (step.from) out << "from place " << *step.from + 1 << (step.to ? " " : "");
      if (step.to) out << "to place " << *step.to + 1;
      out << ')';
    }
    out << '\n';
  }
}

void write_json(Output& out, const Lists& lists, const Moves& found) {
  out << "{\"length\":" << found.length << ",\"removed\":" << found.removed
      << ",\"inserted\":" << found.inserted << ",\"moved\":" << found.moved;
  if (lists.columns.weight != 0) out << ",\"weight\":" << lists.weight_text(found.weight);
  out << ",\"steps\":";
  out.array(found.steps.size(), [&](std::size_t t) {
    const MoveStep& step = found.steps[t];
    (out << R"({"op":")" << name_of(step) << R"(","id":)").text(id_of(lists, step), Format::json);
    if (step.from) out << ",\"from\":" << *step.from;
    if (step.to) {
      out << ",\"to\":" << *step.to << ",\"after\":";
      step.after ? out.text(lists.id(1, *step.after), Format::json) : void(out << "null");
    }
    out << '}';
  });
  out << "}\n";
}

void write_csv(Output& out, const Lists& lists, const Moves& found) {
  out << "op,id,from,to,after\n";
  for (const MoveStep& step : found.steps) {
    (out << name_of(step) << ',').text(id_of(lists, step), Format::csv);
    for (const auto& index : {step.from, step.to}) {
      out << ',';
      if (index) out << *index;
    }
    out << ',';
    if (step.after) out.text(lists.id(1, *step.after), Format::csv);
    out << '\n';
  }
}

std::string draw_moves(const Lists& lists, const Moves& found) {
  std::vector<Rows> staying(2);
  std::vector<Rows> moved(2);
  std::array has_step{std::vector<bool>(lists.input(0).size()),
                      std::vector<bool>(lists.input(1).size())};
  for (const MoveStep& step : found.steps) {
    has_step[step.op == MoveStep::Op::remove ? 0 : 1][step.item] = true;
    if (step.op != MoveStep::Op::move) continue;
    has_step[0][step.origin] = true;
    moved[0].push_back(step.origin);
    moved[1].push_back(step.item);
  }
  for (const std::size_t s : {0U, 1U}) {
    for (std::size_t row = 0; row < has_step[s].size(); ++row) {
      if (!has_step[s][row]) staying[s].push_back(row);
    }
    std::ranges::stable_sort(staying[s], {}, [&](std::size_t row) { return lists.place(s, row); });
  }
  plot::Items picture{headline(found), "group", "moved", lists.as_drawn()};
  if (found.length + found.moved > 0) {
    picture.chains.push_back({staying, {false, false}});
    picture.others.emplace_back(moved);
  }
  return plot::draw_order(picture, false, lists.run.tooltips());
}

void require_whole_rows(const Lists& lists) {
  for (std::size_t s = 0; s < lists.size(); ++s) {
    const io::Input& input = lists.input(s);
    for (const io::Column& column : input.columns) {
      if (column.gaps.empty()) continue;
      throw io::InputError(
          input.name, input.lines[column.gaps[0]],
          fmt::format("{} has no {}, so its step cannot be told",
                      io::shown(lists.id(s, column.gaps[0])),
                      column.heading.empty() ? "position or weight" : io::shown(column.heading)));
    }
  }
}

Writer solve_moves(Run& run) {
  const Request& request = run.request;
  const auto lists = std::make_shared<const Lists>(run);
  if (lists->size() != 2)
    throw UsageError(fmt::format("moves takes two lists, and there are {}", lists->size()));
  require_whole_rows(*lists);
  Moves found = lists->solve(
      [&](const auto& views, const Options& options) {
        return moves(views[0], views[1], {request.order.repeats}, options);
      },
      fmt::format("use {} to let any copy stand for any other", io::option("repeats", "all")));
  advise_on_items(*lists, {found.length + found.moved, 0, 0, 0});
  if (request.wants_picture) run.outcome.picture = draw_moves(*lists, found);
  if (request.length_only)
    return figure_writer("length", std::to_string(found.length), request.format);
  return [lists, found = std::move(found), format = request.format](Output& out) {
    if (format == Format::text) return write_text(out, *lists, found);
    format == Format::json ? write_json(out, *lists, found) : write_csv(out, *lists, found);
  };
}

}  // namespace

Outcome find_moves(const Request& request, const Listener& listener) {
  return outcome_of(request, listener, solve_moves);
}

}  // namespace lcis::app
