# Firmware that runs a screen's program. vfd-build(7) lists the other targets. Try it without a
# module:
#
#     cmake -B build -DVFDTOOLS_PORT=sim:module.state && cmake --build build -t all panel-flash
#     build/firmware | vfdrun --state build/module.state --model GU140X32F-D903S -
cmake_minimum_required(VERSION 3.20)
project(alarm C)
enable_testing()

find_package(vfdtools 0.1 REQUIRED)
vfdtools_add_screen(panel SOURCES panel.vfd icons.vfd GOLDEN golden/panel.png)

add_executable(firmware firmware.c)
target_link_libraries(firmware PRIVATE panel vfdtools::runtime)
