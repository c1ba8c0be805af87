# yaml-language-server: $schema=../schema.json
format: 1
kind: controller
extends: sh1106
name: SH1107
summary: Sino Wealth's OLED controller with RAM for 128 by 128 dots. It scans columns, where the SH1106 scans rows.

sources:
  - Sino Wealth SH1107 datasheet, version 2.3.
  - For the wait before start-up, u8g2, which gives its reset 200 ms.
  - For the offsets of glass with 64 or 80 columns, u8g2 and luma.oled.
assumptions:
  - RAM holds nothing defined after power-on or reset.
  - The datasheet gives no execution times, so every instruction is taken to act at once.
  - The bus times are those for a logic supply of 2.4 V or more. Below that, most are longer.
  - >-
    The datasheet forbids other codes. Each is taken to do nothing and to have no arguments, since u8g2
    and luma.oled send the SH1106's DAh to this chip.
  - The "start address" that follows the last column or page is 0. u8g2 relies on that for columns.
  - The segment remap acts at once on what RAM holds, as figure 14 suggests.
  - >-
    The display offset moves the picture towards COM0, as on the SH1106. The datasheet can be read either
    way, and the offsets that libraries send to narrow glass then put its picture on the middle COM pads.
  - With fewer than 128 lines, the offset and the scan direction combine as on the SSD1306.
  - >-
    Start-up leaves the DC-DC converter on, as reset does. u8g2 and luma.oled do the same on 128x128
    glass, whatever makes its voltage.
  - The datasheet shows a wait of 100 ms after the display is turned on. Like u8g2 and luma.oled, drivers do not keep it.
  - >-
    Start-up begins with a NOP, which completes any instruction that was cut short, and then sets every
    register. The emulator may report that one instruction.
  - The parallel bus is described as the 8080 kind, with the longer pulse of a read for writes too.
errata:
  - printed: Command 17 gives 1011110b and 1011111b for start lines 7Eh and 7Fh, and commands 6 and 9 give 1101110b for 126.
    actual: The argument is the plain binary number.
    source: The ranges in the same sections, 00h to 7Fh.

settings:
  interleaved: ~
  first_column: ~
  first_com:
    doc: The COM output of the leftmost dot, counted from the other end if `rotated`. COM0 follows COM127.
    default: (128 - width) / 2
  internal_supply:
    doc: 1 if the panel stays dark without the chip's DC-DC converter, 0 if the board supplies VPP.
    default: 0

state:
  column_address: {bits: 7}
  start_line: {bits: 7, doc: The column of RAM that is scanned first.}
  multiplex_ratio: {range: 1..=128, reset: 128}
  display_offset: {bits: 7}
  com_layout: ~

memories:
  ram:
    doc: Sixteen pages of 128 bytes. Bit 0 is a page's first row.
    size: 16 * 128

modes:
  addressing:
    doc: Whether a read or write moves the column or the page.
    values: &addressing [page, vertical]
    reset: page

functions:
  pointer:
    body: page_address * 128 + column_address
  advance:
    doc: Moves one address, which wraps and never carries into the other.
    body: if addressing == addressing::page { column_address += 1; } else { page_address += 1; }

instructions:
  set_pump_voltage: ~
  set_common_pads_configuration: ~

  set_higher_column_address:
    bits: 0 0 0001 0 A[2:0]
    fields:
      column_high: {range: ~, lenient: ~}

  set_memory_addressing_mode:
    doc: Chooses how the address moves after a read or write.
    bits: 0 0 0010 000 D
    fields:
      addressing_mode: {symbol: D, values: *addressing, doc: "Across one page, or down one column."}
    sets: {addressing: addressing_mode}

  set_display_start_line:
    doc: Chooses the column of RAM that is scanned first, which moves the picture sideways.
    bits: [0 0 1101 1100, "0 0 x A[6:0]"]
    fields:
      start_line: {doc: A column of RAM.}

  set_segment_remap:
    doc: Flips the picture from top to bottom.

  set_common_output_scan_direction:
    doc: Flips the picture from left to right, at once.

  set_multiplex_ratio:
    bits: [0 0 1010 1000, "0 0 x A[6:0]"]
    fields:
      multiplex_ratio: {range: 1..=128}

  set_display_offset:
    bits: [0 0 1101 0011, "0 0 x A[6:0]"]

  set_dc_dc:
    bits: [0 0 1010 1101, "0 0 1000 F[2:0] D"]
    fields:
      switch_frequency: {symbol: F, doc: "From about 300 kHz at 0, as after reset, in steps of 50 kHz."}

  set_page_address:
    fields:
      page_address: {range: ~}

  set_precharge_period:
    fields:
      precharge: {range: ~, doc: "Display clocks to charge. 0 leaves that out, and saves power."}

  read_modify_write:
    effect: saved_address = if addressing == addressing::page { column_address } else { page_address };

  end:
    effect: if addressing == addressing::page { column_address = saved_address; } else { page_address = saved_address; }

  write_data:
    effect: |
      ram[pointer()] = data;
      advance();

  read_status:
    doc: Reads whether the chip is busy, whether the display is off, and the chip's ID.
    bits: 0 1 BUSY OFF ID[5:0]
    fields:
      id: {symbol: ID, doc: It is 7.}
    effect: |
      resetting = busy;
      display_off = !display;
      id = 7;

start_up:
  - reset: 10 us
  - wait: 2 us
  - nop # no instruction has more than one argument
  - set_display_on: {display: 0}
  - read_modify_write # so that `end` has its pair, whether or not one was under way
  - end
  - set_memory_addressing_mode: {addressing_mode: page}
  - set_segment_remap: {segment_remap: rotated}
  - set_common_output_scan_direction: {scan_direction: rotated}
  - set_multiplex_ratio: {multiplex_ratio: 128}
  - set_display_offset: {display_offset: (128 - first_com) & 127}
  - set_display_start_line: {start_line: 0}
  - set_display_clock: {frequency: 5, divide_ratio: 1}
  - set_precharge_period: {discharge: 2, precharge: 2}
  - set_vcom_deselect_level: {deselect_level: 0x35}
  - set_contrast_control: {contrast: 0x80}
  - set_entire_display_on: {all_on: 0}
  - set_reverse_display: {reverse: 0}
  - set_dc_dc: {dc_dc: 1, switch_frequency: 0}

graphics:
  # The start line moves the picture sideways, so it cannot choose the top row.
  frames: ~
  scroll: ~
  scroll_wraps: ~
  locate:
    - set_page_address: {page_address: line}
    - set_lower_column_address: {column_low: column & 0x0F}
    - set_higher_column_address: {column_high: column >> 4}
  turn:
    - if: 2 * first_com + width == 128 && height == 128 # other glass would move as it is flipped
      then:
        - set_segment_remap: {segment_remap: down != rotated}
        - set_common_output_scan_direction: {scan_direction: across != rotated}

needs:
  glass:
    com_layout: ~
    display_offset: display_offset == usual || width < 128

# Figure 10: the bits of a page go to the segments, and its columns to the COM outputs.
scan:
  dot: |
    let row = if segment_remap == rotated { y } else { 127 - y };
    let com = (if rotated { 127 - first_com - x } else { first_com + x }) & 127;
    let place = if scan_direction == scan_direction::remapped { multiplex_ratio - 1 - com } else { com };
    let scanned = (place + display_offset) & 127;
    let column = (scanned + start_line) & 127;
    if !display || internal_supply && !dc_dc || scanned >= multiplex_ratio {
        false
    } else {
        all_on || (ram[row / 8 * 128 + column] >> row % 8 & 1) != reverse
    }
