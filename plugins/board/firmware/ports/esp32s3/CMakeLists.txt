# An ESP-IDF 5.4 project. Not yet run on hardware; docs/firmware.md has the checklist.
cmake_minimum_required(VERSION 3.16)
set(COMPONENTS main)
include($ENV{IDF_PATH}/tools/cmake/project.cmake)
project(beatbench)
