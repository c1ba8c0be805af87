# A made-up controller of greys, whose arguments have RS = 0, and whose addresses hold two bytes.
format: 1
name: Made-up grey
dots: 16x8
interfaces: [i2c]

controller:
  name: Ash
  settings:
    depth: {default: 4, doc: The bits of a pixel.}
  buses:
    i2c: {addresses: [0x3C, 0x3D], control: 1 RS Co x 0000, max_clock: 400 kHz}
  state:
    left: {bits: 4, reset: 0}
    right: {bits: 4, reset: 0}
    upper: {bits: 4, reset: 0}
    sent: {bits: 16, reset: 0, internal: true}
  memories:
    ram: {size: width * height * depth / 8, reset: undefined}
  instructions:
    set_columns:
      bits: [0 0 0000 0001, "0 0 A[3:0] B[3:0]"]
      fields: {left: {symbol: A}, right: {symbol: B}}
      effect: sent = 0;
    set_row:
      bits: 0 0 0001 A[3:0]
      fields: {upper: {symbol: A}}
      effect: sent = 0;
    set_levels:
      bits: 0 0 0000 0010
      run: {length: 1, rs: 0}
    idle: {bits: 0 0 0000 0000}
    write_byte:
      bits: 1 0 D[7:0]
      fields: {data: {symbol: D}}
      effect: |
        let span = 2 * max(right - left + 1, 1);
        ram[((upper + sent / span) * (width * depth / 8) + 2 * left + sent % span) % (width * height * depth / 8)] = data;
        sent += 1;
  start_up:
    - idle
    - set_levels: [7]
  write: {instruction: write_byte}
  pixels:
    format: grey4
    unit: 16 / depth
    columns: [set_columns: {left: first * depth / 16, right: last * depth / 16}]
    rows: [set_row: {upper: first}]
  scan:
    glass: dots
    colour: |
      let most = (1 << depth) - 1;
      let bit = (y * width + x) * depth;
      (ram[bit / 8] >> 8 - depth - bit % 8 & most) * 255 / most * 0x010101
