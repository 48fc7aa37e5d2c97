/* The C interface of lcis, for bindings. No exception crosses it. */
#ifndef LCIS_LCIS_H
#define LCIS_LCIS_H

/* NOLINTBEGIN(modernize-*) */
#include <stddef.h>
#include <stdint.h>

#include "lcis/export.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum lcis_status {
  LCIS_OK = 0,
  LCIS_INVALID_ARGUMENT = 1, /* A null pointer that is needed, or an unknown flag. */
  LCIS_NAN = 2,              /* An input holds NaN. */
  LCIS_LIMIT = 3,            /* Not enough memory, or an input is too long. */
  LCIS_INTERNAL_ERROR = 4
} lcis_status;

/* Flags combine with |. */
enum { LCIS_WEAK = 1, LCIS_DECREASING = 2, LCIS_ONE_THREAD = 4 };

/* Sets *length to the length of a longest common increasing subsequence of x[0..n) and y[0..m).
 * An input may be null if it is empty. */
LCIS_API lcis_status lcis_length_i64(const int64_t* x, size_t n, const int64_t* y, size_t m,
                                     unsigned flags, size_t* length);
LCIS_API lcis_status lcis_length_f64(const double* x, size_t n, const double* y, size_t m,
                                     unsigned flags, size_t* length);

/* Also writes one such subsequence's positions, from 0. x_indices and y_indices each need room
 * for the smaller of n and m, or may be null if not wanted. On an error nothing is written. */
LCIS_API lcis_status lcis_find_i64(const int64_t* x, size_t n, const int64_t* y, size_t m,
                                   unsigned flags, size_t* x_indices, size_t* y_indices,
                                   size_t* length);
LCIS_API lcis_status lcis_find_f64(const double* x, size_t n, const double* y, size_t m,
                                   unsigned flags, size_t* x_indices, size_t* y_indices,
                                   size_t* length);

/* Static strings: do not free them. */
LCIS_API const char* lcis_status_message(lcis_status status);
LCIS_API const char* lcis_version(void);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*) */

#endif
