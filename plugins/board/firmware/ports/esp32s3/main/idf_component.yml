dependencies:
  idf: ">=5.4,<6.0"
  espressif/esp-tflite-micro: "==1.4.0"
  espressif/esp-nn: "==1.2.3"
