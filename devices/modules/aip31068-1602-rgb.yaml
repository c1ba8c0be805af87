# yaml-language-server: $schema=../schema.json
format: 1
name: AiP31068-1602-RGB
summary: Seeed's Grove LCD RGB Backlight V4.0, a 16x2 character LCD with I2C and a PCA9632 for its backlight.
controller: aip31068
characters: 16x2
interfaces: [i2c]

sources:
  - JHD1313 specification, revision 1.4, which is the sheet of the Grove board V4.0.
  - >-
    The backlight's address and colours are those of Seeed's Grove_LCD_RGB_Backlight, GrovePi and the
    grove-lcd-rgb crate. Its start-up is GrovePi's.
  - The backlight's registers are those of RIOT's pca9633 driver and Linux's leds-pca963x.
assumptions:
  - >-
    Other boards take the same text at 0x3E, and differ in the backlight. Waveshare's LCD1602 RGB and
    DFRobot's first one have these registers at 0x60: override `buses.i2c.second_device`. The Grove V5 has red, green and blue in registers
    6, 7 and 8 at 0x30. DFRobot's library also knows 6, 5 and 4 at 0x6B, and 1, 2 and 3 at 0x2D. For
    text alone on any of them, use `aip31068-1602`.
  - NXP's datasheet was not at hand, so the backlight's registers count as undefined after power-on.
  - >-
    The emulator takes one backlight register in each transaction. It has no auto-increment, no reads,
    no software reset, and no registers for the All Call address and the subaddresses.
  - The colours are an impression of the glass with a white backlight.
errata:
  - printed: The diagram on page 10 has red on LED0 and blue on LED2.
    actual: Red is on LED2, and blue on LED0.
    source: Seeed's Grove_LCD_RGB_Backlight, GrovePi and the grove-lcd-rgb crate.

pinout: {1: SCL, 2: SDA, 3: VCC, 4: GND}

look:
  outline: 80.0 x 40.0 x 13.5 mm
  view_area: 64.5 x 14.5 mm
  active_area: 57.7 x 9.4 mm
  dot_size: 0.55 x 0.50 mm
  dot_pitch: 0.60 x 0.55 mm
  cell_pitch: 3.65 x 5.05 mm
  colours: {background: "#E4E9EE", off: "#D9DFE5", on: "#1B1F2A"}

electrical:
  - {item: Supply, min: 4.5 V, typical: 5.0 V, max: 5.5 V}

overrides:
  buses: {i2c: {second_device: 0x62}}

  state:
    backlight_sleep: {bits: 1, reset: undefined, doc: SLEEP}
    backlight_blinking: {bits: 1, reset: undefined, doc: DMBLNK}
    backlight_inverted: {bits: 1, reset: undefined, doc: INVRT}
    red: {bits: 8, reset: undefined, doc: PWM2}
    green: {bits: 8, reset: undefined, doc: PWM1}
    blue: {bits: 8, reset: undefined, doc: PWM0}
    group_duty: {bits: 8, reset: undefined, doc: GRPPWM}
    group_period: {bits: 8, reset: undefined, doc: GRPFREQ}
    led_outputs: {bits: 8, reset: undefined, doc: LEDOUT}

  instructions:
    backlight_mode_1:
      doc: Stops or starts the backlight's oscillator, and chooses its further addresses.
      second_device: true
      bits: [0 0 0000 0000, "1 0 xxx SLEEP SUB[2:0] ALLCALL"]
      fields:
        backlight_sleep: {symbol: SLEEP, doc: Stop the oscillator.}
        subaddresses: {symbol: SUB, doc: "Answer at subaddress 1 (bit 2), 2 and 3 (bit 0)."}
        all_call: {symbol: ALLCALL, doc: Answer at the All Call address.}
      unmodelled: &unlit The backlight does not change the picture.
    backlight_mode_2:
      doc: Chooses between dimming and blinking, and how the outputs are driven.
      second_device: true
      bits: [0 0 0000 0001, 1 0 xx DMBLNK INVRT OCH OUTDRV xx]
      fields:
        backlight_blinking: {symbol: DMBLNK, doc: "The group's duty blinks the LEDs, and does not dim them."}
        backlight_inverted: {symbol: INVRT, doc: Invert the outputs.}
        change_on_acknowledge: {symbol: OCH, doc: "Change the outputs at the acknowledge, not at the stop."}
        totem_pole: {symbol: OUTDRV, doc: Drive the outputs high as well as low.}
      unmodelled: *unlit
    backlight_blue:
      doc: Sets the brightness of the blue LED.
      second_device: true
      bits: [0 0 0000 0010, "1 0 D[7:0]"]
      fields: {blue: &duty {symbol: D, doc: "The time on, in 256ths."}}
      unmodelled: *unlit
    backlight_green:
      doc: Sets the brightness of the green LED.
      second_device: true
      bits: [0 0 0000 0011, "1 0 D[7:0]"]
      fields: {green: *duty}
      unmodelled: *unlit
    backlight_red:
      doc: Sets the brightness of the red LED.
      second_device: true
      bits: [0 0 0000 0100, "1 0 D[7:0]"]
      fields: {red: *duty}
      unmodelled: *unlit
    backlight_spare:
      doc: Sets the duty of the fourth output, which has no LED.
      second_device: true
      bits: [0 0 0000 0101, "1 0 D[7:0]"]
      fields: {duty: *duty}
    backlight_group_duty:
      doc: Sets how far the group is dimmed, or how much of a blink it is on.
      second_device: true
      bits: [0 0 0000 0110, "1 0 D[7:0]"]
      fields: {group_duty: *duty}
      unmodelled: *unlit
    backlight_group_period:
      doc: Sets how fast the group blinks.
      second_device: true
      bits: [0 0 0000 0111, "1 0 D[7:0]"]
      fields: {group_period: {symbol: D, doc: "The period in 24ths of a second, less one."}}
      unmodelled: *unlit
    backlight_outputs:
      doc: Chooses what drives each LED.
      second_device: true
      bits: [0 0 0000 1000, "1 0 D[7:0]"]
      fields:
        led_outputs:
          symbol: D
          doc: >-
            Two bits each for blue (the lowest), green, red and the spare output. 0 is off, 1 is on,
            2 follows the LED's brightness, and 3 also follows the group.
      unmodelled: *unlit

  start_up:
    - wait: 15 ms
    - function_set: {lines: two_lines, font: tall_font}
    - display_control: {display: 1, cursor: 0, blink: 0}
    - clear_display
    - entry_mode_set: {direction: increment, shift_display: 0}
    - backlight_mode_1: {backlight_sleep: 0, subaddresses: 0, all_call: 0}
    - backlight_mode_2: {backlight_blinking: 0, backlight_inverted: 0, change_on_acknowledge: 0, totem_pole: 0}
    - backlight_outputs: {led_outputs: 0xAA}
    - backlight_red: {red: 255}
    - backlight_green: {green: 255}
    - backlight_blue: {blue: 255}

  procedures:
    set_backlight_colour:
      doc: Sets the backlight's red, green and blue. It is white after start-up, and off with three zeros.
      parameters: {red: 0..=255, green: 0..=255, blue: 0..=255}
      steps:
        - backlight_red: {red: red}
        - backlight_green: {green: green}
        - backlight_blue: {blue: blue}
