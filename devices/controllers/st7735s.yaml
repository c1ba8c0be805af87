# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
extends: mipi-dcs
name: ST7735S
summary: Sitronix's TFT controller, with RAM for up to 132 by 162 pixels.

sources:
  - Sitronix ST7735S datasheet, V1.1.
  - For the values of the start-up, Adafruit's library and TFT_eSPI, which agree.
assumptions:
  - A display that sleeps or is off is drawn black, and so are the rows outside the partial area.
  - >-
    In 16-bit mode, the lowest of red's and blue's six bits copies the highest, so that full red is FF. The
    datasheet widens pixels by a table that is random after reset, but the libraries above do not load it.
  - A pixel outside RAM is dropped and reported, and still moves the pointer.
  - The EXTC pin is high, so that the chip's own commands work.
  - >-
    The frame rates, supplies and gamma curves are those that libraries send to the ST7735R and the ST7735S alike.
    A module's maker may give better ones.

# The GM pins choose 132 by 162, 132 by 132, or 128 by 160.
settings:
  ram_width: {default: 132}
  ram_height: {default: 162}

buses:
  spi:
    timing: {cycle: 66 ns, pulse: 15 ns, data_setup: 10 ns, data_hold: 10 ns, select_setup: 45 ns, select_hold: 45 ns}
  parallel:
    timing: {address_setup: ~}

instructions:
  memory_write_continue: ~
  set_tear_scanline: ~
  write_brightness: ~
  write_backlight_control: ~
  write_adaptive_brightness: ~
  write_least_brightness: ~

  colour_set:
    doc: Sets the table that widens 12-bit and 16-bit pixels.
    bits: 0 0 0010 1101
    run: {length: 128}
    unmodelled: &tone It has no effect on the picture.

  memory_read:
    doc: Asks for the window's pixels.
    bits: 0 0 0010 1110
    run: {}
    unmodelled: The reply is not driven, and drivers cannot read it.

  frame_rate_normal:
    doc: Sets the frame rate in normal mode.
    bits: 0 0 1011 0001
    run: {length: 3}
    unmodelled: *tone

  frame_rate_idle:
    doc: Sets the frame rate in idle mode.
    bits: 0 0 1011 0010
    run: {length: 3}
    unmodelled: *tone

  frame_rate_partial:
    doc: Sets the frame rate in partial mode.
    bits: 0 0 1011 0011
    run: {length: 6}
    unmodelled: *tone

  inversion_control:
    doc: Chooses how the drive's polarity alternates in each of those modes.
    bits: 0 0 1011 0100
    run: {length: 1}
    unmodelled: *tone

  unlisted_b6:
    doc: Is sent as on the ST7735B, where it sets the timing of the outputs.
    source: The start-ups for the ST7735B in Adafruit's library and in TFT_eSPI.
    bits: 0 0 1011 0110
    run: {}
    unmodelled: *tone

  power_control_1:
    doc: Sets the analogue supply and the references of the gamma curves.
    bits: 0 0 1100 0000
    run: {length: 3}
    unmodelled: *tone

  power_control_2:
    doc: Sets the gates' high and low voltages.
    bits: 0 0 1100 0001
    run: {length: 1}
    unmodelled: *tone

  power_control_3:
    doc: Sets the amplifiers' current and the boosters' clocks in normal mode.
    bits: 0 0 1100 0010
    run: {length: 2}
    unmodelled: *tone

  power_control_4:
    doc: Sets them in idle mode.
    bits: 0 0 1100 0011
    run: {length: 2}
    unmodelled: *tone

  power_control_5:
    doc: Sets them in partial mode.
    bits: 0 0 1100 0100
    run: {length: 2}
    unmodelled: *tone

  vcom_control:
    doc: Sets the common voltage with one byte. Start-ups for the ST7735B send two.
    bits: 0 0 1100 0101
    run: {}
    unmodelled: *tone

  vcom_offset:
    doc: Shifts the common voltage.
    bits: 0 0 1100 0111
    run: {length: 1}
    unmodelled: *tone

  write_id_2:
    doc: Sets the second byte of the module's name.
    bits: 0 0 1101 0001
    run: {length: 1}
    unmodelled: *tone

  write_id_3:
    doc: Sets the third byte of the module's name.
    bits: 0 0 1101 0010
    run: {length: 1}
    unmodelled: *tone

  nvm_control:
    doc: Lets commands set the common voltage's offset and the second byte of the name.
    bits: 0 0 1101 1001
    run: {length: 1}
    unmodelled: *tone

  nvm_read:
    doc: Reads the chip's permanent memory.
    bits: 0 0 1101 1110
    run: {length: 2}
    unmodelled: *tone

  nvm_write:
    doc: Erases or writes the chip's permanent memory.
    bits: 0 0 1101 1111
    run: {length: 2}
    unmodelled: *tone

  positive_gamma:
    doc: Sets the gamma curve of positive frames.
    bits: 0 0 1110 0000
    run: {length: 16}
    unmodelled: *tone

  negative_gamma:
    doc: Sets the gamma curve of negative frames.
    bits: 0 0 1110 0001
    run: {length: 16}
    unmodelled: *tone

  gate_pump_clock:
    doc: Lets the gates' booster save power, with one byte. Start-ups for the ST7735B send two.
    bits: 0 0 1111 1100
    run: {}
    unmodelled: *tone

start_up:
  - reset: 10 us
  # Without the pin, the chip may be in the middle of waking.
  - wait: 120 ms
  - software_reset
  - wait: 120 ms
  - sleep_out
  - wait: 120 ms
  - frame_rate_normal: [0x01, 0x2C, 0x2D]
  - frame_rate_idle: [0x01, 0x2C, 0x2D]
  - frame_rate_partial: [0x01, 0x2C, 0x2D, 0x01, 0x2C, 0x2D]
  - inversion_control: [0x07]
  - power_control_1: [0xA2, 0x02, 0x84]
  - power_control_2: [0xC5]
  - power_control_3: [0x0A, 0x00]
  - power_control_4: [0x8A, 0x2A]
  - power_control_5: [0x8A, 0xEE]
  - vcom_control: [0x0E]
  - positive_gamma: [0x02, 0x1C, 0x07, 0x12, 0x37, 0x32, 0x29, 0x2D, 0x29, 0x25, 0x2B, 0x39, 0x00, 0x01, 0x03, 0x10]
  - negative_gamma: [0x03, 0x1D, 0x07, 0x06, 0x2E, 0x2C, 0x29, 0x2D, 0x2E, 0x2E, 0x37, 0x3F, 0x00, 0x00, 0x02, 0x10]
  - pixel_format_set: {video_bits: "if colour_bits == 18 { 6 } else { 5 }", pixel_bits: "if colour_bits == 18 { 6 } else { 5 }"}
  - set_inversion: {inversion: inverted}
