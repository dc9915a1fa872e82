dependencies:
  idf: ">=5.4"
  espressif/esp-tflite-micro: "^1.3.3"
