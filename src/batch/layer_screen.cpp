#include "batch/layer_screen.hpp"

#include <array>
#include <bit>

#include "base/compiler.hpp"

namespace lcis::core {
namespace {

constexpr std::size_t most_whole_words = 4;
constexpr std::size_t most_pieces_per_hash = 16;

/// Moves each rise down to the first of the key's layers since the rise before. Returns the carry,
/// which takes the next rise from a higher word.
template <class Word>
Word take_layers(Word& level, Word layers, Word carry) {
  const Word matched = level & layers;
  const Word sum = level + matched + carry;
  carry = (matched | (level & ~sum)) >> 63U;
  level = sum | (level ^ matched);
  return carry;
}

}  // namespace

LayerScreen::LayerScreen(std::span<const QueryValue> values, Context& context)
    : context_(&context),
      hash_(values),
      words_((std::ranges::max(values, {}, &QueryValue::ceiling).ceiling + 63) / 64),
      layers_(words_ <= most_whole_words ? hash_.size() * words_ : 0, context.memory()),
      pieces_(layers_.empty() ? hash_.size() : 0, context.memory()) {
  std::ranges::fill(layers_, 0);
  std::ranges::fill(pieces_, Piece{});
  for (std::size_t i = 0; i < values.size(); ++i) {
    context.poll_at(i);
    const std::size_t hash = hash_(values[i].key);
    const Index word = (values[i].ceiling - 1) / 64;
    const std::uint64_t layer = std::uint64_t{1} << (values[i].ceiling - 1) % 64;
    if (layers_.empty()) {
      add_piece(hash, word, layer);
    } else {
      layers_[hash * words_ + word] |= layer;
    }
  }
}

std::optional<LayerScreen> LayerScreen::of(std::span<const QueryValue> values, Context& context) {
  LayerScreen screen(values, context);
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

void LayerScreen::rule_out(detail::KeySpans others, std::span<std::size_t> lengths,
                           Buffer<std::uint64_t>& levels) const {
  constexpr std::array takers{&LayerScreen::take_whole<1>, &LayerScreen::take_whole<2>,
                              &LayerScreen::take_whole<3>, &LayerScreen::take_whole<4>,
                              &LayerScreen::take_pieces};
  const auto take = takers[std::min(words_ - 1, most_whole_words)];
  const std::size_t least = context_->options().min_length;
  levels.assign(lengths.size() * (words_ + 1), UINT64_MAX);
  std::array<Lane, width> lanes;
  for (std::size_t s = 0; s < lengths.size(); ++s) {
    const detail::KeySpan ahead = others[std::min(s + width, others.size() - 1)];
    lanes[s] = {others[s], ahead, 0, &levels[s * (words_ + 1)], &lengths[s]};
  }
  for (std::size_t count = lengths.size();;) {
    std::size_t shortest = 512;
    std::size_t spare = 0;  // Before so many more keys, some lane cannot be ruled out.
    for (std::size_t s = count; s-- > 0;) {
      Lane& lane = lanes[s];
      const std::size_t most = lane.found + lane.rest.size();
      if (most < least) *lane.length = 0;
      if (most < least || lane.found >= least) {
        lane = lanes[--count];
      } else {
        shortest = std::min(shortest, lane.rest.size());
        spare = std::max(spare, most - least);
      }
    }
    if (count == 0) return;
    const std::size_t size = std::min(shortest, spare + 16);
    const auto open = std::span(lanes).first(count);
    for (Lane& lane : open) lane.ahead = lane.ahead.size() < size ? lane.rest : lane.ahead;
    (this->*take)(open, size);
    for (Lane& lane : open) {
      lane.rest = lane.rest.subspan(size);
      lane.ahead = lane.ahead.subspan(size);
    }
    context_->poll();
  }
}

template <std::size_t words>
void LayerScreen::take_whole(std::span<Lane> lanes, std::size_t size) const {
  if (!hash_.is_narrow()) return take_hashed<words>(lanes, size, hash_);
  take_hashed<words>(lanes, size, [mask = hash_.size() - 1](detail::Key key) {
    return static_cast<std::size_t>(key) & mask;
  });
}

template <std::size_t words, class Hash>
void LayerScreen::take_hashed(std::span<Lane> lanes, std::size_t size, Hash hash) const {
  std::array<const detail::Key*, width> keys;
  std::array<const detail::Key*, width> ahead;
  // Two sequences share a register. Wider vectors gain little, since filling them is most of the
  // work.
  std::array<std::array<WordPair, words>, width / 2> held{};
  LCIS_UNROLL(4)
  for (std::size_t s = 0; s < width; ++s) {
    const Lane& lane = lanes[std::min(s, lanes.size() - 1)];
    keys[s] = lane.rest.data();
    ahead[s] = lane.ahead.data();
    for (std::size_t w = 0; w < words; ++w) held[s / 2][w][s % 2] = lane.level[w];
  }
  const auto take = [&](std::size_t i) {
    LCIS_UNROLL(2)
    for (std::size_t s = 0; s < width; s += 2) {
      const std::uint64_t* const first = layers_.data() + hash(keys[s][i]) * words;
      const std::uint64_t* const second = layers_.data() + hash(keys[s + 1][i]) * words;
      WordPair carry{};
      LCIS_UNROLL(4)
      for (std::size_t w = 0; w < words; ++w)
        carry = take_layers(held[s / 2][w], WordPair{first[w], second[w]}, carry);
    }
  };
  std::size_t i = 0;
  for (; i + line_keys <= size; i += line_keys) {
    LCIS_UNROLL(4)
    for (const detail::Key* const next : ahead) prefetch(next + i);
    LCIS_UNROLL(4)
    for (std::size_t k = 0; k < line_keys; ++k) take(i + k);
  }
  for (; i < size; ++i) take(i);
  const auto after = held;  // A copy, since a varying index would keep them in memory.
  for (std::size_t s = 0; s < lanes.size(); ++s) {
    lanes[s].found = 0;
    for (std::size_t w = 0; w < words; ++w) {
      lanes[s].level[w] = after[s / 2][w][s % 2];
      lanes[s].found += static_cast<std::size_t>(std::popcount(~lanes[s].level[w]));
    }
  }
}

/// A carry goes no further than the next word. If that has no rise, the count grows: too soon, it
/// may be, but it stays an upper bound.
void LayerScreen::take_pieces(std::span<Lane> lanes, std::size_t size) const {
  const KeyHash hash = hash_;
  const Piece* const pieces = pieces_.data();
  for (Lane& lane : lanes) {
    std::size_t rises = 0;
    for (const detail::Key key : lane.rest.first(size)) {
      for (const Piece* piece = pieces + hash(key);; piece = pieces + piece->lower) {
        std::uint64_t* const level_word = lane.level + piece->word;
        const std::uint64_t next =
            level_word[1] + take_layers<std::uint64_t>(level_word[0], piece->layers, 0);
        rises += next < level_word[1] ? 1 : 0;
        level_word[1] |= next;
        if (piece->lower == 0) break;
      }
    }
    lane.found += rises;
  }
}

}  // namespace lcis::core
