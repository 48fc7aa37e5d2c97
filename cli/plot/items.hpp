// The pictures of `order` and `blocks`, as SVG.
#pragma once

#include "items/report.hpp"

namespace lcis::cli {

/// So few items can each be named.
inline constexpr std::size_t few_items = 60;

std::string plot_slopes(const Lists& lists, const CommonOrder& order, std::string_view title);

struct Drawing {
  struct Chain {
    const ItemRows* kept;
    const std::vector<bool>* reversed;
  };

  std::string title;
  std::string_view chain_word, others_word;  ///< For the key.
  std::vector<Chain> chains{};               ///< The longest first.
  std::vector<const ItemRows*> others{};
};

/// A dot plot for two lists, and ribbons for more.
std::string plot_chains(const Lists& lists, const Drawing& drawing);

}  // namespace lcis::cli
