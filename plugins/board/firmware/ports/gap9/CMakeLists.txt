# A project for the GAP9 SDK. Not yet run on hardware; docs/firmware.md has the checklist.
cmake_minimum_required(VERSION 3.16)
set(TARGET_NAME beatbench)
include($ENV{GAP_SDK_HOME}/utils/cmake/setup.cmake)
project(${TARGET_NAME} C ASM)

set(firmware ${CMAKE_CURRENT_SOURCE_DIR}/../..)
file(GLOB shared ${firmware}/core/*.c ${firmware}/int8/*.c ${firmware}/stream/*.c)
add_executable(${TARGET_NAME} main.c ${shared})
target_include_directories(${TARGET_NAME} PRIVATE ${firmware}/core ${firmware}/int8 ${firmware}/stream)
# A fused multiply and add would round the scales differently.
target_compile_options(${TARGET_NAME} PRIVATE -O3 -ffp-contract=off)
target_link_libraries(${TARGET_NAME} PRIVATE m)
setupos(${TARGET_NAME})
