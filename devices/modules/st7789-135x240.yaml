# yaml-language-server: $schema=../schema.json
format: 1
extends: st7789-240x240
name: ST7789 135x240
summary: The 1.14 inch IPS module, with 135 by 240 pixels, on SPI or on eight lines.
dots: 135x240
settings: {first_column: 52, first_row: 40}
