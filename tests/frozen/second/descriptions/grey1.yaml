format: 1
extends: grey.yaml
name: Made-up grey 1
settings: {depth: 1}
overrides:
  pixels: {format: grey1}
