#include "io/values/short_lines.hpp"

#include "checks.hpp"

namespace {

ON_EVERY_INSTRUCTION_SET(ShortLines);

TEST_P(ShortLines, AreReadUpToTheFirstLineOfAnotherKind) {
  const std::string set = GetParam()->name;
  const bool has_vectors = set != "scalar" && set != "portable";
  Random random(1);
  const std::array others{"",    "-",  "--1", "1-", "1-2",       "1.5",       " 1",
                          "1\r", "1/", ":",   "+1", "123456789", "-12345678", "\xB1"};
  for (std::size_t round = 0; round < rounds(300U); ++round) {
    std::string text(lcis::io::ShortLines::lead, '\n');
    Sequence values(random.index(round % 10 == 0 ? 3000 : 60));
    const std::size_t widest = 1 + random.index(8);
    for (Value& value : values) {
      std::string line(1 + random.index(widest), '0');
      for (char& digit : line) digit = static_cast<char>('0' + random.index(10));
      if (line.size() > 1 && round % 2 == 0 && random.coin()) line[0] = '-';
      value = std::stoll(line);
      text += line + '\n';
    }
    const std::string rest = others[round % others.size()] + ("\n1\n" + std::string(64, '7'));
    text += rest;

    std::string_view left = std::string_view(text).substr(lcis::io::ShortLines::lead);
    Sequence read;
    lcis::io::ShortLines lines;
    for (auto some = lines.take(left); !some.empty(); some = lines.take(left))
      read.insert(read.end(), some.begin(), some.end());
    ASSERT_EQ(read, has_vectors ? values : Sequence()) << round;
    ASSERT_EQ(left, has_vectors ? rest : text.substr(lcis::io::ShortLines::lead)) << round;
  }
}

}  // namespace
