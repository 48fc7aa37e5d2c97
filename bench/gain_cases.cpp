#include "gain_cases.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>

#include "shapes.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): macOS has it in no header.

namespace bench {
namespace {

using shapes::Sequence;
using shapes::Value;

std::string name_of(const std::string& shape, std::size_t n, bool weak = false) {
  return shape + (weak ? ", weak, " : ", ") + std::to_string(n);
}

Case pair_case(std::string name, std::pair<Sequence, Sequence> inputs, bool weak) {
  return {std::move(name), [inputs = std::move(inputs), weak](lcis::Options options) {
            options.weak = weak;
            return lcis::find(inputs.first, inputs.second, options).size();
          }};
}

/// Runs a program, reads its output from a pipe, and returns the size of that.
std::size_t output_size(std::vector<std::string> words) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::runtime_error("cannot make a pipe");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  pid_t child = 0;
  int status = posix_spawn(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  std::size_t size = 0;
  std::array<char, 32768> buffer;
  for (ssize_t count = 0; (count = read(ends[0], buffer.data(), buffer.size())) > 0;)
    size += static_cast<std::size_t>(count);
  close(ends[0]);
  if (status != 0 || waitpid(child, &status, 0) != child || status != 0)
    throw std::runtime_error(words[0] + " failed");
  return size;
}

}  // namespace

Cases pair_cases() {
  Cases cases;
  for (const shapes::Shape& shape : shapes::all()) {
    for (const bool weak : {false, true})
      cases.push_back(pair_case(name_of(shape.name, 100'000, weak), shape.pair(100'000), weak));
  }
  for (const shapes::Shape& shape : shapes::ordinary())
    cases.push_back(pair_case(name_of(shape.name, 1'000'000), shape.pair(1'000'000), false));
  return cases;
}

Cases distinct_pair_cases() {
  Cases cases;
  for (const char* shape : {"permutation", "nearly-sorted"}) {
    for (const std::size_t n : {100'000U, 1'000'000U, 5'000'000U})
      cases.push_back(pair_case(name_of(shape, n), shapes::named(shape).pair(n), false));
  }
  return cases;
}

Cases tiny_cases() {
  Cases cases;
  for (const char* shape : {"permutation", "nearly-sorted", "uniform-1.5sqrt"}) {
    for (const std::size_t n : {20U, 100U, 500U}) {
      std::vector<std::pair<Sequence, Sequence>> pairs;
      for (std::size_t seed = 0; seed < 200; ++seed)
        pairs.push_back(shapes::named(shape).pair(n, seed));
      cases.push_back({name_of(shape, n), [pairs](const lcis::Options& /*options*/) {
                         std::size_t sum = 0;
                         for (const auto& [x, y] : pairs) sum += lcis::find(x, y).size();
                         return sum;
                       }});
    }
  }
  return cases;
}

Cases stream_cases() {
  Cases cases;
  const auto add = [&](const std::string& shape, std::size_t n, bool weak,
                       lcis::Algorithm algorithm) {
    cases.push_back({"stream of " + name_of(shape, n, weak) +
                         (algorithm == lcis::Algorithm::dense ? ", dense" : ""),
                     [=, inputs = shapes::named(shape).pair(n)](const lcis::Options& /*options*/) {
                       lcis::Stream stream(inputs.second, {.weak = weak, .algorithm = algorithm});
                       stream.push(inputs.first);
                       return stream.length();
                     }});
  };
  for (const char* shape :
       {"trend", "uniform-n/10", "uniform-10sqrt", "uniform-1.5sqrt", "walk", "seasons"}) {
    for (const bool weak : {false, true}) add(shape, 200'000, weak, lcis::Algorithm::automatic);
  }
  add("uniform-256", 100'000, true, lcis::Algorithm::dense);
  return cases;
}

Cases one_input_cases() {
  Cases cases;
  constexpr std::size_t n = 2'000'000;
  for (const std::string shape :
       {"permutation", "nearly-sorted", "trend", "uniform-256", "walk", "rising"}) {
    Sequence values = shapes::named(shape == "rising" ? "falling" : shape).pair(n).first;
    if (shape == "rising") std::ranges::reverse(values);
    cases.push_back(
        {"one " + name_of(shape, n), [x = std::move(values)](const lcis::Options& options) {
           return lcis::find(x, options).size();
         }});
  }
  return cases;
}

Cases wide_key_cases() {
  Cases cases;
  for (const char* shape : {"uniform-256", "seasons", "walk"}) {
    auto inputs = shapes::named(shape).pair(100'000);
    for (Sequence* side : {&inputs.first, &inputs.second}) {
      for (Value& value : *side) value *= 1'000'000'007;
    }
    cases.push_back(pair_case("wide keys, " + name_of(shape, 100'000), inputs, false));
  }
  return cases;
}

Cases batch_cases() {
  Cases cases;
  using Names = std::pair<std::string, std::string>;
  for (const auto& [own, others] :
       {Names{"nearly-sorted", "permutation"}, Names{"permutation", "permutation"},
        Names{"trend", "trend"}, Names{"walk", "walk"},
        Names{"uniform-10sqrt", "uniform-10sqrt"}}) {
    for (const std::size_t n : {200U, 1000U, 3000U}) {
      const auto sequences = std::make_shared<std::vector<Sequence>>();
      for (std::size_t seed = 2; seed < 3002; ++seed)
        sequences->push_back(shapes::named(others).pair(n, seed).second);
      const std::vector<Sequence> query{shapes::named(own).pair(n).first};
      for (const std::size_t least : {std::size_t{0}, lcis::length(query[0]) * 4 / 5}) {
        cases.push_back({"query of " + name_of(own, n) + (least > 0 ? ", min_length" : ""),
                         [=](lcis::Options options) {
                           options.min_length = least;
                           const lcis::Matrix found = lcis::pairwise(query, *sequences, options);
                           return std::reduce(found.lengths.begin(), found.lengths.end());
                         }});
      }
    }
  }
  return cases;
}

Cases list_cases() {
  Cases cases;
  shapes::Random random(1);
  for (const std::size_t count : {4U, 8U}) {
    std::vector<lcis::List<Value>> lists(count);
    for (auto& list : lists) list.ids = shapes::shuffled(30'000, random);
    cases.push_back({name_of(std::to_string(count) + " shuffled lists", 30'000),
                     [lists](const lcis::Options& options) {
                       return lcis::common_order(lists, {}, options).length;
                     }});
  }
  std::vector<lcis::List<Value>> rings(2, {.ids = shapes::shuffled(10'000, random, 0)});
  std::reverse(rings[1].ids.begin() + 3000, rings[1].ids.begin() + 7000);
  cases.push_back(
      {name_of("two rings with an inversion", 10'000), [rings](const lcis::Options& options) {
         return lcis::blocks(rings, {.circular = true}, options).length;
       }});
  std::vector<lcis::List<Value>> markers(2, {.ids = shapes::shuffled(5000, random, 0)});
  for (auto& list : markers) {
    for (const Value position : random.uniform(5000, 100))
      list.positions.push_back(static_cast<double>(position));
  }
  cases.push_back(
      {name_of("markers at 100 positions", 5000), [markers](const lcis::Options& options) {
         return lcis::blocks(markers, {}, options).length;
       }});
  std::vector<lcis::List<Value>> texts(2, {.ids = random.uniform(100'000, 50)});
  for (std::size_t edit = 0; edit < 20; ++edit) texts[1].ids[random.index(100'000)] = 0;
  cases.push_back(
      {name_of("texts with 20 edits", 100'000), [texts](const lcis::Options& options) {
         return lcis::common_order(texts, {.repeats = lcis::Repeats::all}, options).length;
       }});
  return cases;
}

Cases several_input_cases() {
  Cases cases;
  shapes::Random random(1);
  for (const auto& [count, size, alphabet] :
       {std::array<std::size_t, 3>{3, 10'000, 500}, {5, 3000, 200}, {8, 1000, 100}}) {
    std::vector<Sequence> inputs(count);
    for (Sequence& input : inputs) input = random.uniform(size, static_cast<Value>(alphabet));
    cases.push_back(
        {name_of(std::to_string(count) + " uniform inputs", size),
         [inputs](const lcis::Options& options) { return lcis::length_many(inputs, options); }});
  }
  return cases;
}

Cases reading_cases() {
  shapes::Random random(1);
  Sequence readings = shapes::shuffled(200'000, random, 0);
  for (std::size_t row = 0; row < readings.size(); ++row)
    readings[row] = 1000 * static_cast<Value>(row) + (row % 100 == 0 ? readings[row] : 0);
  const auto under = [&](const char* name, const lcis::CleanOptions& rules) {
    return Case{name_of(name, readings.size()), [readings, rules](const lcis::Options& options) {
                  return lcis::clean(readings, rules, options).length;
                }};
  };
  return {under("readings under a rate", {.max_rate = 1000}),
          under("readings under a tolerance", {.tolerance = 3000})};
}

Cases command_cases(const std::string& program, const std::string& folder) {
  Cases cases;
  auto write = [&, count = 0](const Sequence& values, const char* rest_of_line) mutable {
    const std::string path = folder + "/" + std::to_string(count++) + ".txt";
    std::ofstream file(path);
    for (const Value value : values) file << value << rest_of_line;
    return path;
  };
  const auto add = [&](const std::string& name, std::vector<std::string> words) {
    words.insert(words.begin(), program);
    cases.push_back({"command on " + name,
                     [words](const lcis::Options& /*options*/) { return output_size(words); }});
  };
  for (const shapes::Shape& shape : shapes::ordinary()) {
    const auto [x, y] = shape.pair(100'000);
    add(name_of(shape.name, 100'000), {"--format", "json", write(x, "\n"), write(y, "\n")});
  }
  for (const char* shape : {"nearly-sorted", "uniform-256"}) {
    const auto [x, y] = shapes::named(shape).pair(1'000'000);
    add(name_of(shape, 1'000'000), {"--format", "json", write(x, "\n"), write(y, "\n")});
  }
  const Sequence rising = shapes::named("nearly-sorted").pair(1'000'000).first;
  add(name_of("one nearly-sorted", 1'000'000), {"--format", "json", write(rising, "\n")});
  add(name_of("a table", 1'000'000),
      {"--column", "1", "--length", write(rising, ",2024-03-15,a few words of text,17.25\n")});
  const std::string log_line =
      ",2024-03-15T12:00:00Z,GET,https://example.org/" + std::string(120, 'p') + ",200\n";
  add(name_of("a table of long cells", 200'000),
      {"--column", "1", "--length",
       write({rising.begin(), rising.begin() + 200'000}, log_line.c_str())});
  add(name_of("a table of times", 200'000),
      {"--column", "2", "--type", "date", "--length",
       write({rising.begin(), rising.begin() + 200'000}, ",2024-03-15 12:00:00\n")});
  add("three values", {"-s", "2 3 1", "-s", "2 1 3"});
  return cases;
}

}  // namespace bench
