# yaml-language-server: $schema=../schema.json
format: 1
name: AiP31068-1602
summary: A 16x2 character LCD whose controller has I2C of its own, with no backpack.
controller: aip31068
characters: 16x2
interfaces: [i2c, spi]

assumptions:
  - >-
    This stands for a kind of panel, not one vendor's part. A real one has either I2C or, with PSB
    low, SPI, and no pinout is usual.
