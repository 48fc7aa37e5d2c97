#include "batch/profile.hpp"

#include "batch/kernels.hpp"

namespace lcis::core {
namespace {

constexpr Index full_byte = 255;

}  // namespace

Profile::Profile(std::span<const QueryValue> values, Context& context)
    : context_(&context),
      columns_(context.memory()),
      steps_(context.memory()),
      picks_(context.memory()),
      floors_(context.memory()),
      first_steps_(values, context.memory()) {
  lay_out(values);
}

std::optional<Profile> Profile::of(std::span<const QueryValue> values, std::size_t query_size,
                                   std::size_t room, Context& context) {
  const auto in_reach = [](const QueryValue& value) { return value.floor < full_byte; };
  if (static_cast<std::size_t>(std::ranges::count_if(values, in_reach)) > most_values)
    return std::nullopt;
  Buffer<QueryValue> near(context.memory());
  std::ranges::copy_if(values, std::back_inserter(near), in_reach);
  Profile profile(near, context);
  const double cycles = profile.plan_steps() / static_cast<double>(query_size);
  // About what the engines take for a value, which is more if values repeat. A least length spares
  // many of a profile's cycles.
  const bool favoured =
      context.options().min_length > 1 || 2 * near.size() > 3 * profile.steps_.size();
  const double most_cycles =
      std::min(30 + static_cast<double>(query_size) / 12, favoured ? 300.0 : 105.0);
  if (profile.pick_count_ > room || cycles > most_cycles) return std::nullopt;
  profile.fill_picks();
  profile.list_keys();
  return profile;
}

/// Sorts the columns, and pads them so that a value has as few segments as it can.
void Profile::lay_out(std::span<const QueryValue> values) {
  Buffer<Column> sorted(context_->memory());
  for (const QueryValue& value : values)
    sorted.push_back({value, static_cast<std::int16_t>(sorted.size())});
  const detail::Key flip = context_->options().decreasing ? -1 : 0;
  std::ranges::sort(sorted, {},
                    [flip](const Column& c) { return std::pair(c.value.key ^ flip, c.position); });
  const auto pad_to = [&](std::size_t multiple) {
    while (columns_.size() % multiple != 0) columns_.push_back({{0, UINT32_MAX, 0}, -1});
  };
  for (auto first = sorted.begin(); first != sorted.end();) {
    const auto last = std::find_if(first, sorted.end(), [&](const Column& column) {
      return column.value.key != first->value.key;
    });
    const std::size_t rest = static_cast<std::size_t>(last - first - 1) % profile_segment;
    if (columns_.size() % profile_segment + rest >= profile_segment) pad_to(profile_segment);
    columns_.insert(columns_.end(), first, last);
    first = last;
  }
  pad_to(profile_unit);
}

/// From the last column down, so that in weak order a row does not extend itself. Returns about
/// how many cycles the query's values would take.
double Profile::plan_steps() {
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    if (columns_[c].position >= 0)
      ends_[columns_[c].value.floor] = static_cast<std::uint16_t>(c + 1);
  }
  for (Index length = 1; length < ends_.size(); ++length)
    ends_[length] = std::max(ends_[length], ends_[length - 1]);
  double cycles = 0;
  for (std::size_t end = columns_.size(), first = end; end > 0; end = first) {
    first = end - 1;
    if (columns_[first].position < 0) continue;
    while (first > 0 && columns_[first - 1].position >= 0 &&
           columns_[first - 1].value.key == columns_[first].value.key)
      --first;
    for (std::size_t stop = end, start = end; stop > first; stop = start) {
      start = std::max(first, (stop - 1) / profile_segment * profile_segment);
      const std::size_t from = (context_->weak() ? start + 1 : end) / profile_unit * profile_unit;
      const std::size_t reach = ends_[std::min(full_byte, columns_[stop - 1].value.ceiling)];
      const std::size_t to =
          std::max(from, (reach + profile_unit - 1) / profile_unit * profile_unit);
      steps_.push_back(
          {static_cast<std::uint16_t>(stop - 1),
           static_cast<std::uint16_t>(((1U << (stop - start)) - 1) << start % profile_segment),
           static_cast<std::uint16_t>(from), start > first,
           static_cast<std::uint32_t>(pick_count_)});
      pick_count_ += to - from;
      cycles += static_cast<double>(end - first) * (10 + static_cast<double>(to - from) / 24);
    }
  }
  return cycles;
}

void Profile::fill_picks() {
  for (const Column& column : columns_)
    floors_.push_back(static_cast<std::uint8_t>(column.value.floor));
  picks_.resize(pick_count_ + profile_unit);
  std::ranges::fill(picks_, no_pick);
  Buffer<std::int16_t> positions(columns_.size(), context_->memory());
  std::ranges::transform(columns_, positions.begin(), &Column::position);
  std::size_t greater = 0;  // The first column with a greater value.
  for (bool more = false; const ProfileStep& step : steps_) {
    context_->poll();
    if (!std::exchange(more, step.more)) greater = step.last + 1U;
    const std::size_t width =
        (&step == &steps_.back() ? pick_count_ : (&step)[1].picks) - step.picks;
    std::uint8_t* const picks = line_aligned(picks_.data()) + step.picks;
    for (std::size_t c = step.last / profile_segment * profile_segment; c <= step.last; ++c) {
      if ((step.members >> c % profile_segment & 1) == 0) continue;
      const std::int16_t position = positions[c];
      const std::int16_t* const theirs = positions.data() + step.from;
      const auto pick = static_cast<std::uint8_t>(c % profile_segment);
      const std::size_t first =
          std::max<std::size_t>(context_->weak() ? c + 1 : greater, step.from);
      for (std::size_t t = first - step.from; t < width; ++t)
        picks[t] = theirs[t] > position ? pick : picks[t];
    }
  }
}

void Profile::list_keys() {
  for (std::size_t s = 0; s < steps_.size(); ++s) {
    if (s == 0 || !steps_[s - 1].more)
      first_steps_.add(columns_[steps_[s].last].value.key, static_cast<std::uint16_t>(s));
  }
}

std::optional<std::size_t> Profile::length(detail::KeySpan other) const {
  constexpr std::size_t most = 256;
  const std::size_t least = context_->options().min_length;
  std::array<std::uint16_t, most> rows;
  // The padding is less than the values.
  alignas(profile_unit) std::array<std::uint8_t, 2 * most_values> lengths;
  alignas(profile_unit) std::array<std::uint8_t, 2 * most_values> handed;
  std::fill_n(lengths.begin(), floors_.size(), 0);
  std::ranges::copy(floors_, handed.begin());
  Index longest = 0;
  while (!other.empty() && longest + other.size() >= least) {
    const std::size_t size = std::min({most, other.size(), longest + other.size() - least + 32});
    const std::size_t count = first_steps_.find(other.first(size), rows.data());
    other = other.subspan(size);
    longest = std::max(longest, batch_kernels().profile_rows(
                                    {steps_.data(), line_aligned(picks_.data()), ends_.data(),
                                     lengths.data(), handed.data(), rows.data(), count}));
    if (longest >= full_byte) return std::nullopt;
    context_->poll();
  }
  return longest < least ? 0 : longest;
}

}  // namespace lcis::core
