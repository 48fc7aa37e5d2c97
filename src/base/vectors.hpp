// Chooses the instruction sets that Highway compiles for. It must come before Highway's own
// headers.
//
// A folder that has vector code keeps it in a file named kernels.cpp, which Highway includes again
// for each set. Only Highway's headers are used, since loading its library would take longer than
// most runs do.
#pragma once

#include "base/compiler.hpp"
#include "base/instruction_sets.hpp"

#ifndef HWY_DISABLED_TARGETS
#define HWY_IS_DEBUG_BUILD 0
#ifdef LCIS_X86_64
// AVX-512, AVX2 and the baseline. A lower bit is a later instruction set.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | (HWY_AVX3 - 1))
#else
// The engines lay data out for vectors whose size is known to the compiler.
#define HWY_COMPILE_ONLY_STATIC
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#endif
#endif

#include <hwy/detect_targets.h>

// LCIS_EACH_SET(name) lists the address of each set's copy of a name, the best set first.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name.
#if !(HWY_TARGETS & HWY_AVX2) || HWY_STATIC_TARGET <= HWY_AVX2
#define LCIS_SET_COUNT 1
#define LCIS_EACH_SET(name) &HWY_NAMESPACE::name
#elif HWY_TARGETS & HWY_AVX3
#define LCIS_SET_COUNT 3
#define LCIS_EACH_SET(name) &N_AVX3::name, &N_AVX2::name, &HWY_NAMESPACE::name
#else  // Highway has no AVX-512 for Microsoft's compiler.
#define LCIS_SET_COUNT 2
#define LCIS_EACH_SET(name) &N_AVX2::name, &HWY_NAMESPACE::name
#endif
// NOLINTEND(bugprone-macro-parentheses)
