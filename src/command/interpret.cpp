#include "command/interpret.hpp"

#include <set>

namespace lcis::command {
namespace {

std::optional<Quota> quota_of(const Value& quota) {
  if (!quota) return std::nullopt;
  const std::string text = quota.text();
  const std::size_t colon = std::min(text.find(':'), text.size());
  const Quota both{io::whole_number(text.substr(0, colon)).value_or(0),
                   io::whole_number(text.substr(std::min(colon + 1, text.size()))).value_or(0)};
  if (both.first == 0 || both.second == 0)
    quota.reject("two positive whole numbers, such as 1:1 or 1:2");
  return both;
}

class Interpreter : Flags {
 public:
  explicit Interpreter(Flags flags) : Flags(std::move(flags)) {}

  Arguments interpret() && {
    arguments_.command = command;
    take_sources();
    take_search();
    take_job();
    take_output();
    request_.reading = reading_of_each(*this);
    return std::move(arguments_);
  }

 private:
  static void require(bool holds, const char* message) {
    if (!holds) throw UsageError(message);
  }
  [[nodiscard]] bool lists_all() const { return has("all") || has("limit"); }

  /// The job will be called with these after the FileJob.
  template <class Job, class... Asked>
  void choose(Job job, const Asked&... asked) {
    arguments_.perform = [=](app::FileJob& files) { return job(files, asked...); };
  }
  io::Source other_source(const std::string& path) {
    return arguments_.other_sources.emplace_back(source_at(path));
  }

  void take_sources() {
    for (const std::string& path : all("against")) inputs.push_back({path, false});
    if (inputs.empty() && command == Command::judge) inputs.push_back({"-", false});
    // One table holds a list for each column of positions.
    if (takes_items(command) && inputs.size() == 1 && all("sort_by").size() > 1)
      inputs.resize(all("sort_by").size(), Flags::Input(inputs[0]));
    for (const auto& [text, typed] : inputs) {
      request_.sources.push_back(
          typed ? io::Source{fmt::format("-s (input {})", request_.sources.size() + 1), "",
                             std::make_shared<const std::string>(text), true}
                : source_at(text));
    }
    const std::size_t count = inputs.size() - all("against").size();
    require(command != Command::synteny || (count > 0 && has("hits")),
            "synteny takes one or more genomes, and after them --hits FILE");
    require(count > 0, "no input: give files, - for standard input, or -s '3 5 1 2'");
    require(command != Command::table || count == 2, "table takes exactly two inputs");
    require(command != Command::clean || count == 1, "clean takes one input");
    require(command != Command::meter || count == 1, "meter takes one input");
    require(command != Command::judge || count == 1, "judge takes one input");
    require(!takes_items(command) || count >= 2 || has("lists_by"),
            "two or more lists are needed: give more inputs, or --lists-by, or --sort-by once for "
            "each");
    require(count <= 2 || !(has("count") || lists_all()),
            "--count and --all take one or two inputs");
  }

  void take_search() {
    Options& options = arguments_.options;
    options.weak = has("weak");
    options.decreasing = has("decreasing");
    options.algorithm = once("algorithm").choice<Algorithm>();
    options.threads = static_cast<unsigned>(std::min<std::size_t>(once("threads").count(), 4096));
    options.min_length = once("min_length").count();
    if (const Value limit = once("memory_limit")) options.memory_limit = limit.size();
    if (const Value timeout = once("timeout"))
      arguments_.timeout = timeout.positive("a positive number of seconds").approximately();
  }

  void take_job() {
    switch (command) {
      case Command::find:
        if (lists_all())
          return choose(app::list_answers, has("limit") ? once("limit").count() : UINT64_MAX);
        return choose(has("count") ? app::count_answers : app::find_subsequence);
      case Command::meter:
        return choose(app::read_meters, meter_request());
      case Command::clean:
        return choose(app::clean_column, clean_request());
      case Command::moves:
        return choose(app::find_moves, list_request(), repeats());
      case Command::order:
        return choose(app::find_order, list_request(),
                      OrderOptions{has("allow_reverse"), repeats(), has("circular"),
                                   once("min_size").count()});
      case Command::blocks:
        return choose(app::find_blocks, list_request(),
                      BlockOptions{once("min_size").count(), once("max_gap").count(), repeats(),
                                   has("circular")},
                      drawing_of(*this));
      case Command::synteny: {
        app::SyntenyRequest request = synteny_request(*this);
        for (const std::string& path : all("hits")) request.hits.push_back(other_source(path));
        return choose(app::find_synteny, request);
      }
      case Command::pairwise:
        require(!has("rows") || !has("column"), "--rows and --column do not go together");
        return choose(app::compare_pairs, app::PairsRequest{all("against").size(), has("rows"),
                                                            once("metric").choice<app::Metric>()});
      case Command::inspect:
        return choose(app::inspect);
      case Command::judge:
        return choose(app::judge, once("layout").choice<io::ContestLayout>(), has("cases"));
      case Command::verify:
        require(has("answer"), "verify needs --answer FILE");
        return choose(app::verify, other_source(once("answer").text()));
      case Command::table:
        return choose(app::fill_table);
    }
  }

  [[nodiscard]] Repeats repeats() const {
    require(
        once("repeats").text() != "all" || !(command == Command::blocks || inputs.size() > 2 ||
                                             has("group_by") || has("match") || has("circular")),
        "--repeats all is for the order or the moves of two lists, without --group-by, --match "
        "or --circular");
    return once("repeats").choice<Repeats>();
  }

  app::ListRequest list_request() {
    app::ListRequest request;
    if (const std::string match = once("match").text(); !match.empty())
      request.match = other_source(match);
    for (const std::string& text : all("sort_order"))
      request.sort_orders.push_back(value("sort_order", &text).choice<SortOrder>());
    std::size_t columns = 0;
    for (const auto& [name, column] : item_columns) {
      if (!has(name)) continue;
      if (!has("id")) throw UsageError(io::option(name) + " needs --id to name the items' column");
      request.columns.*column = ++columns;
    }
    return request;
  }

  [[nodiscard]] std::optional<app::Bound> bound(std::string_view name) const {
    return has(name) ? std::optional(app::parse_bound(name, once(name).text())) : std::nullopt;
  }

  /// In the order in which they are wanted.
  [[nodiscard]] app::ReadingColumns reading_columns() const {
    app::ReadingColumns columns;
    std::size_t last = 0;
    if (!once("sort_by").text().empty()) columns.position = ++last;
    if (has("weight")) columns.weight = ++last;
    for (const std::string& name : all("within")) {
      if (!name.empty()) columns.within.push_back(++last);
    }
    const std::set<std::string> named(all("column").begin(), all("column").end());
    while (columns.values.size() < named.size()) columns.values.push_back(++last);
    require(named.size() < 2 || !named.contains(""), "--column takes a name or a number");
    require(all("type").size() <= (has("sort_by") ? 2U : 1U),
            "--type is given once for the values, and may be given again for --sort-by");
    return columns;
  }

  [[nodiscard]] app::MeterRequest meter_request() const {
    app::MeterRequest request{reading_columns(),
                              {bound("max_rate")},
                              !has("sort_by"),
                              !has("within"),
                              once("show").chosen() != nullptr};
    if (const Value modulus = once("wraps_at")) request.rules.wraps_at = wraps_at(modulus);
    if (has("per")) request.rules.per = once("per").choice<Period>();
    require(!has("show") || (once("format").text() != "json" && !has("per")),
            "--show prints the input's rows, so it goes with neither --format json nor --per");
    return request;
  }

  [[nodiscard]] app::CleanRequest clean_request() const {
    app::CleanRequest request{reading_columns(),
                              {has("strict"), has("decreasing"), bound("tolerance"),
                               bound("min_rate"), bound("max_rate")},
                              once("show").choice<app::Show>(),
                              once("replace").choice<app::Replacement>()};
    if (const Value cost = once("restart")) request.rules.restart = cost.number();
    for (const std::string& end : all("keep"))
      (value("keep", &end).chosen()->name == "first" ? request.rules.keeps_first
                                                     : request.rules.keeps_last) = true;
    const bool prints_rows = once("format").text() != "json" && !has("length");
    require(!has("show") || prints_rows,
            "--show chooses rows to print, so it goes with neither --format json nor --length");
    require(!has("replace") || (prints_rows && request.show != app::Show::dropped),
            "--replace prints every row, so it goes with none of --show dropped, --format json and "
            "--length");
    require(request.columns.values.size() == 1 || (has("replace") && !has("plot")),
            "several --column need --replace, so that one bad cell does not cost a row, and do not "
            "go with --plot");
    require(!(has("sort_by") || has("within") || has("weight")) ||
                (has("column") && !all("column")[0].empty()),
            "--sort-by, --within and --weight need --column to name the values");
    return request;
  }

  void take_output() {
    request_.format = once("format").choice<app::Format>();
    request_.length_only = has("length");
    arguments_.wants_stats = has("stats");
    if (const Value plot = once("plot")) {
      const std::string name = io::fold(plot.text());
      if (name.empty() || name.ends_with(".png") || name.ends_with(".pdf") ||
          name.ends_with(".jpg")) {
        plot.reject("the name of an SVG file");
      }
      arguments_.plot = plot.text();
      request_.wants_picture = true;
    }
    arguments_.export_folder = once("export").text();

    require(has("plot") ||
                !(has("style") || has("draw") || (has("label") && command == Command::blocks)),
            "--style, --draw and the --label of blocks go with --plot");
    require(!has("x") || (has("plot") && has("column")), "--x goes with --plot and --column");
    require(has("count") + lists_all() + (has("length") || has("plot")) <= 1,
            "--count and --all (or --limit) go with neither each other, --length nor --plot");
  }

  Arguments arguments_;
  app::Request& request_ = arguments_.request;
};

}  // namespace

Arguments interpret(Flags flags) { return Interpreter(std::move(flags)).interpret(); }

io::Source source_at(const std::string& path) {
  return {path == "-" ? "standard input" : io::printable(path), path};
}

double wraps_at(const Value& modulus) {
  const double number = modulus.positive().nearest_double();
  if (number < 1e-50 || number > 1e50) modulus.reject("a number from 1e-50 to 1e50");
  return number;
}

app::Drawing drawing_of(const Flags& flags) {
  const auto each = [&](std::string_view name) {
    return std::vector(flags.all(name).begin(), flags.all(name).end());
  };
  return {each("label"), each("draw"), flags.once("style").choice<plot::ChainStyle>()};
}

app::SyntenyRequest synteny_request(const Flags& flags) {
  if (const Value folder = flags.once("export"); folder && folder.text().empty())
    folder.reject("a folder");
  return {{.max_gap =
               flags.has("max_gap") ? std::optional(flags.once("max_gap").count()) : std::nullopt,
           .min_size = flags.once("min_size").count(),
           .expect = std::clamp(flags.once("expect").positive().nearest_double(), 1e-300, 1e300),
           .self = flags.has("self"),
           .common = flags.has("common"),
           .quota = quota_of(flags.once("quota"))},
          {},
          flags.once("evalue").number(),
          drawing_of(flags),
          flags.has("export")};
}

}  // namespace lcis::command
