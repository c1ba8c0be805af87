# A made-up text controller with two cells at an address, a header on SPI, and no control byte on I2C.
format: 1
name: Made-up words
characters: 4x2
interfaces: [spi, i2c]

controller:
  name: Quill
  font:
    width: 5
    glyphs:
      - from: 0x20
        chars: [" ", "?", H, I]
        dots: |
          ..... ####. #...# #####
          ..... ...#. ##### ..#..
          ..... .#... #...# #####
    fallback:
      width: 5
      glyphs:
        - from: 0
          chars: [" ", L]
          dots: |
            ..... #....
            ..... #....
            ..... #####
  buses:
    spi:
      modes: [3]
      pins: {clock: SCLK, data: SID, select: CS}
      header: 1111 0 RS RW x
      word: 00 D[7:4] 0000 D[3:0] 00
      timing: {cycle: 500 ns}
    i2c: {addresses: [0x30], max_clock: 400 kHz}
  state:
    pointer: {bits: 3, reset: 0}
  memories:
    ram: {size: 8, reset: 0x20}
  instructions:
    set_word:
      bits: 0 0 1000 00 A[1:0]
      fields: {pair: {symbol: A}}
      effect: pointer = 2 * pair;
    write_code:
      bits: 1 0 D[7:0]
      fields: {data: {symbol: D}}
      effect: ram[pointer] = data; pointer += 1;
  start_up: [set_word: {pair: 0}]
  write: {instruction: write_code}
  text:
    unit: 2
    row_address: row * 4
    locate: [set_word: {pair: address / 2}]
  scan:
    glass: characters
    code: ram[address]
    dot: rom_dot(ram[address], x, y)
