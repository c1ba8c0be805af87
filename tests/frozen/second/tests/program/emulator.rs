use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use embedded_graphics::prelude::RgbColor;
use embedded_hal::delay::DelayNs;
use embedded_hal::spi::{MODE_0, MODE_3, SpiDevice};
use panelgen_emulator::{Finding, Rule};
use panelgen_frozen_second::tft::{Colour, Display, Emulator, Spi};

use crate::{Outcome, area, start};

fn broke(panel: &panelgen_emulator::Emulator, rule: Rule) -> bool {
    panel.take_violations().iter().any(|violation| violation.rule == rule)
}

#[test]
fn colours_are_read_and_compared() -> Outcome {
    let panel = Emulator::new();
    let mut lcd = Display::new(Spi::new(panel.spi(), panel.pin("DC")), panel.delay()).init()?;
    lcd.fill(Colour::BLACK)?;
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("frozen-second.png");
    std::fs::write(&path, panel.png())?;
    panel.assert_png(&path);

    lcd.fill_solid(&area(8, 8, 1, 1), Colour::RED)?;
    assert_eq!(panel.screen().pixel(8, 8), 0xF80000);
    assert!(panel.screen().has_pixels());
    // Only the bits that RGB565 has are compared.
    panel.assert_pixel(8, 8, 0xFF0000);
    assert!(catch_unwind(AssertUnwindSafe(|| panel.assert_pixel(8, 8, 0x00FF00))).is_err());
    Ok(())
}

#[test]
fn findings_explain_a_dark_screen() -> Outcome {
    let panel = Emulator::new();
    let bus = Spi::new(panel.spi(), panel.pin("DC")).with_reset(panel.pin("RESET"));
    let mut lcd = Display::new(bus, panel.delay()).init()?;
    assert_eq!(panel.findings(), []);
    lcd.set_power(false)?;
    let findings: Vec<Finding> = panel.findings();
    let Finding { cause, message, count, at_ns, instruction, consequences, .. } = &findings[0];
    assert_eq!((*cause, *count, instruction.as_deref()), ("dark", 1, Some("set_lit")));
    assert!(at_ns.is_none_or(|at| at <= panel.now_ns()) && consequences.is_empty());
    assert!(!message.is_empty() && !findings[0].to_string().is_empty());
    Ok(())
}

#[test]
fn a_rule_can_be_allowed() -> Outcome {
    let panel = Emulator::new();
    panel.spi_at(MODE_0, 40_000).write(&[0x11])?;
    assert!(broke(&panel, Rule::ClockRate));

    let panel = Emulator::new();
    panel.allow(Rule::ClockRate);
    panel.spi_at(MODE_0, 40_000).write(&[0x11])?;
    assert!(!broke(&panel, Rule::ClockRate));
    Ok(())
}

#[test]
fn a_board_may_tie_the_select() -> Outcome {
    let panel = Emulator::new();
    let bus = Spi::new(panel.spi_without_select_at(MODE_3, 1000), panel.pin("DC"));
    Display::new(bus, panel.delay()).init()?.fill(Colour::BLUE)?;
    panel.assert_pixel(8, 8, 0x0000FF);
    Ok(())
}

#[test]
fn delays_count_ticks() -> Outcome {
    let (panel, mut lcd) = start();
    panel.set_tick_hz(1000);
    panel.delay().delay_us(1);
    assert_eq!(panel.now_ns() % 1_000_000, 0);
    lcd.write_str("Tick")?;
    panel.assert_screen(["Tick"]);
    Ok(())
}

#[test]
fn a_cold_supply_needs_its_wait() -> Outcome {
    for (wait_ms, is_early) in [(10, true), (50, false)] {
        let panel = Emulator::new();
        panel.set_warm_up_ms(40);
        Display::new(Spi::new(panel.spi(), panel.pin("DC")), panel.delay()).init_after(wait_ms)?;
        assert_eq!(broke(&panel, Rule::PowerOn), is_early);
    }
    Ok(())
}

#[test]
fn a_small_dma_refuses_long_writes() -> Outcome {
    let panel = Emulator::new();
    panel.set_write_limit(16);
    let bus = Spi::new(panel.spi(), panel.pin("DC")).with_write_limit(16);
    Display::new(bus, panel.delay()).init()?;
    panel.assert_no_violations();
    assert!(panel.spi().write(&[0; 17]).is_err());
    assert!(broke(&panel, Rule::Protocol));
    Ok(())
}

#[test]
fn a_hasty_select_needs_its_times() -> Outcome {
    for keeps_times in [false, true] {
        let panel = Emulator::new();
        panel.set_hasty_select(true);
        let bus = Spi::new(panel.spi(), panel.pin("DC"));
        let bus = if keeps_times { bus.with_select_times() } else { bus };
        Display::new(bus, panel.delay()).init()?;
        assert_eq!(broke(&panel, Rule::Setup), !keeps_times);
    }
    Ok(())
}
