# yaml-language-server: $schema=../schema.json
format: 1
extends: ssd1680-122x250
name: SSD1680 128x296
summary: The 2.9 inch e-paper module, with 128 by 296 dots, on SPI.
dots: 128x296
settings: {full_ms: "if red { 15000 } else { 3200 }"}
sources:
  - For the gates, the first byte and the times of a refresh on the GDEM029T94, GxEPD2.
assumptions:
  - Many vendors make this module, with connectors of their own, so no pinout is given.
  - The glass is a GDEM029T94, with its waveforms in the chip. A DEPG0290BS is slower.
  - With red, a refresh is taken to last 15 s.
