# yaml-language-server: $schema=../schema.json
format: 1
kind: font
extends: st7036-0a
name: ST7032 ROM 0D
summary: The standard ROM of the ST7032, with most of ASCII, katakana, accented letters and Greek capitals.
sources:
  - >-
    Sitronix, ST7032 datasheet V1.4 (2008/08/18), table A1. The bitmap was read by script, and all 256
    glyphs equal those of the ST7036's ROM 0A, dot for dot.
  - Table A2 shows which of the codes 0x00 to 0x0F are CGRAM, by the pins OPR1 and OPR2.
