format: 1
controller: parts/lamps.yaml
dots: 8x8
interfaces: [i2c]
overrides:
  instructions:
    blink: {bits: "0 0 1000 00 B[1:0]", fields: {rate: {symbol: B, values: [steady, 2hz, slow, slower]}}, effect: duty++;}
  procedures:
    set_blink: {parameters: {speed: 0..=3}, steps: [{blink: {rate: speed}}]}
