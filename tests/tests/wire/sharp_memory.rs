//! The LS027B7DH01, from sections 6-3, 6-5 and 6-6 of Sharp's specification.

use embedded_hal::spi::SpiDevice;
use panelgen_emulator::Rule;
use panelgen_tests::probe::{Event, Pin, Probe};

use self::sharp::runtime::Tied;
use self::sharp::{Display, Emulator, Settings, Spi, TOGGLE_VCOM_EVERY_MS};

mod sharp {
    panelgen_macros::driver!("ls027b7dh01");
}

const WHITE: [u8; 50] = [0xFF; 50];

fn start(probe: &Probe) -> Display<Spi<Probe, Tied, Pin>, Probe> {
    let bus = Spi::without_rs(probe.clone()).with_cs(probe.pin("SCS"));
    Display::new(bus, probe.clone()).init().unwrap()
}

/// The bytes of each time that SCS is high. It must be so for 3 µs before them, and 1 µs after.
fn selects(probe: &Probe) -> Vec<Vec<u8>> {
    let (mut all, mut rose_at, mut last_at) = (Vec::<Vec<u8>>::new(), None, 0);
    for (at, event) in probe.take() {
        match event {
            Event::Pin("SCS", true) => {
                all.push(Vec::new());
                rose_at = Some(at);
            }
            Event::Spi(bytes) => {
                assert!(at - rose_at.expect("SCS is high") >= 3000);
                all.last_mut().unwrap().extend(bytes);
                last_at = at;
            }
            _ => assert!(rose_at.take().is_none() || at - last_at >= 1000),
        }
    }
    all
}

#[test]
fn a_line_carries_its_address_lowest_bit_first() {
    let probe = Probe::default();
    let mut lcd = start(&probe).buffered();
    assert_eq!(selects(&probe)[0], [0b0010_0000, 0], "all clear is M2 and 13 more clocks");

    lcd.flush().unwrap();
    let [frame] = &selects(&probe)[..] else { panic!("a frame is one select") };
    assert_eq!(frame.len(), 1 + 240 * (1 + 50 + 1) + 1);
    assert_eq!(frame[..54], [&[0x80, 0b1000_0000][..], &WHITE, &[0, 0b0100_0000]].concat());
    assert_eq!(frame[frame.len() - 53..], [&[0b0000_1111][..], &WHITE, &[0, 0]].concat());

    lcd.set_dot(1, 237, true).unwrap();
    lcd.flush().unwrap();
    assert_eq!(
        selects(&probe),
        [[&[0x80, 0b0111_0111, 0b1011_1111][..], &WHITE[1..], &[0, 0]].concat()]
    );
}

#[test]
fn every_command_carries_the_last_polarity() {
    let probe = Probe::default();
    let mut lcd = start(&probe).buffered();
    lcd.flush().unwrap();
    probe.take();
    for (hold, update, on) in [(0x40, 0xC0, true), (0x00, 0x80, false)] {
        lcd.toggle_vcom().unwrap();
        assert_eq!(selects(&probe), [[hold, 0]]);
        lcd.set_dot(0, 0, on).unwrap();
        lcd.flush().unwrap();
        assert_eq!(selects(&probe)[0][0], update);
    }
    // COM must run at 0.5 Hz or more.
    assert_eq!(TOGGLE_VCOM_EVERY_MS, 1000);
}

#[test]
fn a_line_needs_its_last_16_clocks() {
    let panel = Emulator::new();
    let send = |parts: &[&[u8]]| panel.spi().write(&parts.concat()).unwrap();
    send(&[&[0x20, 0, 0]]);
    send(&[&[0xC0, 0b0100_0000, 0x3F], &WHITE[1..], &[0, 0]]);
    panel.assert_dots(["", "##"]);
    assert_eq!(panel.state().vcom, Some(true));

    send(&[&[0x80, 0b1000_0000], &[0; 50], &[0]]);
    send(&[&[0x00, 0]]);
    assert_eq!(panel.take_violations()[0].rule, Rule::UndefinedState);
    // With its highest bit first, line 15 is line 240, and line 31 is beyond the glass.
    send(&[&[0x80, 31], &[0; 50], &[0, 0]]);
    assert_eq!(panel.take_violations()[0].rule, Rule::UndefinedAddress);
    panel.assert_dots(["", "##"]);
}
