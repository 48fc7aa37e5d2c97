// A quick proof that a sequence has no long answer in common with a query.
//
// The query's values lie in layers, by the longest increasing subsequence that ends at each. A
// common one takes the layers in rising order, so the most layers that a sequence has in order are
// an upper bound. That is a longest common subsequence, counted with a bit for each layer as
// Allison and Dix (1986) showed. Keys with one hash count as one, which can only raise the bound.
#pragma once

#include <optional>

#include "pair/places.hpp"

namespace lcis::core {

class LayerScreen {
 public:
  /// There is at least one place. None if the keys lie in so many layers that it would be slow.
  static std::optional<LayerScreen> of(std::span<const Place> places, Context& context);

  /// False only if the answer is shorter than the options' `min_length`. It works in `level`,
  /// with a bit for each layer at which the count does not rise.
  [[nodiscard]] bool may_reach(detail::KeySpan other, Buffer<std::uint64_t>& level) const;

 private:
  /// A hash's layers within one word.
  struct Piece {
    std::uint64_t layers;
    Index word;
    Index lower;  ///< Its next piece, or 0.
  };

  LayerScreen(std::span<const Place> places, Context& context);
  void add_piece(std::size_t hash, Index word, std::uint64_t layer);
  /// These return by how much the count grows.
  template <std::size_t words>
  std::size_t take_whole(detail::KeySpan keys, std::uint64_t* level) const;
  std::size_t take_pieces(detail::KeySpan keys, std::uint64_t* level) const;

  Context* context_;
  KeyHash hash_;
  std::size_t words_;
  Buffer<std::uint64_t> layers_;  // If the words are few: all of them, for each hash.
  Buffer<Piece> pieces_;          // If not: the highest piece of each hash, then the others.
};

}  // namespace lcis::core
