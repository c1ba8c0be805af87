//! The backpacks that a module with four data lines is tested behind.

use panelgen_emulator::{BackpackWiring, Emulator, I2c};
use panelgen_runtime::{Backpack, BackpackAddress, PinMap, UsualPins};

/// A board stays on its panel when the microcontroller restarts.
fn attach(panel: &Emulator, wiring: BackpackWiring) {
    if panel.backlight().is_none() {
        panel.attach_backpack(wiring);
    }
}

pub fn backpack_400(panel: &Emulator) -> Backpack<I2c> {
    attach(panel, BackpackWiring::default());
    Backpack::new(panel.i2c_at(400), BackpackAddress::default())
}

pub fn backpack_100(panel: &Emulator) -> Backpack<I2c, UsualPins, 100> {
    attach(panel, BackpackWiring::default());
    Backpack::new(panel.i2c_at(100), BackpackAddress::default()).with_speed()
}

/// The board with E, R/W and RS on P4, P5 and P6.
pub const OTHER_BOARD: BackpackWiring = BackpackWiring {
    address: 0x20,
    rs: 6,
    rw: 5,
    enable: 4,
    backlight: 7,
    data: [0, 1, 2, 3],
    backlight_active_low: true,
};

pub fn backpack_other(panel: &Emulator) -> Backpack<I2c, PinMap> {
    attach(panel, OTHER_BOARD);
    let BackpackWiring { rs, rw, enable, backlight, data, .. } = OTHER_BOARD;
    let pins = PinMap::new(rs, rw, enable, backlight, data).unwrap().with_backlight_active_low();
    Backpack::new(panel.i2c_at(100), BackpackAddress::of::<0x20>()).with_pins(pins)
}

/// The panel, with a described expander on it.
pub fn with<'a>(panel: &'a Emulator, expander: &str) -> &'a Emulator {
    if panel.backlight().is_none() {
        panel.attach_expander(expander);
    }
    panel
}
