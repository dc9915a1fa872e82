# The shared sources lie in the project if "beatbench board firmware" wrote it, and two above it in a checkout.
set(core ${CMAKE_CURRENT_LIST_DIR}/../core)
if(NOT EXISTS ${core})
  set(core ${CMAKE_CURRENT_LIST_DIR}/../../../core)
endif()
file(GLOB shared ${core}/*.c ${core}/../stream/*.c)
idf_component_register(
  SRCS main.c tflm_runtime.cc ${shared}
  PRIV_INCLUDE_DIRS ${core} ${core}/../stream
  PRIV_REQUIRES esp_driver_uart esp_driver_usb_serial_jtag esp_timer esp_psram bootloader_support esp_app_format
                vfs esp_vfs_console)

# A fused multiply and add would round the model's inputs differently.
target_compile_options(${COMPONENT_LIB} PRIVATE -ffp-contract=off)

# Each may be given as in "idf.py -DBAUD=921600 build".
foreach(setting BAUD FRAME_CAPACITY)
  if(DEFINED ${setting})
    target_compile_definitions(${COMPONENT_LIB} PRIVATE ${setting}=${${setting}})
  endif()
endforeach()
