/* Marks the symbols that the shared library exports. */
#ifndef LCIS_EXPORT_H
#define LCIS_EXPORT_H

#if defined(_WIN32) && defined(LCIS_BUILDING_SHARED)
#define LCIS_API __declspec(dllexport)
#elif defined(_WIN32) && defined(LCIS_SHARED)
#define LCIS_API __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define LCIS_API __attribute__((visibility("default")))
#else
#define LCIS_API
#endif

#endif
