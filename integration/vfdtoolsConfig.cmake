# The CMake package. vfd-build(7) describes it.
#
#     find_package(vfdtools REQUIRED)
#     vfdtools_add_screen(panel SOURCES panel.vfd)
#     target_link_libraries(firmware PRIVATE panel)

if(CMAKE_VERSION VERSION_LESS 3.20)
  set(vfdtools_FOUND FALSE)
  set(vfdtools_NOT_FOUND_MESSAGE "vfdtools needs CMake 3.20 or later, for DEPFILE")
  return()
endif()
cmake_policy(VERSION 3.20...3.25)

# The tools run on the build machine, even when the firmware is for another.
get_filename_component(_vfdtools_home "${CMAKE_CURRENT_LIST_DIR}/.." REALPATH)
foreach(_vfdtools_tool vfdc vfdld vfdrun vfdflash vfddump)
  string(TOUPPER "VFDTOOLS_${_vfdtools_tool}" _vfdtools_path)
  find_program(${_vfdtools_path} ${_vfdtools_tool} PATHS "${_vfdtools_home}/../../bin"
    NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  find_program(${_vfdtools_path} ${_vfdtools_tool} NO_CMAKE_FIND_ROOT_PATH)
  if(NOT ${_vfdtools_path})
    set(vfdtools_FOUND FALSE)
    set(vfdtools_NOT_FOUND_MESSAGE "cannot find ${_vfdtools_tool}; set ${_vfdtools_path}")
    return()
  endif()
  if(NOT TARGET vfdtools::${_vfdtools_tool})
    add_executable(vfdtools::${_vfdtools_tool} IMPORTED)
    set_target_properties(vfdtools::${_vfdtools_tool} PROPERTIES
      IMPORTED_LOCATION "${${_vfdtools_path}}")
  endif()
endforeach()

# The runtime comes as source, for the firmware's own compiler.
if(NOT TARGET vfdtools::runtime)
  add_library(vfdtools::runtime INTERFACE IMPORTED)
  set_target_properties(vfdtools::runtime PROPERTIES
    INTERFACE_SOURCES "${_vfdtools_home}/runtime/vfd_runtime.c"
    INTERFACE_INCLUDE_DIRECTORIES "${_vfdtools_home}/runtime")
endif()
unset(_vfdtools_home)
unset(_vfdtools_path)

set(VFDTOOLS_PORT /dev/ttyUSB0 CACHE STRING "The port of the display module, for NAME-flash")

# Adds a rule for each source, with the remaining arguments as options, and lists the objects.
function(_vfdtools_compile result folder sources)
  set(objects)
  foreach(source IN LISTS sources)
    get_filename_component(source "${source}" ABSOLUTE)
    if(source MATCHES "\\.vfo$")
      list(APPEND objects "${source}")
      continue()
    endif()
    file(RELATIVE_PATH relative "${CMAKE_CURRENT_SOURCE_DIR}" "${source}")
    string(REPLACE "../" "__/" stem "${relative}")
    set(stem "${folder}/objects/${stem}")
    get_filename_component(parent "${stem}" DIRECTORY)
    add_custom_command(OUTPUT "${stem}.vfo"
      COMMAND "${CMAKE_COMMAND}" -E make_directory "${parent}"
      COMMAND vfdtools::vfdc ${ARGN} -MD -MF "${stem}.d" -c "${source}" -o "${stem}.vfo"
      DEPENDS "${source}" vfdtools::vfdc
      DEPFILE "${stem}.d"
      COMMENT "Compiling screen source ${relative}"
      VERBATIM)
    list(APPEND objects "${stem}.vfo")
  endforeach()
  set(${result} "${objects}" PARENT_SCOPE)
endfunction()

# The header, and the streams and programs as a library for the firmware to link.
function(_vfdtools_add_library name folder)
  get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  if(NOT "C" IN_LIST languages)
    if(NOT "CXX" IN_LIST languages)
      return()
    endif()
    set_source_files_properties("${folder}/${name}.c" PROPERTIES LANGUAGE CXX)
  endif()
  add_library(${name} STATIC EXCLUDE_FROM_ALL "${folder}/${name}.c")
  target_include_directories(${name} PUBLIC "${folder}")
  add_dependencies(${name} ${name}-image)
endfunction()

# The remaining arguments are options for vfdrun.
function(_vfdtools_add_actions name image golden)
  set(run "${VFDTOOLS_VFDRUN}" ${ARGN} "${image}")
  set(here WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  add_custom_target(${name}-flash vfdtools::vfdflash --port "${VFDTOOLS_PORT}" "${image}"
    USES_TERMINAL VERBATIM)
  add_custom_target(${name}-preview ${run} --show ${here} USES_TERMINAL VERBATIM)
  add_dependencies(${name}-flash ${name}-image)
  add_dependencies(${name}-preview ${name}-image)
  if(golden STREQUAL "")
    return()
  endif()

  get_filename_component(golden "${golden}" ABSOLUTE)
  get_filename_component(parent "${golden}" DIRECTORY)
  add_custom_target(${name}-check ${run} --strict --expect "${golden}" ${here} VERBATIM)
  add_custom_target(${name}-update-golden
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${parent}"
    COMMAND ${run} --strict --update --expect "${golden}" ${here} VERBATIM)
  add_dependencies(${name}-check ${name}-image)
  add_dependencies(${name}-update-golden ${name}-image)
  add_test(NAME ${name}-golden COMMAND ${run} --strict --expect "${golden}" ${here})
endfunction()

function(vfdtools_add_screen name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "MODEL;GOLDEN"
    "SOURCES;INCLUDE_DIRECTORIES;DEFINITIONS;OPTIONS;LINK_OPTIONS;RUN_OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "vfdtools_add_screen: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT arg_SOURCES)
    set(arg_SOURCES "${name}.vfd")
  endif()

  set(options ${arg_OPTIONS})
  if(arg_MODEL)
    list(APPEND options --model "${arg_MODEL}")
  endif()
  foreach(directory IN LISTS arg_INCLUDE_DIRECTORIES)
    get_filename_component(directory "${directory}" ABSOLUTE)
    list(APPEND options -I "${directory}")
  endforeach()
  foreach(definition IN LISTS arg_DEFINITIONS)
    list(APPEND options -D "${definition}")
  endforeach()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}.screen")
  set(stem "${folder}/${name}")
  file(MAKE_DIRECTORY "${folder}")
  _vfdtools_compile(objects "${folder}" "${arg_SOURCES}" ${options})
  set(link vfdtools::vfdld ${arg_LINK_OPTIONS} ${objects})
  add_custom_command(OUTPUT "${stem}.bin" "${stem}.map" "${stem}.c" "${stem}.h"
    COMMAND ${link} -o "${stem}.bin" --map "${stem}.map"
    COMMAND ${link} -o "${stem}.c" --format c --header "${stem}.h"
    DEPENDS ${objects} vfdtools::vfdld
    COMMENT "Linking screen ${name}"
    VERBATIM)
  add_custom_target(${name}-image ALL DEPENDS "${stem}.bin")
  set(${name}_IMAGE "${stem}.bin" PARENT_SCOPE)

  _vfdtools_add_library(${name} "${folder}")
  _vfdtools_add_actions(${name} "${stem}.bin" "${arg_GOLDEN}" ${arg_RUN_OPTIONS})
endfunction()
