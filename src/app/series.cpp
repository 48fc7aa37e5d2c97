#include "app/series.hpp"

#include "base/search.hpp"

namespace lcis::app {

SeriesOutline::SeriesOutline(std::string name, io::KeySpan keys, Number number,
                             const std::function<std::string(std::size_t)>& spell)
    : height_(std::move(number)), series_{std::move(name), keys.size()} {
  if (keys.empty()) return;
  std::vector<std::size_t> shown;  // The lowest and the highest under each pixel.
  const std::size_t pixels = std::min(keys.size(), plot::series_pixels);
  for (std::size_t pixel = 0, begin = 0, end = 0; pixel < pixels; ++pixel, begin = end) {
    end = plot::scaled(pixel + 1, keys.size(), pixels);
    const auto index_of = [&](io::Key key) {
      return static_cast<std::size_t>(std::find(&keys[begin], keys.data() + end, key) -
                                      keys.data());
    };
    const auto [low, high] = core::extremes_of(keys.subspan(begin, end - begin));
    const auto [first, last] = std::minmax({index_of(low), index_of(high)});
    shown.push_back(first);
    if (last != first) shown.push_back(last);
  }
  const auto [low, high] = std::ranges::minmax(shown, {}, [&](std::size_t i) { return keys[i]; });
  series_.lowest = spell(low);
  series_.highest = spell(high);
  // Numbers too close for a double are spaced by their keys, as text is.
  if (!height_ || height_(high) <= height_(low)) {
    height_ = [keys, lowest = static_cast<std::uint64_t>(keys[low])](std::size_t i) {
      return static_cast<double>(static_cast<std::uint64_t>(keys[i]) - lowest);
    };
  }
  for (const std::size_t i : shown) series_.outline.push_back({i, height_(i)});
}

plot::Series SeriesOutline::with(std::span<const std::size_t> chosen) const {
  plot::Series series = series_;
  plot::visit_evenly(chosen.size(), plot::most_marks, [&](std::size_t t) {
    series.chosen.push_back({chosen[t], height_(chosen[t])});
  });
  return series;
}

}  // namespace lcis::app
