/* Uses every public C name of every release, as a program of that time would. It only grows. */
#include <lcis/lcis.h>
#include <math.h>
#include <stdio.h>

#define CHECK(holds) ((holds) ? 0 : printf("program.c:%d does not hold\n", __LINE__))

int main(void) {
  const int64_t x[] = {2, 3, 1}, y[] = {2, 1, 3};
  const double z[] = {2, 2, 1, NAN};
  const unsigned flags = LCIS_WEAK | LCIS_DECREASING | LCIS_ONE_THREAD;
  size_t in_x[3], in_y[3], length = 0;
  const lcis_status status = lcis_length_i64(x, 3, y, 3, 0, &length);
  int failed = CHECK(status == LCIS_OK && length == 2);
  failed |= CHECK(lcis_find_i64(x, 3, y, 3, 0, in_x, in_y, &length) == LCIS_OK && in_y[1] == 2);
  failed |= CHECK(lcis_length_f64(z, 3, z, 3, flags, &length) == LCIS_OK && length == 3);
  failed |= CHECK(lcis_find_f64(z, 4, z, 3, 0, NULL, in_y, &length) == LCIS_NAN);
  failed |= CHECK(lcis_length_i64(NULL, 1, y, 3, 0, &length) == LCIS_INVALID_ARGUMENT);
  failed |= CHECK(*lcis_status_message(LCIS_LIMIT) != '\0' && *lcis_version() != '\0');
  /* Compiled programs hold these numbers. */
  failed |= CHECK(LCIS_OK + 10 * LCIS_INVALID_ARGUMENT + 100 * LCIS_NAN == 210);
  failed |= CHECK(LCIS_LIMIT + 10 * LCIS_INTERNAL_ERROR == 43);
  failed |= CHECK(LCIS_WEAK + 10 * LCIS_DECREASING + 100 * LCIS_ONE_THREAD == 421);
  return failed != 0;
}
