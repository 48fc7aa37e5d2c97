// What the engines have in common: steps go in, and the minimal ends move on.
#pragma once

#include <memory>

#include "engines/columns.hpp"
#include "engines/journal.hpp"

namespace lcis::core {

/// One value of X, whose rows count from 1. Only its matches in slots [first, last), and only those
/// that extend a subsequence of at least `floor` values, can matter. Engines may do more.
struct Step {
  Index row;
  Rank value;
  Index first, last;
  Index floor;
};

/// What an engine works on.
struct EngineSetup {
  const Columns& columns;
  Journal& journal;
  Context& context;
  Index longest;  ///< No length is expected to pass this.
};

/// An engine starts from the ends that another has left.
class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// Takes some of the steps, in order, and returns how many: a few milliseconds' worth.
  virtual std::size_t advance(std::span<const Step> steps) = 0;
  [[nodiscard]] virtual Index longest() const = 0;
  [[nodiscard]] virtual Ends ends() const = 0;

  std::uint64_t work = 0;
  /// What the other engine would have spent: the sparse for the threshold engine, and the reverse.
  std::uint64_t other_work = 0;
};

/// The sparse engine is in engines/kernels.hpp.
std::unique_ptr<Engine> make_threshold(const EngineSetup& setup, const Ends& start,
                                       unsigned threads);
std::unique_ptr<Engine> make_dense(const EngineSetup& setup, const Ends& start, unsigned threads);

}  // namespace lcis::core
