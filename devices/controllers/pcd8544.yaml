# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
name: PCD8544
summary: Philips's controller for 84x48 dots on SPI, with its own LCD supply.

sources:
  - Philips PCD8544 product specification, 1999 Apr 12.
  - u8g2's driver, for the usual temperature coefficient and operating voltage, and the 4 ms that it gives a reset.
assumptions:
  - >-
    The datasheet demands a pulse on RES within 30 ms of power-on, and warns of damage without one.
    Where the driver is not given that pin, the board must make the pulse. The emulator powers on
    as if it had come. After that, start-up works in any state without the pin.
  - The datasheet gives no execution times, so the chip is taken to keep up with its fastest clock.
  - The datasheet leaves RAM undefined after a reset, so the emulator forgets it at every one.
  - SCE must be high for 100 ns between transfers. The emulator does not check that.
errata:
  - printed: Section 8.1 allows 100 ms from power-on to the reset pulse, and section 12 allows 30 ms.
    actual: The two disagree. 30 ms meets both.
    source: The same datasheet.

warm_up: 4 ms

settings:
  bias:
    doc: BS2 to BS0 after start-up. 3 gives the bias of 1/8 that suits 48 rows.
    default: 3
  temperature_coefficient:
    doc: TC1 and TC0 after start-up.
    default: 2
  initial_contrast:
    doc: VOP after start-up, 1 to 127. 0 turns the generator off, for a module with an external LCD supply.
    default: 64

pins:
  reset: {name: RES, active: low, pulse: 100 ns, needed: true} # pages 15 and 20

buses:
  spi:
    modes: [0, 3]
    pins: {clock: SCLK, data: SDIN, select: SCE, rs: D/C}
    timing:
      cycle: 250 ns
      pulse: 100 ns
      data_setup: 100 ns
      data_hold: 100 ns
      rs_setup: 100 ns
      rs_hold: 100 ns
      select_setup: 60 ns
      select_hold: 100 ns

state:
  power_down: {bits: 1, reset: 1, doc: PD}
  display_mode: {values: &display_modes [blank, all_on, normal, inverse], reset: blank, doc: D and E}
  x_address: {range: 0..=83, reset: 0, doc: The column of the next write.}
  y_address: {range: 0..=5, reset: 0, doc: The bank of the next write.}
  coefficient: {bits: 2, reset: 0, doc: TC1 and TC0}
  bias_system: {bits: 3, reset: 0, doc: BS2 to BS0}
  vop: {bits: 7, reset: 0, doc: VOP6 to VOP0}

memories:
  ddram:
    doc: Six banks of 84 bytes. A byte is a column of eight dots, with bit 0 on top.
    size: 504
    reset: undefined

modes:
  table:
    doc: The instruction set, H.
    values: &tables [basic, extended]
    reset: basic
    decodes: true
    hint: Select this instruction's set with `function_set` first.
  order:
    doc: Which way the address moves after a write, V.
    values: &orders [horizontal, vertical]
    reset: horizontal
    hint: The driver draws with horizontal addressing. Select it again with `function_set`.

instructions:
  nop:
    doc: Does nothing.
    bits: 0 0 0000 0000

  function_set:
    doc: Powers the chip up or down, and selects the addressing and the instruction set.
    bits: 0 0 0010 0 PD V H
    fields:
      power_down: {symbol: PD, doc: Stop the oscillator and the LCD supply. The bus and RAM still work.}
      addressing: {symbol: V, values: *orders, doc: Whether writes go along a bank or down a column.}
      instruction_set: {symbol: H, values: *tables, doc: The set for the instructions that follow.}
    sets: {order: addressing, table: instruction_set}

  write_data:
    doc: Writes eight dots and moves the address. The first address follows the last.
    bits: 1 0 D[7:0]
    fields:
      data: {symbol: D, doc: "A column of dots, with bit 0 on top."}
    effect: |
      ddram[y_address * 84 + x_address] = data;
      if order == order::horizontal {
          x_address = (x_address + 1) % 84;
          if x_address == 0 { y_address = (y_address + 1) % 6; }
      } else {
          y_address = (y_address + 1) % 6;
          if y_address == 0 { x_address = (x_address + 1) % 84; }
      }

  display_control:
    doc: Chooses how RAM shows. RAM keeps its contents.
    bits: 0 0 0000 1 DE1 0 DE0
    fields:
      display_mode: {symbol: DE, values: *display_modes, doc: "No dots, all dots, RAM, or RAM inverted."}
    requires: {table: basic}

  set_y_address:
    doc: Sets the bank of the next write.
    bits: 0 0 0100 0 Y[2:0]
    fields:
      y_address: {symbol: Y, range: 0..=5, doc: "A bank of eight rows, from 0 at the top."}
    requires: {table: basic}

  set_x_address:
    doc: Sets the column of the next write.
    bits: 0 0 1 X[6:0]
    fields:
      x_address: {symbol: X, range: 0..=83, doc: "A column, from 0 at the left."}
    requires: {table: basic}

  temperature_control:
    doc: Sets how fast the LCD voltage rises as the chip gets colder.
    bits: 0 0 0000 01 TC[1:0]
    fields:
      coefficient: {symbol: TC, doc: "0 to 3, for typically 1, 9, 17 or 24 mV/K."}
    requires: {table: extended}
    unmodelled: The coefficient does not change the picture.

  set_bias_system:
    doc: Sets the bias of the LCD voltages.
    bits: 0 0 0001 0 BS[2:0]
    fields:
      bias_system: {symbol: BS, doc: "0 to 7, for a bias of 1/11 to 1/4."}
    requires: {table: extended}
    unmodelled: The bias does not change the picture.

  set_vop:
    doc: Sets the LCD voltage, and so the contrast. It must stay below 8.5 V at the lowest temperature.
    bits: 0 0 1 VOP[6:0]
    fields:
      vop: {symbol: VOP, doc: 3.06 V and this many steps of 0.06 V. 0 turns the generator off.}
    requires: {table: extended}
    unmodelled: Every voltage but 0 gives the same picture.

# Every instruction is one byte and Function Set is in both sets, so this works in any state.
start_up:
  - reset: 1 us
  - wait: 1 us
  - &extended
    function_set: {power_down: 0, addressing: horizontal, instruction_set: extended}
  - set_bias_system: {bias_system: bias}
  - set_vop: {vop: initial_contrast}
  - temperature_control: {coefficient: temperature_coefficient}
  - &basic
    function_set: {power_down: 0, addressing: horizontal, instruction_set: basic}
  - display_control: {display_mode: blank}

write: {instruction: write_data}

graphics:
  bytes: vertical
  first_dot: lsb
  wrap:
    automatic: width == 84
  locate:
    - set_y_address: {y_address: line}
    - set_x_address: {x_address: column}
  show:
    - function_set: {power_down: "!on", addressing: horizontal, instruction_set: basic}
    - display_control: {display_mode: display_mode::normal}

procedures:
  set_contrast:
    doc: >-
      Sets the LCD voltage to 3.06 V and `contrast` steps of 0.06 V, and wakes a display that is
      off. 90 is the chip's limit of 8.5 V at room temperature; in the cold, less is safe.
    parameters: {contrast: 0..=90}
    steps:
      - *extended
      - set_vop: {vop: contrast}
      - *basic
  set_inverted:
    doc: Shows every dot inverted, or normally. `set_power` makes it normal again.
    parameters: {inverted: 0..=1}
    steps:
      - display_control: {display_mode: 2 + inverted}

needs:
  light:
    power_down: power_down == 0
    vop: vop != 0 || initial_contrast == 0
    display_mode: display_mode != display_mode::blank

scan:
  glass: dots
  dot: |
    if power_down || vop == 0 && initial_contrast != 0 || display_mode == display_mode::blank {
        false
    } else if display_mode == display_mode::all_on {
        true
    } else {
        (ddram[y / 8 * 84 + x] >> y % 8 & 1) ^ (display_mode == display_mode::inverse)
    }
