format: 1
extends: paper.yaml
name: Made-up red paper
settings: {red: 1}
overrides:
  pins: {busy: {active: low}}
  pixels:
    format: ink_red
    second_plane: {instruction: write_second}
    refresh: {partial: ~, previous: ~, partials: ~}
