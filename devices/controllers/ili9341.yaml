# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
extends: mipi-dcs
name: ILI9341
summary: Ilitek's TFT controller, with RAM for 240 by 320 pixels.

sources:
  - Ilitek ILI9341 specification, V1.13.
assumptions:
  - A display that sleeps or is off is drawn black, and so are the rows outside the partial area.
  - A pixel outside RAM is dropped and reported, and still moves the pointer.
  - The SS bit mirrors the picture, and leaves the order of the colours alone, as libraries that set it expect.
  - The EXTC pin is high, so that the chip's own commands work.
  - The supplies and the gamma curves stay as after reset. A module's maker may give better ones.

buses:
  parallel:
    timing: {address_hold: ~}

instructions:
  software_reset: {time: 5 ms}
  sleep_in: {time: 5 ms}
  sleep_out: {time: 5 ms}

  pixel_format_set:
    fields:
      pixel_bits: {values: {bits_12: ~}}

  display_function_control:
    doc: Sets the kind of glass, the directions of the scan, and how many rows it has.
    bits: 0 0 1011 0110
    run:
      length: 4
      effect: if index == 1 { inversion_flip = data < 0x80; gate_flip = data >> 6; source_flip = data >> 5; }
    unmodelled: Only REV, GS and SS have an effect.

  interface_control:
    doc: Inverts bits of the orientation, and sets the order of a 16-bit pixel's bytes.
    bits: 0 0 1111 0110
    run:
      length: 3
      effect: |
        if index == 0 { access_flips = data & 0xE8; }
        if index == 2 { low_byte_first = data >> 5; }
    unmodelled: Pixels beyond the window's end always start again at its top left.

  colour_set:
    doc: Sets the table that widens 16-bit pixels.
    bits: 0 0 0010 1101
    run: {length: 128}
    unmodelled: &tone It has no effect on the picture.

  rgb_interface_control:
    doc: Sets up the video port.
    bits: 0 0 1011 0000
    run: {length: 1}
    unmodelled: *tone

  frame_rate_normal:
    doc: Sets the frame rate in normal mode. 00h, 1Bh gives 70 Hz.
    bits: 0 0 1011 0001
    run: {length: 2}
    unmodelled: *tone

  frame_rate_idle:
    doc: Sets the frame rate in idle mode.
    bits: 0 0 1011 0010
    run: {length: 2}
    unmodelled: *tone

  frame_rate_partial:
    doc: Sets the frame rate in partial mode.
    bits: 0 0 1011 0011
    run: {length: 2}
    unmodelled: *tone

  inversion_control:
    doc: Chooses whether the drive's polarity changes with each row or each frame.
    bits: 0 0 1011 0100
    run: {length: 1}
    unmodelled: *tone

  porch_control:
    doc: Sets the blank rows and clocks around a frame.
    bits: 0 0 1011 0101
    run: {length: 4}
    unmodelled: *tone

  entry_mode_set:
    doc: Sets the gates' outputs, and the detection of a low supply.
    bits: 0 0 1011 0111
    run: {length: 1}
    unmodelled: *tone

  power_control_1:
    doc: Sets the reference of the gamma curves.
    bits: 0 0 1100 0000
    run: {length: 1}
    unmodelled: *tone

  power_control_2:
    doc: Sets the boosters' factors.
    bits: 0 0 1100 0001
    run: {length: 1}
    unmodelled: *tone

  vcom_control_1:
    doc: Sets the high and the low common voltage.
    bits: 0 0 1100 0101
    run: {length: 2}
    unmodelled: *tone

  vcom_control_2:
    doc: Shifts both.
    bits: 0 0 1100 0111
    run: {length: 1}
    unmodelled: *tone

  power_control_a:
    doc: Sets the core's and the sources' supplies.
    bits: 0 0 1100 1011
    run: {length: 5}
    unmodelled: *tone

  power_control_b:
    doc: Sets ways to save power.
    bits: 0 0 1100 1111
    run: {length: 3}
    unmodelled: *tone

  read_id_4:
    doc: Asks for the chip's own name.
    bits: 0 0 1101 0011
    run: {}
    unmodelled: *tone

  positive_gamma:
    doc: Sets the gamma curve of positive frames.
    bits: 0 0 1110 0000
    run: {length: 15}
    unmodelled: *tone

  negative_gamma:
    doc: Sets the gamma curve of negative frames.
    bits: 0 0 1110 0001
    run: {length: 15}
    unmodelled: *tone

  digital_gamma_1:
    doc: Adjusts red and blue coarsely.
    bits: 0 0 1110 0010
    run: {length: 16}
    unmodelled: *tone

  digital_gamma_2:
    doc: Adjusts red and blue finely.
    bits: 0 0 1110 0011
    run: {length: 64}
    unmodelled: *tone

  driver_timing_a:
    doc: Sets the gates' timing with the chip's own clock.
    bits: 0 0 1110 1000
    run: {length: 3}
    unmodelled: *tone

  driver_timing_a_external:
    doc: Sets it with the video port's clock.
    bits: 0 0 1110 1001
    run: {length: 3}
    unmodelled: *tone

  driver_timing_b:
    doc: Sets when the gates switch.
    bits: 0 0 1110 1010
    run: {length: 2}
    unmodelled: *tone

  power_on_sequence:
    doc: Sets the order in which the supplies start.
    bits: 0 0 1110 1101
    run: {length: 4}
    unmodelled: *tone

  unlisted_ef:
    doc: Has no known meaning.
    source: The start-ups of Adafruit's library and of TFT_eSPI.
    bits: 0 0 1110 1111
    run: {}
    unmodelled: *tone

  enable_three_gamma:
    doc: Gives each colour its own gamma curve, or not.
    bits: 0 0 1111 0010
    run: {length: 1}
    unmodelled: *tone

  pump_ratio:
    doc: Sets the factor of the sources' supply.
    bits: 0 0 1111 0111
    run: {length: 1}
    unmodelled: *tone
