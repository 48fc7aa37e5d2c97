// Tables of hits.
#include "io/formats/hits.hpp"

#include "fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  lcis::core::Budget memory(std::size_t{64} << 20U);
  io::Line line = 1;
  try {
    // A long row of orthogroups would give too many hits, so the text is not repeated.
    io::read_hits(source_of(data.ConsumeRemainingBytesAsString()), "", memory, {},
                  [&](const io::HitRow& hit) {
                    require(!hit.ids[0].empty() && !hit.ids[1].empty(), "a hit has two ids");
                    require(!hit.evalue.negative && hit.bits >= 0 && std::isfinite(hit.bits),
                            "a hit has a strength");
                    const double share = hit.share_identical().value_or(0);
                    require(share >= 0 && share <= 1, "an identity is a share");
                    require(std::exchange(line, hit.line) <= hit.line, "lines in order");
                  });
  } catch (const io::InputError&) {
  } catch (const lcis::LimitError&) {
  }
  return 0;
}
