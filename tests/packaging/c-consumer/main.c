#include <lcis/lcis.h>
#include <stdio.h>

int main(void) {
  const int64_t x[] = {2, 3, 1};
  const int64_t y[] = {2, 1, 3};
  size_t in_x[3];
  size_t length = 0;
  const lcis_status status = lcis_find_i64(x, 3, y, 3, 0, in_x, NULL, &length);
  if (status != LCIS_OK) {
    fprintf(stderr, "%s\n", lcis_status_message(status));
    return 1;
  }
  printf("%zu: %d %d\n", length, (int)x[in_x[0]], (int)x[in_x[1]]);
  return 0;
}
