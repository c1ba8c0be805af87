# Three chips, chosen by a code on two selects.
format: 1
extends: narrow.yaml
name: Made-up coded
dots: 36x8
chips: {layout: side-by-side, selects: [CS1, CS2], codes: ["00", "01", "10"]}
overrides:
  graphics: {mirror: ~, sweep: ~}
