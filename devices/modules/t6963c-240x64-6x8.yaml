# yaml-language-server: $schema=../schema.json
format: 1
extends: t6963c-240x64
summary: The common 240x64 graphic LCD with FS tied high, which shows 40x8 characters over its dots.
characters: 40x8
cell: 6x8
settings: {stride: 40}

assumptions:
  - Many vendors make this panel. The pinout is the usual one, so compare it with your sheet.
  - The module's FS pin is the chip's FS1, and FS0 is tied low, so that FS high gives the 6x8 font.
  - The oscillator is fast enough for 60 frames a second. Drivers poll, so a slower one works too.
  - The module has at least 8 kB of RAM, and the chip is strapped for 40 columns.
  - The colours are an impression of a yellow-green panel.
