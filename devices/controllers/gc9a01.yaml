# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
extends: mipi-dcs
name: GC9A01
summary: GalaxyCore's TFT controller, with RAM for 240 by 240 pixels.
compatible: [GC9A01A]

sources:
  - GC9A01A datasheet, V1.0, preliminary.
  - For the start-up, Adafruit's library. TFT_eSPI and mipidsi send nearly the same values.
assumptions:
  - A display that sleeps or is off is drawn black, and so are the rows outside the partial area.
  - In 16-bit mode, the lowest of red's and blue's six bits copies the highest, so that full red is FF.
  - A pixel outside RAM is dropped and reported, and still moves the pointer.
  - The datasheet gives no times for power-on or a reset. They are taken to be those of the ST7735S and its like.
  - The datasheet speaks of a software reset, but lists no command for it. 01h is taken to work as on other chips.
  - The SS bit mirrors the picture, and leaves the order of the colours alone, as libraries that set it expect.
  - The chip's own commands work without their key, and the EXTC pin is high.
  - Bytes after the fourth of command 33h are ignored.
  - The datasheet's hold time for the select is that of a read. It is taken for writes too.
  - >-
    The start-up leaves out command 70h, as Adafruit's library does after reports of trouble. TFT_eSPI and mipidsi
    send it. The emulator shows a picture without any of the unlisted commands, and real glass may not.

settings:
  ram_height: {default: 240}

buses:
  spi:
    timing: {cycle: 10 ns, pulse: 5 ns, data_setup: 5 ns, data_hold: 5 ns, select_setup: 20 ns, select_hold: 40 ns}
  parallel:
    timing: {address_setup: ~, address_hold: ~}

instructions:
  gamma_set: ~
  write_adaptive_brightness: ~
  write_least_brightness: ~

  nop:
    source: TFT_eSPI, which sends it before a reset.
  software_reset:
    source: Adafruit's library and mipidsi, which send it if there is no reset pin.
  sleep_in: {time: 5 ms}
  sleep_out:
    time: 5 ms
    unmodelled: It must come 120 ms after sleep_in at the soonest. Drivers keep that, and the emulator does not ask.

  read_register:
    doc: Asks for the status.
    bits: 0 0 0000 1001
    fields: ~

  scroll_area:
    doc: Splits the rows of RAM into a fixed top, an area that scrolls, and the rest. mipidsi adds the rest's size, which is ignored.
    bits: [0 0 0011 0011, "1 0 TFA[15:8]", "1 0 TFA[7:0]", "1 0 VSA[15:8]", "1 0 VSA[7:0]"]
    fields:
      bottom_rows: ~
    run: {}
    effect: |
      if top_rows + scroll_rows > ram_height {
          report("undefined-state", "the two areas must fit in the rows of RAM");
      }

  display_function_control:
    doc: Sets the directions of the scan. The datasheet gives it two bytes, and elsewhere a third for the number of rows.
    bits: 0 0 1011 0110
    run:
      effect: if index == 1 { gate_flip = data >> 6; source_flip = data >> 5; }
    unmodelled: Only GS and SS have an effect.

  get_scanline:
    doc: Asks for the row that the scan has reached.
    bits: 0 0 0100 0101
    run: {}
    unmodelled: The reply is not driven, and drivers cannot read it.

  core_voltage:
    doc: Sets the core's supply.
    bits: 0 0 1010 0111
    run: {length: 1}
    unmodelled: &tone It has no effect on the picture.

  rgb_interface_control:
    doc: Sets up the video port.
    bits: 0 0 1011 0000
    run: {length: 1}
    unmodelled: *tone

  porch_control:
    doc: Sets the blank rows and clocks around a frame.
    bits: 0 0 1011 0101
    run: {length: 3}
    unmodelled: *tone

  tearing_effect_control:
    doc: Sets the polarity and the width of the TE pin's pulse.
    bits: 0 0 1011 1010
    run: {length: 1}
    unmodelled: *tone

  power_control_1:
    doc: Chooses the chip's own reference voltage, or one from outside.
    bits: 0 0 1100 0001
    run: {length: 1}
    unmodelled: *tone

  power_control_2:
    doc: Sets VREG1A, a reference of the gamma curves.
    bits: 0 0 1100 0011
    run: {length: 1}
    unmodelled: *tone

  power_control_3:
    doc: Sets VREG1B, another such reference.
    bits: 0 0 1100 0100
    run: {length: 1}
    unmodelled: *tone

  power_control_4:
    doc: Sets VREG2A, another such reference.
    bits: 0 0 1100 1001
    run: {length: 1}
    unmodelled: *tone

  frame_rate:
    doc: Sets how the drive's polarity alternates, and the frame rate. The datasheet gives it one byte, and elsewhere two.
    bits: 0 0 1110 1000
    run: {}
    unmodelled: *tone

  spi_2_data_control:
    doc: Allows a second data line.
    bits: 0 0 1110 1001
    run: {length: 1}
    unmodelled: *tone

  charge_pump_control:
    doc: Sets the boosters' clocks.
    bits: 0 0 1110 1100
    run: {length: 3}
    unmodelled: *tone

  inner_register_enable_1:
    doc: Is the first half of the key to the chip's own registers.
    bits: 0 0 1111 1110
    unmodelled: *tone

  inner_register_enable_2:
    doc: Is the second half, and must come right after the first.
    bits: 0 0 1110 1111
    unmodelled: *tone

  set_gamma_1:
    doc: Sets the first part of the gamma curve of negative frames.
    bits: 0 0 1111 0000
    run: {length: 6}
    unmodelled: *tone

  set_gamma_2:
    doc: Sets the rest of that curve.
    bits: 0 0 1111 0001
    run: {length: 6}
    unmodelled: *tone

  set_gamma_3:
    doc: Sets the first part of the gamma curve of positive frames.
    bits: 0 0 1111 0010
    run: {length: 6}
    unmodelled: *tone

  set_gamma_4:
    doc: Sets the rest of that curve.
    bits: 0 0 1111 0011
    run: {length: 6}
    unmodelled: *tone

  interface_control:
    doc: Chooses which port feeds RAM, and what clocks the scan.
    bits: 0 0 1111 0110
    run: {length: 1}
    unmodelled: *tone

  unlisted_62:
    doc: Has no known meaning.
    source: &libraries The start-ups of TFT_eSPI and mipidsi.
    bits: 0 0 0110 0010
    run: {}
    unmodelled: *tone

  unlisted_63:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 0110 0011
    run: {}
    unmodelled: *tone

  unlisted_64:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 0110 0100
    run: {}
    unmodelled: *tone

  unlisted_66:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 0110 0110
    run: {}
    unmodelled: *tone

  unlisted_67:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 0110 0111
    run: {}
    unmodelled: *tone

  unlisted_70:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 0111 0000
    run: {}
    unmodelled: *tone

  unlisted_74:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 0111 0100
    run: {}
    unmodelled: *tone

  unlisted_84:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1000 0100
    run: {}
    unmodelled: *tone

  unlisted_85:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1000 0101
    run: {}
    unmodelled: *tone

  unlisted_86:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1000 0110
    run: {}
    unmodelled: *tone

  unlisted_87:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1000 0111
    run: {}
    unmodelled: *tone

  unlisted_88:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1000 1000
    run: {}
    unmodelled: *tone

  unlisted_89:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1000 1001
    run: {}
    unmodelled: *tone

  unlisted_8a:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1000 1010
    run: {}
    unmodelled: *tone

  unlisted_8b:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1000 1011
    run: {}
    unmodelled: *tone

  unlisted_8c:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1000 1100
    run: {}
    unmodelled: *tone

  unlisted_8d:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1000 1101
    run: {}
    unmodelled: *tone

  unlisted_8e:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1000 1110
    run: {}
    unmodelled: *tone

  unlisted_8f:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1000 1111
    run: {}
    unmodelled: *tone

  unlisted_90:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1001 0000
    run: {}
    unmodelled: *tone

  unlisted_98:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1001 1000
    run: {}
    unmodelled: *tone

  unlisted_ae:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1010 1110
    run: {}
    unmodelled: *tone

  unlisted_bc:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1011 1100
    run: {}
    unmodelled: *tone

  unlisted_bd:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1011 1101
    run: {}
    unmodelled: *tone

  unlisted_be:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1011 1110
    run: {}
    unmodelled: *tone

  unlisted_cd:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1100 1101
    run: {}
    unmodelled: *tone

  unlisted_df:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1101 1111
    run: {}
    unmodelled: *tone

  unlisted_e1:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1110 0001
    run: {}
    unmodelled: *tone

  unlisted_eb:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1110 1011
    run: {}
    unmodelled: *tone

  unlisted_ed:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1110 1101
    run: {}
    unmodelled: *tone

  unlisted_ff:
    doc: Has no known meaning.
    source: *libraries
    bits: 0 0 1111 1111
    run: {}
    unmodelled: *tone

start_up:
  - reset: 10 us
  # Without the pin, the chip may be in the middle of waking.
  - wait: 120 ms
  - software_reset
  - wait: 120 ms
  - inner_register_enable_2
  - unlisted_eb: [0x14]
  - inner_register_enable_1
  - inner_register_enable_2
  - unlisted_eb: [0x14]
  - unlisted_84: [0x40]
  - unlisted_85: [0xFF]
  - unlisted_86: [0xFF]
  - unlisted_87: [0xFF]
  - unlisted_88: [0x0A]
  - unlisted_89: [0x21]
  - unlisted_8a: [0x00]
  - unlisted_8b: [0x80]
  - unlisted_8c: [0x01]
  - unlisted_8d: [0x01]
  - unlisted_8e: [0xFF]
  - unlisted_8f: [0xFF]
  - display_function_control: [0x00, 0x00]
  - unlisted_90: [0x08, 0x08, 0x08, 0x08]
  - unlisted_bd: [0x06]
  - unlisted_bc: [0x00]
  - unlisted_ff: [0x60, 0x01, 0x04]
  - power_control_2: [0x13]
  - power_control_3: [0x13]
  - power_control_4: [0x22]
  - unlisted_be: [0x11]
  - unlisted_e1: [0x10, 0x0E]
  - unlisted_df: [0x21, 0x0C, 0x02]
  - set_gamma_1: [0x45, 0x09, 0x08, 0x08, 0x26, 0x2A]
  - set_gamma_2: [0x43, 0x70, 0x72, 0x36, 0x37, 0x6F]
  - set_gamma_3: [0x45, 0x09, 0x08, 0x08, 0x26, 0x2A]
  - set_gamma_4: [0x43, 0x70, 0x72, 0x36, 0x37, 0x6F]
  - unlisted_ed: [0x1B, 0x0B]
  - unlisted_ae: [0x77]
  - unlisted_cd: [0x63]
  - frame_rate: [0x34]
  - unlisted_62: [0x18, 0x0D, 0x71, 0xED, 0x70, 0x70, 0x18, 0x0F, 0x71, 0xEF, 0x70, 0x70]
  - unlisted_63: [0x18, 0x11, 0x71, 0xF1, 0x70, 0x70, 0x18, 0x13, 0x71, 0xF3, 0x70, 0x70]
  - unlisted_64: [0x28, 0x29, 0xF1, 0x01, 0xF1, 0x00, 0x07]
  - unlisted_66: [0x3C, 0x00, 0xCD, 0x67, 0x45, 0x45, 0x10, 0x00, 0x00, 0x00]
  - unlisted_67: [0x00, 0x3C, 0x00, 0x00, 0x00, 0x01, 0x54, 0x10, 0x32, 0x98]
  - unlisted_74: [0x10, 0x85, 0x80, 0x00, 0x00, 0x4E, 0x00]
  - unlisted_98: [0x3E, 0x07]
  - pixel_format_set: {video_bits: "if colour_bits == 18 { 6 } else { 5 }", pixel_bits: "if colour_bits == 18 { 6 } else { 5 }"}
  - set_inversion: {inversion: inverted}
  - sleep_out
  - wait: 120 ms

pixels:
  scroll:
    - scroll_area: {top_rows: top + rows_above, scroll_rows: count}
    - scroll_start_address: {scroll_start: top + rows_above + line}
