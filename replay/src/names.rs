//! What people call a pin with a given role, and finding the channel of that name.

use panelgen_model::names::signal_name;
use panelgen_model::{Interface, Module, SpiBus};

use crate::capture::Channel;

const REGISTER_SELECT: &str = "RS DC CD A0";
const CHIP_SELECT: &str = "CS CSB CE SCE SS CS0 CE0";
pub const DATA_BUS: [&str; 4] = ["DB", "D", "DATA", "DAT"];
/// Words that mark a channel as the display's, among others of the same name.
const DISPLAY: [&str; 6] = ["LCD", "GLCD", "OLED", "DISP", "DISPLAY", "PANEL"];

/// A pin of a bus.
#[derive(Clone, Debug)]
pub struct Role {
    pub pin: String,
    /// What its channel may be called, the likeliest first.
    pub names: Vec<String>,
    /// A board may tie the others to a supply.
    pub is_needed: bool,
    /// Its edges move the data.
    pub is_clock: bool,
    /// Its number in a parallel bus's data.
    pub line: Option<usize>,
}

impl Role {
    fn new(pin: &str, synonyms: &str, is_needed: bool) -> Self {
        let pin = signal_name(pin);
        let mut names: Vec<_> = synonyms.split_whitespace().map(String::from).collect();
        // Analysers call their spare channels D0 and up, so a serial pin of that name comes last.
        let is_generic = numbered(&pin).is_some_and(|(stem, _)| stem == "D");
        names.insert(if is_generic { names.len() } else { 0 }, pin.clone());
        Self { pin, names, is_needed, is_clock: false, line: None }
    }

    fn clock(self) -> Self {
        Self { is_clock: true, ..self }
    }

    /// The pins of which there is one for each chip, or one for all.
    fn each(pins: &[String], synonyms: &str, one_is_needed: bool) -> Vec<Self> {
        let role = |pin: &String| match numbered(pin).filter(|_| pins.len() > 1) {
            Some((_, number)) => {
                let names = synonyms.split(' ').map(|name| format!("{name}{number} "));
                let bare = if *pin == pins[0] { synonyms } else { "" };
                Self::new(pin, &(names.collect::<String>() + bare), true)
            }
            None if pins.len() > 1 => Self::new(pin, "", true),
            None => Self::new(pin, synonyms, one_is_needed),
        };
        pins.iter().map(role).collect()
    }
}

/// The pins that a bus uses. `spi` is the module's own port, or a backpack's.
pub fn roles(module: &Module, interface: Interface, spi: Option<&SpiBus>) -> Vec<Role> {
    let controller = &module.controller;
    let mut roles = Vec::new();
    match (interface, spi, &controller.parallel) {
        (Interface::I2c, ..) => roles.extend([
            Role::new("SCL", "SCK SCLK CLK CLOCK", true).clock(),
            Role::new("SDA", "DATA DAT", true),
        ]),
        (Interface::Spi, Some(bus), _) => {
            roles.push(Role::new(&bus.clock, "SCLK SCK SCL CLK CLOCK", true).clock());
            roles.push(Role::new(
                &bus.data,
                "MOSI COPI PICO SID SDIN DIN SDI SI SDA SDO DI DATA",
                true,
            ));
            roles.extend(bus.rs.iter().map(|pin| Role::new(pin, REGISTER_SELECT, true)));
            let frames = bus.has_rs_by_place() || bus.framing.span > 0;
            let latch = if bus.framing.span > 0 { "LATCH LOAD RCLK" } else { "" };
            roles.push(Role::new(&bus.select, &format!("{CHIP_SELECT} {latch}"), frames));
        }
        (Interface::Parallel4 | Interface::Parallel8, _, Some(bus)) => {
            let (strobe, read) =
                if bus.split_strobes { ("WR WE", "RD OE") } else { ("E EN ENABLE", "RW RNW") };
            roles.push(Role::new(&bus.rs, &format!("{REGISTER_SELECT} DI"), true));
            roles.extend(bus.read.iter().map(|pin| Role::new(pin, read, false)));
            roles.extend(Role::each(&bus.strobes, strobe, true).into_iter().map(Role::clock));
            roles.extend(Role::each(&bus.selects, CHIP_SELECT, bus.needs_selects()));
            for (line, pin) in bus.data.iter().enumerate().skip(8 - usize::from(interface.width()))
            {
                let names: String = DATA_BUS.iter().map(|stem| format!("{stem}{line} ")).collect();
                roles.push(Role { line: Some(line), ..Role::new(pin, &names, true) });
            }
        }
        _ => {}
    }
    roles.extend(controller.reset.iter().map(|pin| Role::new(&pin.name, "RESET RST RES", false)));
    roles.extend(controller.busy.iter().map(|pin| Role::new(&pin.name, "BUSY BSY", false)));
    roles.extend(controller.blank.iter().map(|pin| Role::new(&pin.name, "DISPOFF DOFF", false)));
    roles
}

/// `DB4` as `DB` and 4.
pub fn numbered(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

/// A channel's name as words: `lcd_d/c` is `LCD` and `DC`, and `data[3]` is `DATA3`.
pub struct Spelling(Vec<String>);

impl Spelling {
    pub fn of(channel: &Channel) -> Self {
        let mut words: Vec<String> = Vec::new();
        for word in channel.name.split(|c: char| !c.is_ascii_alphanumeric() && c != '/') {
            // `D/C` is one word, and `SDA/MOSI` two.
            let halves = if word.len() > 5 { word.split('/').collect() } else { vec![word] };
            for word in halves.into_iter().map(signal_name).filter(|word| !word.is_empty()) {
                match words.last_mut().filter(|_| word.bytes().all(|byte| byte.is_ascii_digit())) {
                    Some(last) => *last += &word,
                    None => words.push(word),
                }
            }
        }
        words.truncate(8);
        Self(words)
    }

    /// How far this is from `name`, if it holds that name at all. Less is nearer.
    pub fn distance(&self, name: &str) -> Option<usize> {
        let words = &self.0;
        // `nCS` and `CSn` mark an active-low pin.
        let is_name = |run: &[String]| {
            let run = run.concat();
            let bare = [run.strip_prefix('N'), run.strip_suffix('N')];
            run == name || name.len() > 1 && bare.contains(&Some(name))
        };
        let mut lengths = (1..=words.len().min(2)).rev();
        let length = lengths.find(|&length| words.windows(length).any(is_name))?;
        let is_marked = words.iter().any(|word| DISPLAY.contains(&&**word));
        Some(words.len() - length + if is_marked { 0 } else { 8 })
    }
}
