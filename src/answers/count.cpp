#include "answers/count.hpp"

namespace lcis::core {

std::string count_paths(const AnswerGraph& graph, Context& context) {
  constexpr std::size_t limb_digits = 18;
  constexpr std::uint64_t limb_base = 1'000'000'000'000'000'000;
  const auto width = [&](std::size_t depth) -> std::size_t {
    return graph.first_node[depth + 1] - graph.first_node[depth];
  };
  // The paths from each node of one depth, in `limbs` limbs each, the lowest first.
  std::size_t limbs = 1;
  Buffer<std::uint64_t> below(width(graph.length), 1, context.memory());
  Buffer<std::uint64_t> above(context.memory());
  for (std::size_t depth = graph.length; depth-- > 0;) {
    // A node has under 2^32 edges, so a free limb at the top takes every carry.
    const std::size_t stride = below.size() / width(depth + 1);
    above.assign(width(depth) * (limbs + 1), 0);
    bool grown = false;
    for (std::size_t n = 0; n < width(depth); ++n) {
      context.poll();
      std::uint64_t* sum = &above[n * (limbs + 1)];
      const std::size_t node = graph.first_node[depth] + n;
      for (std::size_t e = graph.first_edge[node]; e < graph.first_edge[node + 1]; ++e) {
        const std::uint64_t* paths =
            &below[(graph.edges[e] - graph.first_node[depth + 1]) * stride];
        std::uint64_t carry = 0;
        for (std::size_t l = 0; l < limbs; ++l) {
          sum[l] += paths[l] + carry;
          carry = sum[l] >= limb_base ? 1 : 0;
          sum[l] -= carry * limb_base;
        }
        sum[limbs] += carry;
      }
      grown = grown || sum[limbs] != 0;
    }
    limbs += grown ? 1 : 0;
    below.swap(above);
  }
  std::string digits = std::to_string(below[--limbs]);
  while (limbs-- > 0) {
    const std::string limb = std::to_string(below[limbs]);
    digits.append(limb_digits - limb.size(), '0').append(limb);
  }
  return digits;
}

}  // namespace lcis::core
