// Prints the main job's answer, and fails unless every other exported entry point works too.
#include <iostream>
#include <lcis/lcis.hpp>

int main() {
  const std::vector x{2, 3, 1};
  const std::vector y{2, 1, 3};
  const lcis::Result result = lcis::find(x, y);
  std::cout << result.size() << ": " << x[result.indices[0][0]] << ' ' << x[result.indices[0][1]]
            << '\n';

  lcis::Stream stream(y);
  stream.push(x);
  auto answer = lcis::find_all(x, y).begin();
  if (*answer != result || ++answer != lcis::Answers::end() || lcis::count(x, y) != "1" ||
      stream.length() != 2 || lcis::table(x, y).size() != 3 ||
      lcis::pairwise(std::vector{x, y})(0, 1) != 2 || lcis::version().empty()) {
    return 1;
  }
  try {
    (void)lcis::common_order(std::vector<lcis::List<int>>{{.ids = x}, {.ids = {1, 1}}});
  } catch (const lcis::RepeatedId&) {
    return 0;
  }
  return 1;
}
