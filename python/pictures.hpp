// The functions with which lcis/_picture.py draws.
#pragma once

#include <nanobind/nanobind.h>

namespace binding {

void define_pictures(nanobind::module_& module);

}  // namespace binding
