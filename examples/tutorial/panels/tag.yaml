format: 1
controller: demo8.yaml
characters: 8x2
interfaces: [spi]
