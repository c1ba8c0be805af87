# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
name: Sharp memory LCD
summary: The circuit on the glass of Sharp's memory LCDs of up to 255 lines, which keeps a bit in each dot.

sources:
  - Sharp LS027B7DH01 specification, LCY-1210401A. Bus times are this part's.
  - Sharp's application note on programming memory LCDs.
assumptions:
  - >-
    The specification gives no time from power-on to the first select, other than 30 µs for each of two
    latches. Drivers wait 1 ms.
  - >-
    Neither drivers nor the emulator keep the limits of 20 frames and 20 inversions of VCOM in a
    second. The emulator does not demand an inversion either.
  - A line shows only if all its dots and the 16 clocks after them have come.

warm_up: 1 ms

pins:
  blank: {name: DISP, active: low}
  straps:
    EXTMODE: "Tie it low, so that VCOM follows the commands. If it is high, pulse EXTCOMIN at 1 to 20 Hz."
    EXTCOMIN: Tie it low while EXTMODE is low.

buses:
  spi:
    modes: [0]
    pins: {clock: SCLK, data: SI, select: SCS}
    select_active: high
    trailer: xxxx xxxx # the second half of the last 16 clocks
    timing: {cycle: 500 ns, pulse: 200 ns, data_setup: 120 ns, data_hold: 190 ns, select_setup: 3 us, select_hold: 1 us}

state:
  vcom: {bits: 1, reset: 0, doc: The polarity of the common electrode.}
  gate: {bits: 8, reset: 0, doc: "The line that is being written, counted from 1."}
  filled: {bits: 8, reset: 0, internal: true, doc: The bytes of that line that have come.}

memories:
  ram:
    doc: The lines, with the leftmost dot in a byte's bit 7. On the wire and here, 1 is white.
    size: width / 8 * height
    reset: undefined
  latch:
    doc: The line that is being written.
    size: width / 8
    reset: undefined

modes:
  expects:
    doc: What the next byte of this select is.
    values: [nothing, dots, gap, address]
    reset: nothing
    decodes: true
    free: true

functions:
  begin:
    doc: Starts a select.
    body: |
      if filled > 0 { report("undefined-state", "the select before this one ended inside a line, which is lost"); }
      filled = 0;
      expects = expects::nothing;

instructions:
  update:
    doc: Starts to write a line.
    bits: [0 0 1 M1 0 xxxxx, "1 0 AG[0:7]"]
    fields:
      vcom: &vcom {symbol: M1, doc: The polarity of VCOM. Each `toggle_vcom` inverts what is sent here.}
      gate: &gate {symbol: AG, range: 1..=255, lenient: true, doc: "The line, counted from 1."}
    effect: |
      begin();
      expects = expects::dots;

  write_dots:
    doc: Eight dots of the line.
    bits: 1 0 D[7:0]
    fields:
      data: {symbol: D, doc: "The leftmost is sent first, and 1 is white."}
    requires: {expects: dots}
    effect: |
      latch[filled] = data;
      filled += 1;
      if filled == width / 8 { expects = expects::gap; }

  end_line:
    doc: Eight clocks after a line's dots, with which it starts to show.
    bits: 1 0 xxxx xxxx
    requires: {expects: gap}
    effect: |
      if gate < 1 || gate > height {
          report("undefined-address", "the glass has no such line; its address goes lowest bit first");
      } else {
          for at in 0..width / 8 { ram[(gate - 1) * (width / 8) + at] = latch[at]; }
      }
      filled = 0;
      expects = expects::address;

  next_line:
    doc: Starts to write a further line in the same select.
    bits: 1 0 AG[0:7]
    fields:
      gate: *gate
    requires: {expects: address}
    effect: expects = expects::dots;

  hold:
    doc: Sets VCOM, and keeps the picture.
    bits: 0 0 0 M1 0 xxxxx
    fields:
      vcom: *vcom
    effect: begin();

  clear_all:
    doc: Makes every dot white.
    bits: 0 0 0 M1 1 xxxxx
    fields:
      vcom: *vcom
    effect: |
      begin();
      for line in 0..height {
          for at in 0..width / 8 { ram[line * (width / 8) + at] = 0xFF; }
      }

  dummy:
    doc: Further clocks after `hold` or `clear_all`, which do nothing.
    bits: 1 0 xxxx xxxx
    requires: {expects: nothing}

# The end of a select ends every instruction.
start_up:
  - clear_all: {vcom: 0}

write: {instruction: write_dots, after: end_line, inverted: true}

graphics:
  bytes: horizontal
  first_dot: msb
  unit: width / 8
  locate:
    - update: {vcom: 0, gate: line + 1}
  wrap:
    between:
      - next_line: {gate: line + 1}

procedures:
  toggle_vcom:
    doc: >-
      Reverses the voltage across the liquid crystal, which a lasting one would harm. The calls should
      be evenly spaced. A board that pulses EXTCOMIN needs none.
    every: 1 s
    toggles: vcom
    steps:
      - hold: {vcom: 0}

scan:
  glass: dots
  dot: "!(ram[y * (width / 8) + x / 8] >> 7 - x % 8 & 1)"
