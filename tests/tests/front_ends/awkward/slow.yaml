# A text chip with a busy pin, and with times that do not fit one word of a driver's tables.
format: 1
controller: hd44780u
characters: 8x2
interfaces: [parallel4, parallel8]
overrides:
  pins:
    busy: {name: BUSY, timeout_ms: 500}
    reset: {name: RESET}
  instructions:
    clear_display: {time: 100 ms}
    return_home: {busy_ms: 300}
    write_data: {busy_ms: 2}
  procedures:
    flash:
      steps:
        - wait: 1 ms
        - display_control: {display: 0, cursor: 0, blink: 0}
        - wait: 250 ms
        - display_control: {display: 1, cursor: 0, blink: 0}
