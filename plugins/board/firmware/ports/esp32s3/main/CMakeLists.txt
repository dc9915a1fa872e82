set(core ${CMAKE_CURRENT_LIST_DIR}/../../../core)
idf_component_register(
  SRCS main.c tflm_runtime.cc ${core}/frame.c ${core}/server.c
  PRIV_INCLUDE_DIRS ${core}
  PRIV_REQUIRES esp_driver_uart esp_driver_usb_serial_jtag esp_timer esp_psram bootloader_support)
