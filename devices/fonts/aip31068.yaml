# yaml-language-server: $schema=../schema.json
format: 1
kind: font
extends: lc7981
name: AiP31068 ROM
summary: The English and Japanese ROM of the AiP31068L, which differs from the HD44780U's A00 in six glyphs.
sources:
  - >-
    I-CORE, AIP31068L datasheet 2012-03-A1, page 27. The bitmap was read by script. Its 192 glyphs equal
    those of the LC7981's ROM, dot for dot, and 0x10 to 0x1F and 0x80 to 0x9F are blank.
  - It differs from the HD44780U's ROM A00 at 0x37, 0x5B, 0x77, 0xAA, 0xF5 and 0xFD.
assumptions:
  - >-
    The Unicode mapping is model-labelled, and is the LC7981's. By convention 0xDF shows the degree sign,
    0xE2 the sharp s, and 0xED the pound sign.
  - No glyph was compared with a real chip.
