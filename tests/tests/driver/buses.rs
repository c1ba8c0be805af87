//! The ways to wire a panel.

use panelgen_emulator::{self as emulator, BackpackWiring, Emulator, Pin};
use panelgen_runtime::{
    Backpack, BackpackAddress, I2c, I2cAddress, Pair, Parallel, PinMap, Polled, Spi, WithBlank,
    WithReset,
};

type Readable<const WIDTH: usize> = Parallel<Pin, Pin, [Pin; WIDTH], Pin>;
type Selected = Parallel<Pin, Pin, [Pin; 8], Pin, Pin>;
type Two = Pair<Pin, Pin>;

/// With R/W tied low.
pub fn four(panel: &Emulator) -> Parallel<Pin, Pin, [Pin; 4]> {
    Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data4())
}

fn eight(panel: &Emulator) -> Readable<8> {
    Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data8()).with_rw(panel.pin("RW"))
}

pub fn polled_four(panel: &Emulator) -> Polled<Readable<4>> {
    Polled::new(four(panel).with_rw(panel.pin("RW")))
}

fn enables(panel: &Emulator) -> Two {
    Pair(panel.pin("E1"), panel.pin("E2"))
}

pub fn four_two_enables(panel: &Emulator) -> Parallel<Pin, Two, [Pin; 4]> {
    Parallel::new(panel.pin("RS"), enables(panel), panel.data4())
}

/// With R/W, CS, RESET and DISPOFF tied.
pub fn eight_tied(panel: &Emulator) -> Parallel<Pin, Pin, [Pin; 8]> {
    Parallel::new(panel.pin("RS"), panel.pin("E"), panel.data8())
}

pub fn every_pin(panel: &Emulator) -> WithBlank<WithReset<Selected, Pin>, Pin> {
    let bus = eight(panel).with_cs(panel.pin("CS"));
    bus.with_reset(panel.pin("RESET")).with_blank(panel.pin("DISPOFF"))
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

pub fn other_backpack(panel: &Emulator) -> Backpack<emulator::I2c, PinMap> {
    panel.attach_backpack(OTHER_BOARD);
    let pins = PinMap::new(6, 5, 4, 7, [0, 1, 2, 3]).unwrap().with_backlight_active_low();
    Backpack::new(panel.i2c_at(100), BackpackAddress::of::<0x20>()).with_pins(pins)
}

pub fn i2c_400<A: I2cAddress + Default>(panel: &Emulator) -> I2c<emulator::I2c, A> {
    I2c::new(panel.i2c_at(400), A::default())
}

pub fn spi(panel: &Emulator) -> Spi<emulator::Spi, Pin> {
    Spi::new(panel.spi(), panel.pin("RS"))
}
