# yaml-language-server: $schema=../schema.json
format: 1
name: SSD1680 122x250
summary: The 2.13 inch e-paper module, with 122 by 250 dots, on SPI.
controller: ssd1680
dots: 122x250
interfaces: [spi]
settings: {full_ms: "if red { 15000 } else { 1600 }", partial_ms: 460}
sources:
  - For the gates, the first byte and the times of a refresh on the GDEY0213B74, GxEPD2.
assumptions:
  - Many vendors make this module, with connectors of their own, so no pinout is given.
  - "The glass is a GDEY0213B74. Some libraries start a DEPG0213BN at `first_column: 8`, and it is slower."
  - With red, a refresh is taken to last 15 s.
