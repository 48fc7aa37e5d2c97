// A quick proof that a sequence has no long answer in common with a query.
//
// The query's values lie in layers, by the longest increasing subsequence that ends at each. A
// common one takes the layers in rising order, so the most layers that a sequence has in order are
// an upper bound. That is a longest common subsequence, counted with a bit for each layer as
// Allison and Dix (1986) showed. Keys with one hash count as one, which can only raise the bound.
#pragma once

#include <optional>

#include "batch/key_table.hpp"

namespace lcis::core {

class LayerScreen {
 public:
  static constexpr std::size_t width = 4;  ///< The sequences that it takes at once.

  /// There is at least one value. None if the keys lie in so many layers that it would be slow.
  static std::optional<LayerScreen> of(std::span<const QueryValue> values, Context& context);

  /// Sets to 0 only lengths that are under the options' `min_length`. It works in `levels`. Any
  /// more sequences than lengths are those of the next call.
  void rule_out(detail::KeySpans others, std::span<std::size_t> lengths,
                Buffer<std::uint64_t>& levels) const;

 private:
  /// A hash's layers within one word.
  struct Piece {
    std::uint64_t layers;
    Index word;
    Index lower;  ///< Its next piece, or 0.
  };

  /// A sequence that is still undecided.
  struct Lane {
    detail::KeySpan rest;
    detail::KeySpan ahead;  ///< Keys to fetch meanwhile, for the next call.
    std::size_t found;
    std::uint64_t* level;  ///< A bit for each layer at which the count does not rise.
    std::size_t* length;
  };

  LayerScreen(std::span<const QueryValue> values, Context& context);
  void add_piece(std::size_t hash, Index word, std::uint64_t layer);
  /// These count so many more keys of each lane.
  template <std::size_t words>
  void take_whole(std::span<Lane> lanes, std::size_t size) const;
  template <std::size_t words, class Hash>
  void take_hashed(std::span<Lane> lanes, std::size_t size, Hash hash) const;
  void take_pieces(std::span<Lane> lanes, std::size_t size) const;

  Context* context_;
  KeyHash hash_;
  std::size_t words_;
  Buffer<std::uint64_t> layers_;  // If the words are few: all of them, for each hash.
  Buffer<Piece> pieces_;          // If not: the highest piece of each hash, then the others.
};

}  // namespace lcis::core
