# Procedures that are settings and that are not, with names that displays and types also have.
format: 1
controller: rw1063
characters: 8x1
interfaces: [i2c]
overrides:
  procedures:
    look_1:
      parameters: {display: 0..=1}
      steps: [{display_control: {display: 1, cursor: display, blink: 0}}]
    look1:
      parameters: {restore: 0..=1}
      steps: [{display_control: {display: 1, cursor: restore, blink: 0}}]
    probe:
      parameters: {rightwards: 0..=1}
      steps: [{cursor_or_display_shift: {target: display, side: rightwards}}]
    init_later:
      parameters: {code: 0..=255}
      steps: [{set_ddram_address: {address: 0}}, {write_data: {data: code}}]
    blink:
      setting: true
      steps: [{display_control: {display: 1, cursor: 0, blink: 1}}]
