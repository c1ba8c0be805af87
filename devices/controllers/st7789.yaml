# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
extends: mipi-dcs
name: ST7789
summary: Sitronix's TFT controller, with RAM for 240 by 320 pixels.
compatible: [ST7789V, ST7789VW]

sources:
  - Sitronix ST7789VW datasheet, V1.0.
  - For boards with no chip select, TFT_eSPI issue 163 and hagl_esp_mipi pull request 24.
assumptions:
  - A display that sleeps or is off is drawn black, and so are the rows outside the partial area.
  - >-
    In 16-bit mode, the lowest of red's and blue's six bits copies the highest, so that full red is FF. The
    datasheet has it copy green's lowest bit after reset.
  - A pixel outside RAM is dropped and reported, and still moves the pointer.
  - LCMCTRL's value after reset, 2Ch, is taken to invert nothing, as the datasheet's drawings show.
  - The EXTC pin is high, so that the chip's own commands need no key.
  - >-
    With its select tied low, the chip is taken to work only in SPI mode 3, and to take nothing in mode 0. Most
    users report that. The datasheet allows both, and one user found both to work.
  - The supplies and the gamma curves stay as after reset. A module's maker may give better ones.

buses:
  spi:
    modes: [3, 0]
    modes_without_select: [3]
    timing: {cycle: 16 ns, pulse: 7 ns, data_setup: 7 ns, data_hold: 7 ns, select_setup: 15 ns, select_hold: 15 ns}

instructions:
  software_reset: {time: 5 ms}
  sleep_in: {time: 5 ms}
  sleep_out: {time: 5 ms}

  ram_control:
    doc: Chooses which port feeds RAM, and the order of a 16-bit pixel's bytes.
    bits: 0 0 1011 0000
    run:
      length: 2
      effect: if index == 1 { low_byte_first = data >> 3; }
    unmodelled: Only the order of the bytes has an effect.

  lcm_control:
    doc: Inverts bits of the orientation, the order of the colours and the inversion. 2Ch inverts none.
    bits: [0 0 1100 0000, "1 0 x X[6:0]"]
    fields:
      masks: {symbol: X, doc: "XMY, XBGR, XINV, XMX, XMH, XMV and XGS."}
    effect: |
      let own = masks ^ 0x2C;
      access_flips = (own & 0x40) << 1 | (own & 0x08) << 3 | (own & 0x02) << 4 | (own & 0x20) >> 2;
      inversion_flip = own >> 4;
      gate_flip = gate_flip ^ gate_mask ^ own;
      gate_mask = own;

  gate_control:
    doc: Sets how many gates are driven, from which one on, and in which direction.
    bits: 0 0 1110 0100
    run:
      length: 3
      effect: if index == 2 { gate_flip = data ^ gate_mask; }
    unmodelled: Only the direction has an effect.

  rgb_interface_control:
    doc: Sets up the video port.
    bits: 0 0 1011 0001
    run: {length: 3}
    unmodelled: &tone It has no effect on the picture.

  porch_control:
    doc: Sets the blank rows before and after a frame.
    bits: 0 0 1011 0010
    run: {length: 5}
    unmodelled: *tone

  frame_rate_control_1:
    doc: Sets the frame rate in idle and partial mode.
    bits: 0 0 1011 0011
    run: {length: 3}
    unmodelled: *tone

  partial_control:
    doc: Sets how the rows outside the partial area are driven.
    bits: 0 0 1011 0101
    run: {length: 1}
    unmodelled: *tone

  unlisted_b6:
    doc: Is sent as on the ILI9341, where it sets up the scan.
    source: TFT_eSPI's start-up for the ST7789.
    bits: 0 0 1011 0110
    run: {}
    unmodelled: *tone

  gate_voltage_control:
    doc: Sets the gates' high and low voltages.
    bits: 0 0 1011 0111
    run: {length: 1}
    unmodelled: *tone

  gate_timing:
    doc: Sets when the gates switch.
    bits: 0 0 1011 1000
    run: {length: 4}
    unmodelled: *tone

  digital_gamma_enable:
    doc: Turns the tables for red and blue on or off.
    bits: 0 0 1011 1010
    run: {length: 1}
    unmodelled: *tone

  vcom_setting:
    doc: Sets the common voltage.
    bits: 0 0 1011 1011
    run: {length: 1}
    unmodelled: *tone

  power_saving:
    doc: Saves power in normal and idle mode.
    bits: 0 0 1011 1100
    run: {length: 1}
    unmodelled: *tone

  display_off_power_saving:
    doc: Saves power while the display is off.
    bits: 0 0 1011 1101
    run: {length: 1}
    unmodelled: *tone

  id_setting:
    doc: Sets the three bytes of the module's name.
    bits: 0 0 1100 0001
    run: {length: 3}
    unmodelled: *tone

  vdv_vrh_enable:
    doc: Lets commands set VRH and VDV.
    bits: 0 0 1100 0010
    run: {length: 2}
    unmodelled: *tone

  vrh_setting:
    doc: Sets the reference of the gamma curves.
    bits: 0 0 1100 0011
    run: {length: 1}
    unmodelled: *tone

  vdv_setting:
    doc: Shifts that reference.
    bits: 0 0 1100 0100
    run: {length: 1}
    unmodelled: *tone

  vcom_offset:
    doc: Shifts the common voltage.
    bits: 0 0 1100 0101
    run: {length: 1}
    unmodelled: *tone

  frame_rate_control_2:
    doc: Sets the frame rate in normal mode. 0Fh gives 60 Hz.
    bits: 0 0 1100 0110
    run: {length: 1}
    unmodelled: *tone

  cabc_control:
    doc: Sets the polarity of the backlight's pins.
    bits: 0 0 1100 0111
    run: {length: 1}
    unmodelled: *tone

  pwm_frequency:
    doc: Sets the frequency of the backlight's output.
    bits: 0 0 1100 1100
    run: {length: 1}
    unmodelled: *tone

  power_control_1:
    doc: Sets the analogue supplies.
    bits: 0 0 1101 0000
    run: {length: 2}
    unmodelled: *tone

  vap_van_output:
    doc: Puts the gamma references on their pins.
    bits: 0 0 1101 0010
    run: {length: 1}
    unmodelled: *tone

  command_2_enable:
    doc: Unlocks the chip's own commands while EXTC is low.
    bits: 0 0 1101 1111
    run: {length: 4}
    unmodelled: *tone

  positive_gamma:
    doc: Sets the gamma curve of positive frames.
    bits: 0 0 1110 0000
    run: {length: 14}
    unmodelled: *tone

  negative_gamma:
    doc: Sets the gamma curve of negative frames.
    bits: 0 0 1110 0001
    run: {length: 14}
    unmodelled: *tone

  red_gamma_table:
    doc: Sets the level for each value of red.
    bits: 0 0 1110 0010
    run: {length: 64}
    unmodelled: *tone

  blue_gamma_table:
    doc: Sets the level for each value of blue.
    bits: 0 0 1110 0011
    run: {length: 64}
    unmodelled: *tone

  spi_2_enable:
    doc: Allows a second data line, and reads of the chip's own registers.
    bits: 0 0 1110 0111
    run: {length: 1}
    unmodelled: *tone

  power_control_2:
    doc: Sets the boosters' clocks.
    bits: 0 0 1110 1000
    run: {length: 1}
    unmodelled: *tone

  equalise_time:
    doc: Sets how long sources and gates are equalised.
    bits: 0 0 1110 1001
    run: {length: 3}
    unmodelled: *tone

state:
  gate_mask: {bits: 1, reset: 0, internal: true}

functions:
  reset_vendor_state:
    body: access_flips = 0; inversion_flip = 0; gate_flip = 0; gate_mask = 0; low_byte_first = 0;
