format: 1
extends: tft.yaml
name: Made-up deep TFT
dots: 12x8
shape: rectangle
settings: {deep: 1}
overrides:
  pixels: {format: rgb666, first: low}
