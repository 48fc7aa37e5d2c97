#include "command/interpret.hpp"

#include "command/hints.hpp"
#include "io/text/strings.hpp"

namespace lcis::command {
namespace {

using app::Format;
using app::Metric;

class Interpreter : Flags {
 public:
  Interpreter(Command command, const Flags& flags) : Flags(flags), command_(command) {}

  Arguments run() && {
    take_sources();
    take_search();
    command_ == Command::clean     ? take_cleaning()
    : command_ == Command::synteny ? take_synteny()
                                   : take_items();
    take_output();
    arguments_.job = job();
    request_.reading = reading_of_each(command_, *this);
    return std::move(arguments_);
  }

 private:
  [[nodiscard]] bool lists_all() const { return has("--all") || has("--limit"); }

  [[nodiscard]] app::Job job() const {
    switch (command_) {
      case Command::table:
        return app::fill_table;
      case Command::order:
        return app::find_order;
      case Command::blocks:
        return app::find_blocks;
      case Command::moves:
        return app::find_moves;
      case Command::clean:
        return app::clean_column;
      case Command::synteny:
        return app::find_synteny;
      case Command::inspect:
        return app::inspect;
      case Command::judge:
        return app::judge;
      case Command::verify:
        return app::verify;
      case Command::pairwise:
        return app::compare_pairs;
      default:
        return has("--count") ? app::count_answers
               : lists_all()  ? app::list_answers
                              : app::find_subsequence;
    }
  }

  void take_sources() {
    std::vector<std::string> paths;
    for (const auto& [text, typed] : inputs) {
      if (!typed) paths.push_back(text);
    }
    reject_stray_words(paths);
    for (const std::string& path : all("--against")) inputs.push_back({path, false});
    request_.against = all("--against").size();
    if (inputs.empty() && command_ == Command::judge) inputs.push_back({"-", false});
    // One table holds a list for each column of positions.
    if (takes_items(command_) && inputs.size() == 1 && all("--sort-by").size() > 1)
      inputs.resize(all("--sort-by").size(), Flags::Input(inputs[0]));
    for (const auto& [text, typed] : inputs) {
      request_.sources.push_back(
          typed ? io::Source{fmt::format("-s (input {})", request_.sources.size() + 1), "",
                             std::make_shared<const std::string>(text), true}
                : source_at(text));
    }
    const std::size_t count = inputs.size() - request_.against;
    const auto require = [](bool holds, const char* message) {
      if (!holds) throw UsageError(message);
    };
    require(command_ != Command::synteny || (count > 0 && has("--hits")),
            "synteny takes one or more genomes, and after them --hits FILE");
    require(count > 0, "no input: give files, - for standard input, or -s '3 5 1 2'");
    require(command_ != Command::table || count == 2, "table takes exactly two inputs");
    require(command_ != Command::clean || count == 1, "clean takes one input");
    require(command_ != Command::judge || count == 1, "judge takes one input");
    require(!takes_items(command_) || count >= 2 || has("--lists-by"),
            "two or more lists are needed: give more inputs, --lists-by, or a --sort-by for each");
    require(command_ != Command::verify || has("--answer"), "verify needs --answer FILE");
    require(count <= 2 || !(has("--count") || lists_all()),
            "--count and --all take one or two inputs");
  }

  void take_search() {
    Options& options = request_.options;
    options.weak = has("--weak");
    options.decreasing = has("--decreasing");
    options.algorithm = once("--algorithm")
                            .choice<Algorithm>({{"auto", Algorithm::automatic},
                                                {"paper", Algorithm::paper},
                                                {"dense", Algorithm::dense},
                                                {"sparse", Algorithm::sparse},
                                                {"threshold", Algorithm::threshold}});
    if (const Value threads = once("--threads")) {
      options.threads = static_cast<unsigned>(
          std::min<std::uint64_t>(threads.whole(1, "a whole number from 1"), 4096));
    }
    if (const Value least = once("--min-length"))
      options.min_length = least.count(0, "a whole number");
    if (const Value limit = once("--memory-limit")) options.memory_limit = limit.size();
    if (const Value timeout = once("--timeout")) {
      arguments_.timeout =
          timeout.positive(*timeout.text, "a positive number of seconds").approximately();
    }
    request_.layout = once("--layout").choice<io::ContestLayout>(io::contest_layouts);
    request_.cases = has("--cases");
    request_.answer = source_at(once("--answer").string());
    request_.metric = once("--metric")
                          .choice<Metric>({{"length", Metric::length},
                                           {"similarity", Metric::similarity},
                                           {"distance", Metric::distance}});
    request_.rows = has("--rows");
    if (request_.rows && has("--column"))
      throw UsageError("--rows and --column do not go together");
  }

  void take_items() {
    OrderOptions& order = request_.order;
    BlockOptions& blocks = request_.blocks;
    order.allow_reverse = has("--allow-reverse");
    order.circular = blocks.circular = has("--circular");
    const Value repeats = once("--repeats");
    order.repeats = blocks.repeats =
        command_ == Command::moves
            ? repeats.choice<Repeats>({{"error", Repeats::error}, {"all", Repeats::all}})
            : repeats.choice<Repeats>({{"error", Repeats::error},
                                       {"drop", Repeats::drop},
                                       {"any", Repeats::any},
                                       {"each", Repeats::each},
                                       {"all", Repeats::all}});
    if (order.repeats == Repeats::all &&
        (command_ == Command::blocks || request_.sources.size() > 2 || has("--group-by") ||
         has("--match") || order.circular)) {
      throw UsageError(
          "--repeats all is for the order or the moves of two lists, without --group-by, --match "
          "or --circular");
    }
    if (const Value size = once("--min-size"))
      order.min_size = blocks.min_size = size.count(1, "a whole number from 1");
    if (const Value gap = once("--max-gap")) blocks.max_gap = gap.count(0, "a whole number");
    if (const Value match = once("--match"); match && !match.text->empty())
      request_.match = source_at(*match.text);
    for (const std::string& text : all("--sort-order"))
      request_.sort_orders.push_back(Value{"--sort-order", &text}.choice<SortOrder>(
          {{"asc", SortOrder::asc}, {"desc", SortOrder::desc}}));
    std::size_t columns = 0;
    for (const auto& [flag, column] : item_columns) {
      if (!has(flag)) continue;
      if (!has("--id"))
        throw UsageError(fmt::format("{} needs --id to name the items' column", flag));
      request_.columns.*column = ++columns;
    }
  }

  void take_cleaning() {
    app::CleanRequest& clean = request_.clean;
    for (const auto& [flag, bound] :
         {std::pair("--tolerance", &clean.tolerance), std::pair("--min-rate", &clean.min_rate),
          std::pair("--max-rate", &clean.max_rate)}) {
      if (const Value value = once(flag)) *bound = *value.text;
    }
    if (const Value cost = once("--restart"))
      clean.restart =
          *cost.text == "0" ? io::Decimal{} : cost.positive(*cost.text, "a number from 0");
    clean.strict = has("--strict");
    clean.show = once("--show").choice<app::Show>(
        {{"kept", app::Show::kept}, {"dropped", app::Show::dropped}, {"all", app::Show::all}});
    if (has("--show") && (once("--format").string() == "json" || has("--length")))
      throw UsageError(
          "--show chooses rows to print, so it goes with neither --format json nor --length");
    std::size_t columns = 0;
    if (has("--sort-by")) clean.position = ++columns;
    if (has("--weight")) clean.weight = ++columns;
    while (clean.within.size() < all("--within").size()) clean.within.push_back(++columns);
    if (columns > 0 && once("--column").string().empty())
      throw UsageError("--sort-by, --within and --weight need --column to name the values");
    if (all("--type").size() > (has("--sort-by") ? 2U : 1U))
      throw UsageError("--type is given once for the values, and may be given again for --sort-by");
  }

  void take_synteny() {
    core::SyntenyRules& rules = request_.synteny;
    for (const std::string& path : all("--hits")) request_.hits.push_back(source_at(path));
    if (const Value most = once("--evalue"))
      request_.evalue =
          *most.text == "0" ? io::Decimal{} : most.positive(*most.text, "a number from 0");
    if (const Value most = once("--expect"))
      rules.expect = std::clamp(most.positive(*most.text, "a positive number").nearest_double(),
                                1e-300, 1e300);
    if (const Value gap = once("--max-gap"))
      rules.max_gap = static_cast<core::Index>(
          std::min<std::uint64_t>(gap.whole(0, "a whole number"), 100'000'000));
    if (const Value size = once("--min-size"))
      rules.min_size = size.count(1, "a whole number from 1");
    rules.self = has("--self");
    rules.common = has("--common");
  }

  [[nodiscard]] Format format() const {
    const Value given = once("--format");
    const std::pair<std::string_view, Format> text{"text", Format::text};
    const std::pair<std::string_view, Format> json{"json", Format::json};
    const std::pair<std::string_view, Format> csv{"csv", Format::csv};
    const std::pair<std::string_view, Format> paf{"paf", Format::paf};
    switch (command_) {
      case Command::inspect:
      case Command::clean:
        return given.choice({text, json});
      case Command::blocks:
        return given.choice({text, json, csv, paf});
      case Command::synteny:
        return given.choice({text,
                             json,
                             csv,
                             {"collinearity", Format::collinearity},
                             {"anchors", Format::anchors},
                             paf});
      default:
        return given.choice({text, json, csv});
    }
  }

  void take_output() {
    request_.format = format();
    request_.length_only = has("--length");
    request_.wants_stats = has("--stats");
    if (const Value limit = once("--limit")) request_.limit = limit.whole(0, "a whole number");
    if (const Value plot = once("--plot")) {
      const std::string name = io::fold(*plot.text);
      if (name.empty() || name.ends_with(".png") || name.ends_with(".pdf") ||
          name.ends_with(".jpg")) {
        plot.reject("the name of an SVG file");
      }
      arguments_.plot = *plot.text;
      request_.wants_picture = true;
    }
    if (has("--x") && (!has("--plot") || !has("--column")))
      throw UsageError("--x goes with --plot and --column");
    if (has("--count") + lists_all() + (request_.length_only || has("--plot")) > 1) {
      throw UsageError(
          "--count and --all (or --limit) go with neither each other, --length nor --plot");
    }
  }

  Command command_;
  Arguments arguments_;
  app::Request& request_ = arguments_.request;
};

}  // namespace

Arguments interpret(Command command, const Flags& flags) {
  return Interpreter(command, flags).run();
}

}  // namespace lcis::command
