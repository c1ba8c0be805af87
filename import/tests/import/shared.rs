//! The vendors' own sheets.

use std::path::Path;

use panelgen_model::names::signal_name;

use crate::*;

pub fn bytes(name: &str) -> Vec<u8> {
    let shared = std::env::var("PANELGEN_SHARED").expect("PANELGEN_SHARED names the shared folder");
    std::fs::read(Path::new(&shared).join("datasheets").join(name)).unwrap()
}

fn module(name: &str) -> Import {
    read(bytes(&format!("modules/{name}.txt")))
}

/// Geometry, pins, addresses, opcodes and times.
fn essentials(module: &Module) -> Vec<String> {
    let (glass, controller) = (module.glass, &module.controller);
    let cells =
        (!glass.is_graphic).then(|| (glass.whole, &controller.text.as_ref().unwrap().segments));
    // One sheet prints V0 with the letter O.
    let pins = module
        .connector
        .pins
        .iter()
        .map(|pin| format!("{} {}", pin.number, signal_name(&pin.name).replace("VO", "V0")));
    let instructions = controller.instructions.iter().map(|one| {
        format!(
            "{} {:?} {:?} {}",
            one.name,
            one.index,
            one.transfers,
            one.wait_ns(controller.slowest_hz())
        )
    });
    let rest = [
        format!("{} {} {:?}", module.about.name, controller.about.name, module.interfaces),
        format!("{} {} {cells:?}", glass.whole.width, glass.whole.height),
        format!(
            "{:?} {:?} {:?}",
            module.look.dot_size, module.look.dot_pitch, module.look.view_area
        ),
        format!("{:?}", module.connector.addresses),
        format!("{:?} {:?} {:?}", controller.oscillator, controller.reset, controller.blank),
        format!(
            "{:?} {:?} {:?}",
            controller.parallel.as_ref().map(|bus| bus.timing),
            controller.i2c,
            controller.spi
        ),
    ];
    rest.into_iter().chain(pins).chain(instructions).collect()
}

#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED"]
fn module_sheets_agree_with_the_built_in_descriptions() {
    let sheets = [
        ("amc2002cr-b-y6wfdy-i2c", 11),
        ("amc2402a", 11),
        ("mc20805a6w-bnmlws", 9),
        ("mc20805a6w-sptlyi", 9),
        ("wg128128b-tmc-vx", 14),
    ];
    for (name, instructions) in sheets {
        let import = module(name);
        let built_in = LIBRARY.load(Input::Named(name)).unwrap().module;
        assert_eq!(essentials(&checked(&import)), essentials(&built_in), "{name}");
        assert_eq!(each(&import, "instructions", "bits").len(), instructions, "{name}");
        let findings = each(&import, "findings", "message").join("\n");
        assert!(findings.contains("font table cannot be read"), "{name}");
        assert!(
            !findings.contains("is printed as") && !findings.contains("is no instruction"),
            "{findings}"
        );
    }
}

#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED"]
fn the_known_mistakes_are_found() {
    let import = module("amc2002cr-b-y6wfdy-i2c");
    (299..=302).for_each(|line| assert_finding(&import, line, &["one bit too many"]));
    assert_eq!(each(&import, "instructions", "bits")[2..], CHARACTER_BITS[..9]);

    let import = module("amc2402a");
    assert_finding(&import, 343, &["Clear", "00H", "20H"]);
    assert_finding(&import, 367, &["Enable pulse", "140 ns", "230 ns"]);
    assert_finding(&import, 193, &["DB0 to DB7", "DB0 to DB6"]);

    let import = module("wg128128b-tmc-vx");
    assert_finding(&import, 383, &["prose gives 0DH", "gives 0CH"]);
    assert_finding(&import, 391, &["prose gives 0CH", "gives 0DH"]);
    assert_finding(&import, 329, &["Nx=64", "1/128"]);
}

#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED"]
fn a_module_pdf_gives_a_working_draft() {
    let import = read(bytes("modules/PacificDisplay-24064-00.pdf"));
    let module = checked(&import);
    assert_eq!((&*module.about.name, &*module.controller.about.name), ("24064-00", "LC7981"));
    assert_eq!((module.glass.whole.width, module.glass.whole.height), (240, 64));
    assert_eq!(
        pins(&import),
        "VSS VDD VO RS RD/WR E DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 /CS /RST VEE FG BL+/N.C. BL-/N.C."
    );
    assert!(
        import.findings.iter().any(|finding| finding.message.contains("pin 5 is listed twice"))
    );
}

#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED"]
fn controller_pdfs_give_their_instruction_tables() {
    // The times of Return Home, of most instructions, and of a RAM access.
    let chips = [
        ("HD44780U", [1_520_000, 37_000, 37_000]),
        ("S6A0069", [1_530_000, 39_000, 43_000]),
        ("RW1063", [760_000, 18_500, 18_500]),
        ("ST7036", [760_000, 18_500, 18_500]),
    ];
    for (chip, [home, usual, access]) in chips {
        let import = read(bytes(&format!("controllers/{chip}.pdf")));
        assert_eq!(import.json()["controller"], chip);
        let rows: Vec<_> = each(&import, "instructions", "bits")
            .into_iter()
            .zip(each(&import, "instructions", "time_ns"))
            .collect();
        let times = [home, usual, usual, usual, usual, usual, usual, 0, access, access];
        let mut expected: Vec<_> = CHARACTER_BITS[1..].iter().copied().zip(times).collect();
        if chip == "ST7036" {
            expected[4].0 = "00001ffxxx";
            let extended = [
                "00001fffff",
                "000001f10f",
                "000100ffff",
                "000101ffff",
                "000110ffff",
                "000111ffff",
                "000001fxxx",
                "0001xxxxxx",
            ];
            expected.extend(extended.map(|bits| (bits, usual)));
        }
        assert!(rows.iter().any(|(bits, _)| bits == CHARACTER_BITS[0]), "{chip}");
        assert_eq!(rows.len(), expected.len() + 1, "{chip}");
        for (bits, time) in expected {
            assert!(rows.contains(&(bits.into(), time.to_string())), "{chip}: {bits} in {rows:?}");
        }
    }
}

#[test]
#[ignore = "reads the shared folder, named by PANELGEN_SHARED"]
fn a_scan_is_refused() {
    assert_eq!(try_read(bytes("controllers/LC7981-en-scan.pdf")).unwrap_err(), Refusal::Scan);
}
