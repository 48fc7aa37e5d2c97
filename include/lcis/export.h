/* Marks the symbols that the shared library exports. */
#ifndef LCIS_EXPORT_H
#define LCIS_EXPORT_H

#if defined(__GNUC__)
#define LCIS_API __attribute__((visibility("default")))
#else
#define LCIS_API
#endif

#endif
