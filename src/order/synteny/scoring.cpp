// The score of a chain is the logarithm of how much likelier its steps are in a true block than by
// chance. In a true block, the next anchor is taken to lie at each further gene with the same
// probability. By chance, each cell holds a hit with the probability that the density gives.
//
// The logarithm and its inverse are written out, so that every platform finds the same blocks and
// the command need not load another library as it starts.
#include <cmath>
#include <numbers>

#include "order/synteny/anchors.hpp"

namespace lcis::core {
namespace {

double logarithm(double number) {
  int exponent = 0;
  const double fraction = std::frexp(number, &exponent);
  const double ratio = (fraction - 1) / (fraction + 1);
  double sum = 0;
  for (int n = 31; n > 0; n -= 2) sum = sum * ratio * ratio + 1.0 / n;
  return 2 * ratio * sum + exponent * std::numbers::ln2;
}

double exponential(double power) {
  if (power < -700) return 0;
  const int twos = static_cast<int>(power / std::numbers::ln2);
  double sum = 1;
  for (int n = 18; n > 0; --n) sum = 1 + sum * (power - twos * std::numbers::ln2) / n;
  return std::ldexp(sum, twos);
}

}  // namespace

Scoring::Scoring(std::span<const double> densities, double least_next) {
  // Where hits are dense, only close neighbours can tell a block from chance.
  const double root = exponential(logarithm(std::ranges::max(densities)) / 2);
  const double next = std::clamp(tuning::dense_next_anchor * root, least_next, 0.9);
  anchor = logarithm(next);
  for (const double density : densities) anchor += logarithm(next / density);
  skip = -logarithm(1 - next);
}

double expectation(double score, double starts) {
  return exponential(logarithm(std::max(starts, 1.0)) - score);
}

double least_score(double expect) {
  double score = 0.5;
  while (expectation(score + 0.5, 2) > expect) score += 0.5;
  return score;
}

}  // namespace lcis::core
