# yaml-language-server: $schema=../schema.json
format: 1
extends: ks0108-128x64
name: KS0108 192x64
summary: The common 192x64 graphic LCD, whose two selects are a code for one of three controllers.
dots: 192x64
chips: {codes: ["00", "01", "10"]}
assumptions:
  - >-
    Many vendors make this panel, with several pinouts, some of which swap VSS and VDD. This is the
    usual one of the 128x64, so compare it with your sheet. RS is often marked D/I.
  - >-
    CS1 and CS2, in this order, are 00 for the left third, 01 for the middle and 10 for the right.
    For a module with a select for each chip, extend this one with
    `chips: {selects: [CS1, CS2, CS3], codes: ~}` and its own pinout.
  - The colours are a guess at the yellow-green variant.
