//! Real captures, and sigrok's decoders as a second opinion on our recordings.

use std::collections::BTreeMap;
use std::io::Cursor;
use std::path::PathBuf;
use std::process::Command;
use std::sync::Arc;

use panelgen_model::Interface;
use panelgen_reader::Input;
use panelgen_replay::{Event, Options, Replay};

use crate::recording::{Way, record};
use crate::{LIBRARY, assert_shows, assert_warns, module, replay, rows, rules};

fn shared(name: &str) -> Vec<u8> {
    let folder = std::env::var_os("PANELGEN_SHARED").expect("PANELGEN_SHARED names the folder");
    std::fs::read(PathBuf::from(folder).join("captures").join(name)).unwrap()
}

#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED"]
fn real_hd44780_captures_show_what_their_panels_did() {
    for (name, format) in
        ["lcd1602", "amc2402a"].into_iter().flat_map(|name| [(name, "sr"), (name, "vcd")])
    {
        let replay = |capture| replay(name, shared(&format!("hd44780-{capture}.{format}")));
        for (capture, text) in [("blink", "hello, world!"), ("shiftcursor", "Hello, World?")] {
            let report = replay(capture);
            assert_shows(&report, [text, ""]);
            assert_warns(&report, "stray");
        }
        // Its first strobe begins before RS is set, and it writes to 0x28, which is in neither line.
        let report = replay("reset-init-hello");
        assert_eq!(rows(&report)[0], "Hello LCD");
        let mut rules = rules(&report);
        rules.dedup();
        assert_eq!(rules, ["hold", "undefined-address"]);
    }
}

#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED"]
fn the_real_st7735_capture_fills_its_glass_with_black() {
    let module = Arc::new(LIBRARY.load(Input::Named("st7735-128x128")).unwrap().module);
    let replay = Replay::open(module, Cursor::new(shared("st7735.sr")), &Options::default());
    let report = replay.unwrap().run(|_| {}).unwrap();
    // A window that missed the glass would leave some of it undefined.
    assert_eq!((rules(&report), report.screen.undefined()), (vec![], None));
    assert!((0..128 * 128).all(|at| report.screen.pixel(at % 128, at / 128) == 0));
    assert_eq!(report.instruction_count, 25);
}

fn hexadecimal(word: &str) -> u8 {
    u8::from_str_radix(word, 16).unwrap()
}

/// Runs sigrok-cli on a file, and gives the hexadecimal number at the end of each line.
fn decode(file: &[u8], name: &str, decoder: &str, annotations: &str) -> Vec<u8> {
    let output = sigrok(file, name, decoder, annotations);
    output.lines().map(|line| hexadecimal(line.rsplit(' ').next().unwrap())).collect()
}

fn sigrok(file: &[u8], name: &str, decoder: &str, annotations: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, file).unwrap();
    let mut command = Command::new("sigrok-cli");
    command.arg("-i").arg(path).args(["-P", decoder, "-A", annotations]);
    if name.ends_with(".vcd") {
        command.args(["-I", "vcd:compress=100"]);
    }
    // Some builds crash as they exit, so only the output counts.
    String::from_utf8(command.output().expect("sigrok-cli runs").stdout).unwrap()
}

#[test]
#[ignore = "needs sigrok-cli, and reads the shared folder, named by PANELGEN_SHARED"]
fn the_real_ssd1306_capture_shows_its_last_frame() {
    let session = shared("ssd1306-i2c.sr");
    let report = replay("ssd1306-128x64", &session);
    assert_eq!((report.setting.address, rules(&report)), (Some(0x3C), vec![]));
    // The library sends each page as three commands, a control byte and 130 columns. The last two
    // wrap into the next page, and are overwritten, but for those of the last page.
    let bytes = decode(&session, "capture.sr", "i2c", "i2c=data-write");
    let frame =
        bytes.windows(7).rposition(|bytes| bytes == [0, 0xB0, 0, 0, 0, 0x10, 0x40]).unwrap();
    let pages: Vec<_> = bytes[frame..].chunks_exact(7 + 130).map(|page| &page[7..]).collect();
    assert!(pages.len() >= 4, "the text is in the first four pages");
    for (x, y) in (2..128).flat_map(|x| (0..8 * pages.len()).map(move |y| (x, y))) {
        assert_eq!(report.screen.dot(x, y), pages[y / 8][x] >> (y % 8) & 1 == 1, "at {x}, {y}");
    }
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigrok_reads_our_recordings_to_the_same_bytes() {
    let name = "mc20805a6w-bnmlws";
    let mode = module(name).controller.spi.as_ref().unwrap().modes[0];
    let spi = format!("spi:clk=SCLK:mosi=SID:cs=CSB:cpol={}:cpha={}", mode / 2, mode % 2);
    let parallel = |first: usize| {
        let lines = (first..8).map(|line| format!(":d{}=DB{line}", line - first));
        format!("parallel:clk=E:clock_edge=falling{}", lines.collect::<String>())
    };
    for (name, bus, decoder, annotations) in [
        ("mc20805a6w-sptlyi", Interface::I2c, "i2c:scl=SCL:sda=SDA".into(), "i2c=data-write"),
        (name, Interface::Spi, spi, "spi=mosi-data"),
        ("amc2402a", Interface::Parallel4, parallel(4), "parallel=items"),
        ("amc2402a", Interface::Parallel8, parallel(0), "parallel=items"),
    ] {
        let recording = record(&module(name), Way::Timed(bus));
        let bytes = decode(recording.vcd.as_bytes(), "capture.vcd", &decoder, annotations);
        // The parallel decoder prints an item only at the next strobe.
        let length = recording.bytes.len() - usize::from(!bus.is_serial());
        assert!(
            bytes.len() >= length && recording.bytes.starts_with(&bytes),
            "{bus}: {bytes:02X?}"
        );
    }
}

/// The register and the data of each word that sigrok's SPI decoder finds in a select, the first
/// chip's last, against what our chips execute.
#[test]
#[ignore = "needs sigrok-cli, and reads the shared folder, named by PANELGEN_SHARED"]
fn the_real_max7219_captures_agree_with_sigrok() {
    for (capture, keys, chips) in
        [("max7219.sr", "dots: 8x8\nchips: ~", 1), ("max7219-chain-of-4.sr", "", 4)]
    {
        let session = shared(capture);
        let lines =
            sigrok(&session, "capture.sr", "spi:clk=CLK:mosi=MOSI:cs=CS#", "spi=mosi-transfer");
        let bytes = |line: &str| Vec::from_iter(line.split_whitespace().skip(1).map(hexadecimal));
        let selects = Vec::from_iter(lines.lines().map(bytes).filter(|bytes| !bytes.is_empty()));

        let yaml = format!("format: 1\nextends: max7219-32x8\n{keys}");
        let module = LIBRARY.load(Input::Text { stem: "leds", yaml: &yaml }).unwrap().module;
        let (module, mut ours) = (Arc::new(module), BTreeMap::<u64, Vec<u8>>::new());
        let replay = Replay::open(module.clone(), Cursor::new(&session), &Options::default());
        let report = replay.unwrap().run(|event| {
            if let Event::Executed(own) = event {
                let length =
                    module.controller.instructions[usize::from(own.instruction)].transfers.len();
                ours.entry(own.at).or_default().extend(&own.bytes[..length]);
            }
        });

        // Each chip takes the last two bytes that have reached it.
        let mut shifted = vec![0; 2 * chips];
        let latched = selects.iter().map(|bytes| {
            shifted.extend(bytes);
            shifted[shifted.len() - 2 * chips..].to_vec()
        });
        assert_eq!(Vec::from_iter(ours.into_values()), Vec::from_iter(latched), "{capture}");
        let odd = selects.iter().filter(|bytes| bytes.len() != 2 * chips).count();
        let reported =
            rules(&report.unwrap()).into_iter().filter(|rule| *rule == "protocol").count();
        assert!(odd > 0 && reported == odd, "{capture}: {reported} of {odd} mistakes");
    }
}

#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED"]
fn other_backpacks_are_found_with_no_flag() {
    for (file, name) in [("mcp23008", "MCP23008"), ("74hc595", "74HC595")] {
        let report = replay("lcd1602", shared(&format!("../cases/replay/{file}-backpack.vcd")));
        assert_shows(&report, ["Hello", ""]);
        assert_eq!(report.setting.backpack.as_deref(), Some(name));
    }
}

#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED, and needs sigrok-cli"]
fn a_real_capture_that_lacks_any_strobe_after_its_start_up_is_out_of_step() {
    let folder = PathBuf::from(std::env::var_os("PANELGEN_SHARED").unwrap());
    let mut sigrok = Command::new("sigrok-cli");
    sigrok.arg("-i").arg(folder.join("captures/hd44780-blink.sr")).args(["-O", "vcd"]);
    let vcd = String::from_utf8(sigrok.output().unwrap().stdout).unwrap();
    let enable =
        vcd.lines().find_map(|line| line.strip_prefix("$var wire 1 ")?.strip_suffix(" E $end"));
    let rise = format!(" 1{}", enable.unwrap());
    let body = vcd.find("$enddefinitions").unwrap();
    let rises = Vec::from_iter(vcd[body..].match_indices(&rise).map(|(at, _)| body + at));
    assert_eq!(rises.len(), 63);
    for at in &rises[16..] {
        let report = replay("lcd1602", format!("{}{}", &vcd[..*at], &vcd[at + rise.len()..]));
        assert_eq!(crate::causes(&report).first(), Some(&"out-of-step"), "{at}");
    }
}
