#include "engines/row.hpp"

namespace lcis::core {

Row::Row(const Columns& y, Context& context)
    : columns(y),
      length(y.size(), 0, context.memory()),
      floor(context.memory()),
      context_(context),
      links_(context.memory()),
      link_of_(context.memory()) {}

void Row::keep_links(std::size_t expected, std::size_t most) {
  most_links_ = std::min<std::size_t>(most, no_column);
  if (most_links_ < 2) return;
  links_.resize(std::min(expected + 1, most_links_));
  links_[0] = {0, 0};
  link_of_.resize(std::size_t{columns.size()} + 1);
  link_of_[0] = 0;
}

void Row::drop_links() {
  discard(links_);
  discard(link_of_);
}

void Row::follow_links(Index column, Buffer<Rank>& values) const {
  for (Index at = link_of_[column]; at != 0; at = links_[at].previous) {
    values.push_back(links_[at].value);
  }
}

// Mark and compact. A link only points backward, so one sweep in each direction does it.
void Row::collect(std::size_t wanted) {
  Buffer<Index> roots(context_.memory());
  Buffer<Index> moved(used_, 0, context_.memory());
  each_minimal_end([&](Rank /*value*/, Index column, Index /*length*/) {
    roots.push_back(column);
    moved[link_of_[column]] = 1;
  });
  for (Index at = used_; --at > 0;) {
    context_.poll_at(at);
    if (moved[at] != 0) moved[links_[at].previous] = 1;
  }
  moved[0] = 0;
  Index kept = 1;
  for (Index at = 1; at < used_; ++at) {
    context_.poll_at(at);
    if (moved[at] == 0) continue;
    links_[kept] = {links_[at].value, moved[links_[at].previous]};
    moved[at] = kept++;
  }
  for (const Index column : roots) link_of_[column] = moved[link_of_[column]];
  used_ = kept;
  discard(moved);

  const std::size_t needed = used_ + wanted;
  if (needed > most_links_ / 4 * 3) {
    drop_links();
  } else if (const std::size_t roomy = std::min(3 * needed, most_links_); roomy > links_.size()) {
    links_.resize(used_);
    links_.reserve(std::min(std::max(roomy, links_.capacity() / 2 * 3), most_links_));
    links_.resize(links_.capacity());
  }
}

}  // namespace lcis::core
