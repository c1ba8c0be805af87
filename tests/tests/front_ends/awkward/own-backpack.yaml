format: 1
extends: lcd1602
expanders:
  - extends: mcp23008
    name: Sparse
    pins: {rs: 7, enable: 6, data: [0, 1, 2, 3], backlight: ~}
