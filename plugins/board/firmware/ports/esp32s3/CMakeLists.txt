# An ESP-IDF 5.4 project. It has not yet run on hardware; the manual's firmware.md has a checklist.
cmake_minimum_required(VERSION 3.16)
set(COMPONENTS main)
include($ENV{IDF_PATH}/tools/cmake/project.cmake)
project(beatbench)
