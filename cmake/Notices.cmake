# Gathers the copyright notices and licences of the libraries that are compiled into lcis. They are
# taken from the very copies that the build uses, into one file that is shipped with every package.

set(lcis_notices "${PROJECT_BINARY_DIR}/NOTICES")
file(WRITE "${lcis_notices}" "lcis contains code of the libraries below, each under its own licence.\n")

# Adds the library that has this header. Further arguments are its licence files, if they are known.
# Otherwise it looks beside the library's sources and where systems keep them.
function(lcis_notice name package header)
  set(files ${ARGN})
  cmake_path(GET header PARENT_PATH folder)
  if(NOT files AND header MATCHES "^/usr/include/")
    file(GLOB files "/usr/share/doc/${package}/copyright" "/usr/share/licenses/${name}*/*")
  endif()
  foreach(up . .. ../..)
    if(NOT files AND EXISTS "${folder}/${up}/CMakeLists.txt")
      file(GLOB files LIST_DIRECTORIES false "${folder}/${up}/LICENSE*")
    endif()
  endforeach()
  set(text "")
  foreach(file IN LISTS files)
    file(READ "${file}" licence)
    string(APPEND text "${licence}\n")
  endforeach()
  # Debian's files only refer to the Apache licence, which has to be passed on whole.
  if(text MATCHES "(/usr/share/common-licenses/Apache-2.0)" AND EXISTS "${CMAKE_MATCH_1}")
    file(READ "${CMAKE_MATCH_1}" licence)
    string(APPEND text "${licence}")
  endif()
  if(NOT files)  # Each of these libraries states its terms at the top of its header.
    file(READ "${header}" top LIMIT 2500)
    string(REGEX REPLACE "\n#(if|pragma|include).*" "\n" text "${top}")
  endif()
  file(APPEND "${lcis_notices}" "\n======== ${name} ========\n\n${text}")
endfunction()
