format: 1
extends: chain.yaml
name: Made-up chain from the right
chips: {input: right}
