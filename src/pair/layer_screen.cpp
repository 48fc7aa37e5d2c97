#include "pair/layer_screen.hpp"

#include <array>
#include <bit>

namespace lcis::core {
namespace {

constexpr std::size_t most_whole_words = 4;
constexpr std::size_t most_pieces_per_hash = 16;

/// Moves each rise down to the first of the key's layers since the rise before. Returns the carry,
/// which takes the next rise from a higher word.
std::uint64_t take_layers(std::uint64_t& level, std::uint64_t layers, std::uint64_t carry) {
  const std::uint64_t matched = level & layers;
  const std::uint64_t sum = level + matched + carry;
  carry = (matched | (level & ~sum)) >> 63U;
  level = sum | (level ^ matched);
  return carry;
}

}  // namespace

LayerScreen::LayerScreen(std::span<const Place> places, Context& context)
    : context_(&context),
      hash_(places),
      words_((std::ranges::max(places, {}, &Place::ceiling).ceiling + 63) / 64),
      layers_(words_ <= most_whole_words ? hash_.size() * words_ : 0, context.memory()),
      pieces_(layers_.empty() ? hash_.size() : 0, context.memory()) {
  std::ranges::fill(layers_, 0);
  std::ranges::fill(pieces_, Piece{});
  for (std::size_t i = 0; i < places.size(); ++i) {
    context.poll_at(i);
    const std::size_t hash = hash_(places[i].key);
    const Index word = (places[i].ceiling - 1) / 64;
    const std::uint64_t layer = std::uint64_t{1} << (places[i].ceiling - 1) % 64;
    if (layers_.empty()) {
      add_piece(hash, word, layer);
    } else {
      layers_[hash * words_ + word] |= layer;
    }
  }
}

std::optional<LayerScreen> LayerScreen::of(std::span<const Place> places, Context& context) {
  LayerScreen screen(places, context);
  if (screen.pieces_.empty()) return screen;
  const auto highest = std::span(screen.pieces_).first(screen.hash_.size());
  const auto used = std::ranges::count_if(highest, [](const Piece& p) { return p.layers != 0; });
  if (screen.pieces_.size() - highest.size() >
      most_pieces_per_hash * static_cast<std::size_t>(used))
    return std::nullopt;
  return screen;
}

/// A hash's pieces stay in falling order, so that a key does not extend itself.
void LayerScreen::add_piece(std::size_t hash, Index word, std::uint64_t layer) {
  std::size_t at = hash;
  while (pieces_[at].word > word && pieces_[at].lower != 0) at = pieces_[at].lower;
  const auto added = static_cast<Index>(pieces_.size());
  const Piece found = pieces_[at];
  if (found.layers == 0) {
    pieces_[at].word = word;
  } else if (found.word < word) {
    pieces_.push_back(found);
    pieces_[at] = {0, word, added};
  } else if (found.word > word) {
    pieces_.push_back({0, word, 0});
    at = pieces_[at].lower = added;
  }
  pieces_[at].layers |= layer;
}

bool LayerScreen::may_reach(detail::KeySpan other, Buffer<std::uint64_t>& level) const {
  constexpr std::array takers{&LayerScreen::take_whole<1>, &LayerScreen::take_whole<2>,
                              &LayerScreen::take_whole<3>, &LayerScreen::take_whole<4>,
                              &LayerScreen::take_pieces};
  const auto take = takers[std::min(words_ - 1, most_whole_words)];
  const std::size_t least = context_->options().min_length;
  if (other.size() < least) return false;
  level.assign(words_ + 1, UINT64_MAX);
  for (std::size_t found = 0; found < least;) {
    if (found + other.size() < least) return false;
    // To the first point at which too few keys may be left.
    const std::size_t size =
        std::min({std::size_t{512}, other.size(), found + other.size() - least + 16});
    found += (this->*take)(other.first(size), level.data());
    other = other.subspan(size);
    context_->poll();
  }
  return true;
}

template <std::size_t words>
std::size_t LayerScreen::take_whole(detail::KeySpan keys, std::uint64_t* level) const {
  std::array<std::uint64_t, words> held;  // In registers.
  std::copy_n(level, words, held.begin());
  const KeyHash hash = hash_;
#pragma GCC unroll 8
  for (const detail::Key key : keys) {
    const std::uint64_t* const own = layers_.data() + hash(key) * words;
    std::uint64_t carry = 0;
#pragma GCC unroll 4
    for (std::size_t w = 0; w < words; ++w) carry = take_layers(held[w], own[w], carry);
  }
  int rises = 0;
#pragma GCC unroll 4
  for (std::size_t w = 0; w < words; ++w) {
    rises += std::popcount(level[w]) - std::popcount(held[w]);
    level[w] = held[w];
  }
  return static_cast<std::size_t>(rises);
}

/// A carry goes no further than the next word. If that has no rise, the count grows: too soon, it
/// may be, but it stays an upper bound.
std::size_t LayerScreen::take_pieces(detail::KeySpan keys, std::uint64_t* level) const {
  std::size_t rises = 0;
  const KeyHash hash = hash_;
  const Piece* const pieces = pieces_.data();
  for (const detail::Key key : keys) {
    for (const Piece* piece = pieces + hash(key);; piece = pieces + piece->lower) {
      std::uint64_t* const own = level + piece->word;
      const std::uint64_t next = own[1] + take_layers(own[0], piece->layers, 0);
      rises += next < own[1] ? 1 : 0;
      own[1] |= next;
      if (piece->lower == 0) break;
    }
  }
  return rises;
}

}  // namespace lcis::core
