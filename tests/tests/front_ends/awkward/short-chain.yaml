format: 1
extends: max7219-32x8
dots: 16x8
chips: {chain: 2, input: left}
