# yaml-language-server: $schema=../schema.json
format: 1
name: WS0010-1602
summary: A 16x2 character OLED with the WS0010, such as Winstar's WEH001602A.
controller: ws0010
font: ws0010-japanese
settings: {rom: 0}
characters: 16x2
interfaces: [parallel4, parallel8, spi]

sources:
  - Winstar WEH001602AGPP5N00001 specification (2010/04/20).
  - >-
    Modules come wired for the parallel bus. The jumpers for SPI, and its use of pin 16, are from
    "Interface Winstar OLEDs using the SPI interface" on the PICAXE forum, for the WEH001602E.
assumptions:
  - The colours are an impression of the green panel.

pinout:
  1: {name: VSS, doc: Ground}
  2: {name: VDD, doc: "Supply, 3 V or 5 V"}
  3: NC
  4: {name: RS, doc: "Low for an instruction, high for data"}
  5: {name: R/W, doc: "Low to write, high to read"}
  6: {name: E, doc: Enable; the chip takes data as it falls}
  7: DB0
  8: DB1
  9: DB2
  10: DB3
  11: DB4
  12: DB5/SCL
  13: DB6/SDO
  14: DB7/SDI
  15: NC
  16: {name: CSB, doc: Not connected until the jumpers are moved for SPI}

look:
  outline: 80.0 x 36.0 x 10.0 mm
  view_area: 66.0 x 16.0 mm
  active_area: 56.95 x 11.85 mm
  dot_size: 0.55 x 0.65 mm
  dot_pitch: 0.60 x 0.70 mm
  cell_pitch: 3.6 x 6.3 mm
  colours: {background: "#050805", off: "#0C120C", on: "#4CF05A"}

properties:
  Jumpers for SPI: Move L_PS_H to L, and the resistor of L_CS_H to JCS

electrical:
  - {item: Supply, min: 3.0 V, typical: 5.0 V, max: 5.3 V}
  - {item: Input high, min: 0.9 VDD, max: VDD}
  - {item: Input low, min: VSS, max: 0.1 VDD}
  - {item: Supply current, typical: 30 mA, condition: VDD = 5 V}

absolute_maximum:
  - {item: Supply, min: -0.3 V, max: 5.3 V}
  - {item: Input voltage, min: -0.3 V, max: VDD}
  - {item: Operating and storage temperature, min: -40 °C, max: 80 °C}
