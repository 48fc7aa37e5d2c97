// The job of finding the fewest steps that turn one list into another.
#include "app/items/files.hpp"

namespace lcis::app {
namespace {

constexpr std::array<std::string_view, 3> step_names{"remove", "insert", "move"};

std::string_view name_of(const MoveStep& step) {
  return step_names[static_cast<std::size_t>(step.op)];
}

std::string_view id_of(const ListFiles& lists, const MoveStep& step) {
  return lists.id(step.op == MoveStep::Op::remove ? 0 : 1, step.item);
}

void write_text(Output& out, const ListFiles& lists, const Moves& found, bool with_places) {
  out << headline(found);
  if (lists.weights) out << ", weighing " << lists.weights->text(found.weight);
  out << '\n';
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

void write_json(Output& out, const ListFiles& lists, const Moves& found) {
  out << "{\"length\":" << found.length << ",\"removed\":" << found.removed
      << ",\"inserted\":" << found.inserted << ",\"moved\":" << found.moved;
  if (lists.weights) out << ",\"weight\":" << lists.weights->text(found.weight);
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

void write_csv(Output& out, const ListFiles& lists, const Moves& found) {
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

void require_whole_rows(const ListFiles& lists) {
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

}  // namespace

Writer find_moves(FileJob& job, const ListRequest& request, Repeats repeats) {
  const auto lists = std::make_shared<const ListFiles>(job, request);
  if (lists->size() != 2)
    throw UsageError(fmt::format("moves takes two lists, and there are {}", lists->size()));
  require_whole_rows(*lists);
  Moves found = solve_moves(*lists, repeats, job);
  if (job.request.wants_picture)
    job.picture = picture_of(*lists, found, Detail::whole, job.picture_width);
  if (job.request.length_only) return job.length_writer(found.length);
  return [lists, repeats, found = std::move(found), format = job.request.format](Output& out) {
    // Where ids repeat, a name alone does not say which copy is meant.
    if (format == Format::text) return write_text(out, *lists, found, repeats == Repeats::all);
    format == Format::json ? write_json(out, *lists, found) : write_csv(out, *lists, found);
  };
}

}  // namespace lcis::app
