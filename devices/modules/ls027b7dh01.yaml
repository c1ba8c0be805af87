# yaml-language-server: $schema=../schema.json
format: 1
name: LS027B7DH01
summary: Sharp's 2.7 inch memory LCD, with 400 by 240 dots. A dot that is on is black.
controller: sharp-memory
dots: 400x240
interfaces: [spi]
pinout:
  1: SCLK
  2: SI
  3: SCS
  4: EXTCOMIN
  5: {name: DISP, doc: "High to show RAM, low for a white screen."}
  6: {name: VDDA, doc: Analogue supply.}
  7: VDD
  8: EXTMODE
  9: VSS
  10: {name: VSSA, doc: Analogue ground.}
look:
  outline: 62.8 x 42.82 x 1.64 mm
  active_area: 58.8 x 35.28 mm
  dot_size: 0.147 x 0.147 mm
  dot_pitch: 0.147 x 0.147 mm
  colours: {background: "#C8CCC4", on: "#1A1C1A"}
electrical:
  - {item: "Supply, VDD and VDDA", min: 4.8 V, typical: 5.0 V, max: 5.5 V}
  - {item: Input high, min: 2.7 V, typical: 3.0 V, max: VDD}
  - {item: Input low, min: 0 V, max: 0.15 V}
absolute_maximum:
  - {item: "Supply, VDD and VDDA", min: -0.3 V, max: 5.8 V}
  - {item: Operating temperature, min: -20 °C, max: 70 °C}
  - {item: Storage temperature, min: -30 °C, max: 80 °C}
sources:
  - Sharp LS027B7DH01 specification, LCY-1210401A.
assumptions:
  - The colours are a guess, and the dots are drawn with no gaps.
