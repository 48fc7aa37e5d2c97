// One query against a batch of sequences at once, each in a lane of the vectors, as Rognes (2011)
// did for alignment.
//
// A pass finds, for each of the query's places, the earliest position in each sequence at which a
// common increasing subsequence of one more value can end. It visits only the places that have a
// use for that length and that some sequence has reached.
#pragma once

#include <optional>

#include "engines/lockstep_kernel.hpp"
#include "pair/key_table.hpp"

namespace lcis::core {

/// What is prepared once for the query: which of its places can follow which.
struct PlaceGraph {
  static constexpr std::size_t most_places = INT16_MAX;

  /// There is at least one place. None if they or their covers are too many.
  static std::optional<PlaceGraph> of(std::span<const Place> places, Context& context);

  KeyTable numbers;  ///< They rise with the keys.
  std::size_t key_count;
  Buffer<LockstepNode> nodes;        ///< By floor, then in the query's order.
  Buffer<std::uint16_t> floor_ends;  ///< Of the nodes with each floor.
  Buffer<std::uint16_t> covers;
};

/// The working memory of one thread.
class Lockstep {
 public:
  static constexpr std::size_t most_lanes = 64;

  /// How many sequences it takes at once. 0 on a processor without vectors.
  static std::size_t lanes();

  /// What a value of a sequence is worth spending on, or 0 if other engines would be quicker.
  static double cycles_worth(std::span<const Place> places, std::size_t query_size,
                             Context& context);

  /// It spends about `cycles` on a value, at most.
  Lockstep(const PlaceGraph& graph, double cycles, std::size_t room, Context& context);

  /// Sets the lengths, to 0 if under the least. It leaves those that would take more than its
  /// cycles or its room. Any more sequences than lengths are those of the next call.
  void operator()(detail::KeySpans others, std::span<std::size_t> lengths);

 private:
  void clear();
  bool add_layers();
  bool line_up(detail::KeySpan other, detail::KeySpan next, std::size_t lane);
  void run_passes(std::span<std::size_t> lengths, double cycles);

  const PlaceGraph* graph_;
  double cycles_;
  std::size_t room_;
  Context* context_;
  std::size_t layer_, layers_ = 0;  // See LockstepPass.
  Buffer<std::int16_t> counts_, depths_;
  Buffer<std::uint16_t> numbers_, occurrences_, ends_, live_;
};

}  // namespace lcis::core
