# `locate` gives two cells one address. It loads, and `check` warns.
format: 1
extends: ../descriptions/backpacks.yaml
name: Made-up warning
overrides:
  text: {locate: [set_pointer: {pointer: address & 6}]}
