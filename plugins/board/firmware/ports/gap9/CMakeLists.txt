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

# Each may be given as in "cmake -B build -DBAUD=921600".
foreach(setting BAUD UART_ID FRAME_CAPACITY POOL_BYTES)
  if(DEFINED ${setting})
    target_compile_definitions(${TARGET_NAME} PRIVATE ${setting}=${${setting}})
  endif()
endforeach()

setupos(${TARGET_NAME})
