format: 1
extends: grey.yaml
name: Made-up grey 2
settings: {depth: 2}
overrides:
  pixels: {format: grey2}
