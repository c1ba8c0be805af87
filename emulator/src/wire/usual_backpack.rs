//! The usual backpack. `.ci/generated` writes this from `devices/expanders/pcf8574.yaml`.

/// The likeliest come first.
#[rustfmt::skip]
pub const ADDRESSES: &[u8] = &[0x27, 0x3F, 0x26, 0x3E, 0x25, 0x3D, 0x24, 0x3C, 0x23, 0x3B, 0x22, 0x3A, 0x21, 0x39, 0x20, 0x38];
pub const RS: u8 = 0;
pub const RW: u8 = 1;
pub const ENABLE: u8 = 2;
pub const BACKLIGHT: u8 = 3;
pub const DATA: [u8; 4] = [4, 5, 6, 7];
