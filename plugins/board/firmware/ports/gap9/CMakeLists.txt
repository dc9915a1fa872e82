# A project for the GAP9 SDK. It has not yet run on hardware; the manual's firmware.md has a checklist.
cmake_minimum_required(VERSION 3.16)
set(TARGET_NAME beatbench)
include($ENV{GAP_SDK_HOME}/utils/cmake/setup.cmake)
project(${TARGET_NAME} C ASM)

# The shared sources lie in this folder if "beatbench board firmware" wrote it, and two above it in a checkout.
set(firmware ${CMAKE_CURRENT_SOURCE_DIR})
if(NOT EXISTS ${firmware}/core)
  set(firmware ${firmware}/../..)
endif()
file(GLOB shared ${firmware}/core/*.c ${firmware}/int8/*.c ${firmware}/stream/*.c)
add_executable(${TARGET_NAME} main.c ${shared})
target_include_directories(${TARGET_NAME} PRIVATE ${firmware}/core ${firmware}/int8 ${firmware}/stream)
# The options are the files' own, since the SDK's -Os follows those of the target. A fused multiply and add would round
# the scales differently, and a loop must not become a call of memmove, which the SDK lacks.
set_source_files_properties(main.c ${shared} PROPERTIES
  COMPILE_OPTIONS "-O3;-ffp-contract=off;-fno-tree-loop-distribute-patterns")
target_link_libraries(${TARGET_NAME} PRIVATE m)

# Each may be given as in "cmake -B build -DBAUD=921600".
foreach(setting BAUD UART_ID FRAME_CAPACITY POOL_BYTES)
  if(DEFINED ${setting})
    target_compile_definitions(${TARGET_NAME} PRIVATE ${setting}=${${setting}})
  endif()
endforeach()

setupos(${TARGET_NAME})
