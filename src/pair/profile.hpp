// A query made ready to meet many sequences, as Rognes and Seeberg (2000) did for alignment.
//
// A table says, for each of the query's values, which later and greater ones it leads to. A row
// then costs a look-up and a shuffle for each vector of those (engines/profile_kernel.hpp). A
// least length leaves out most columns, and of the rest those too far ahead to be reached in time.
#pragma once

#include <optional>

#include "engines/profile_kernel.hpp"
#include "pair/key_table.hpp"

namespace lcis::core {

class Profile {
 public:
  static constexpr std::size_t most_places = 8192;

  /// It needs vectors. None if its table would take over `room` bytes, or other engines would be
  /// quicker.
  static std::optional<Profile> of(std::span<const Place> places, std::size_t query_size,
                                   std::size_t room, Context& context);

  /// The length, or 0 if it is under the least. None if it is too long for a byte.
  [[nodiscard]] std::optional<std::size_t> length(detail::KeySpan other) const;

 private:
  struct Column {
    Place place;
    std::int16_t position;  ///< -1 for padding.
  };

  Profile(std::span<const Place> places, Context& context);
  void lay_out(std::span<const Place> places);
  double plan_steps();
  void fill_picks();
  void list_keys();

  Context* context_;
  Buffer<Column> columns_;
  Buffer<ProfileStep> steps_;
  std::size_t pick_count_ = 0;
  std::array<std::uint16_t, 257> ends_{};
  Buffer<std::uint8_t> picks_, floors_;
  KeyTable first_steps_;
};

}  // namespace lcis::core
