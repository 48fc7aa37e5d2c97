// Chooses the values of an input that the picture of a subsequence shows.
#pragma once

#include "app/job.hpp"
#include "plot/series.hpp"

namespace lcis::app {

class SeriesOutline {
 public:
  using Number = std::function<double(std::size_t)>;

  /// number(i) gives a value roughly, and is empty if they are no numbers. spell(i) gives it in
  /// words. The keys and `number` must outlive this.
  SeriesOutline(std::string name, io::KeySpan keys, Number number,
                const std::function<std::string(std::size_t)>& spell);

  /// The series with the values at these indices chosen.
  [[nodiscard]] plot::Series with(std::span<const std::size_t> chosen) const;

 private:
  Number height_;
  plot::Series series_;
};

}  // namespace lcis::app
