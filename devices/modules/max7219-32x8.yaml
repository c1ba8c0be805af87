# yaml-language-server: $schema=../schema.json
format: 1
name: MAX7219 32x8
summary: The FC-16 board, a chain of four LED matrices of 8 by 8.
controller: max7219
dots: 32x8
chips: {layout: side-by-side, chain: 4, input: right}
interfaces: [spi]
pinout: {1: VCC, 2: GND, 3: DIN, 4: CS, 5: CLK}
look:
  dot_size: 3 x 3 mm
  dot_pitch: 4 x 4 mm
  colours: {background: "#0A0A0A", off: "#2A2222", on: "#FF2A1A"}
sources:
  - For the wiring of the LEDs, the FC-16 type of the MD_MAX72XX library.
assumptions:
  - >-
    The board is held with its input on the right. Digit 0 is then the top row, and bit 7 a chip's
    left column. Other boards turn each matrix, and need their own `graphics` and `scan`.
  - Many vendors make this board, so compare the pinout with yours. The LEDs' size and colour are a guess.
