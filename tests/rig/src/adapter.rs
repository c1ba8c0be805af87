//! Turns a [`Call`](super::Call) into a method call. Only this is compiled for each rig.

/// A function that puts a display on a panel. The abilities choose the arms of `ability!`.
macro_rules! connect {
    ($flavour:ident $krate:ident $panel:ident => $bus:expr, [$($ability:ident $(($($with:tt)*))?)*]) => {
        |$panel: &panelgen_emulator::Emulator| -> Box<dyn Lcd> {
            let mut new = Some(flavour!($flavour $krate)($bus, $panel.delay()));
            // Each is what one state's type allows. At most one is ever `Some`.
            let (mut text, mut text_buffer, mut dots, mut dot_buffer) = (None, None, None, None);
            Box::new(async move |call: Call| -> Reply {
                $(ability!($ability $flavour $krate call new text text_buffer dots dot_buffer $($($with)*)?);)*
                panic!("this display cannot take {call:?} now")
            })
        }
    };
}

macro_rules! flavour {
    (blocking $krate:ident) => { $krate::Display::new };
    (asynch $krate:ident) => { $krate::asynch::Display::new };
    (blocking wait $call:expr) => { $call };
    (asynch wait $call:expr) => { $call.await };
    (blocking script $c:ident $body:expr) => { |$c| $body };
    (asynch script $c:ident $body:expr) => { async |$c| $body };
    (blocking glyph $($argument:expr),*) => { panelgen_runtime::TextDisplay::define_glyph($($argument),*) };
    (asynch glyph $($argument:expr),*) => { panelgen_runtime::asynch::TextDisplay::define_glyph($($argument),*).await };
}

/// Answers the calls that match, if the display is in this state.
macro_rules! on {
    ($call:ident $state:ident $lcd:ident { $($pattern:pat => $reply:expr,)* }) => {
        if let Some($lcd) = &mut $state {
            match &$call {
                $($pattern => return $reply,)*
                _ => {}
            }
        }
    };
}

/// Moves the display from one state to another, if that is the call.
macro_rules! switch {
    ($call:ident $wanted:ident: $from:ident -> $to:ident, $lcd:ident => $next:expr) => {
        if $call == Call::$wanted
            && let Some($lcd) = $from.take()
        {
            $to = Some($next);
            return Ok(Vec::new());
        }
    };
}

/// A state's type must be known before its methods are, so those that reach a state come first.
#[rustfmt::skip]
macro_rules! ability {
    (text_only $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        let _: (&Option<()>, &Option<()>) = (&$d, &$db);
        let _ = (&mut $d, &mut $db);
        switch!($call Init: $new -> $t, lcd => flavour!($f wait lcd.init()).map_err(|failure| plain(failure.error))?);
    };
    (dots_only $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        let _: (&Option<()>, &Option<()>) = (&$t, &$tb);
        let _ = (&mut $t, &mut $tb);
        switch!($call Init: $new -> $d, lcd => flavour!($f wait lcd.init()).map_err(|failure| plain(failure.error))?);
    };
    (both $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        switch!($call Init: $new -> $d, lcd => flavour!($f wait lcd.init()).map_err(|failure| plain(failure.error))?);
        switch!($call IntoText: $d -> $t, lcd => flavour!($f wait lcd.into_text()).map_err(|failure| plain(failure.error))?);
        switch!($call IntoGraphics: $t -> $d, lcd => flavour!($f wait lcd.into_graphics()).map_err(|failure| plain(failure.error))?);
    };
    (text $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        switch!($call Buffer: $t -> $tb, lcd => lcd.buffered());
        switch!($call Unbuffer: $tb -> $t, lcd => lcd.into_inner());
        on!($call $t lcd {
            Call::Recover => done(flavour!($f wait lcd.recover())),
            Call::Write(text) => done(flavour!($f wait lcd.write_str(text))),
            Call::Format(text) => done(flavour!($f wait write!(lcd, "{text}"))),
            Call::WriteAt(column, row, text) => done(flavour!($f wait lcd.write_at(*column, *row, text))),
            Call::SetCursor(column, row) => done(flavour!($f wait lcd.set_cursor(*column, *row))),
            Call::AsciiAt(column, row, text) => done(flavour!($f wait lcd.write_ascii_at(*column, *row, text))),
            Call::Cursor => Ok(<[u8; 2]>::from(lcd.cursor()).into()),
            Call::Clear => done(flavour!($f wait lcd.clear())),
            Call::ClearRow(row) => done(flavour!($f wait lcd.clear_row(*row))),
            Call::LiteralAt(column, row, index) => {
                let literals = [$k::text!(LITERALS[0]), $k::text!(LITERALS[1]), $k::text!(LITERALS[2]), $k::text!(LITERALS[3])];
                done(flavour!($f wait lcd.write_literal_at($k::Position::new(*column, *row)?, literals[*index])))
            },
            Call::Home => done(flavour!($f wait lcd.home())),
            Call::Overflow(overflow) => { lcd.set_overflow(*overflow); Ok(Vec::new()) },
            Call::Missing(missing) => { lcd.set_missing(*missing); Ok(Vec::new()) },
            Call::Glyph(slot, rows) => done(flavour!($f glyph lcd, *slot, &glyph(rows))),
        });
        on!($call $tb lcd {
            Call::Recover => done(flavour!($f wait lcd.recover())),
            Call::Flush => done(flavour!($f wait lcd.flush())),
            Call::Write(text) => done(lcd.write_str(text)),
            Call::Format(text) => done(write!(lcd, "{text}")),
            Call::WriteAt(column, row, text) => done(lcd.write_at(*column, *row, text)),
            Call::SetCursor(column, row) => done(lcd.set_cursor(*column, *row)),
            Call::Cursor => Ok(<[u8; 2]>::from(lcd.cursor()).into()),
            Call::Clear => { lcd.clear(); Ok(Vec::new()) },
            Call::ClearRow(row) => done(lcd.clear_row(*row)),
            Call::Home => done(lcd.home()),
            Call::AsciiAt(column, row, text) => done(lcd.write_ascii_at(*column, *row, text)),
            Call::LiteralAt(column, row, index) => {
                let literals = [$k::text!(LITERALS[0]), $k::text!(LITERALS[1]), $k::text!(LITERALS[2]), $k::text!(LITERALS[3])];
                done(lcd.write_literal_at($k::Position::new(*column, *row)?, literals[*index]))
            },
            Call::Overflow(overflow) => { lcd.set_overflow(*overflow); Ok(Vec::new()) },
            Call::Missing(missing) => { lcd.set_missing(*missing); Ok(Vec::new()) },
            Call::Glyph(slot, rows) => done(flavour!($f glyph lcd, *slot, &glyph(rows))),
        });
    };
    (dots $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        switch!($call Buffer: $d -> $db, lcd => lcd.buffered());
        switch!($call Unbuffer: $db -> $d, lcd => lcd.into_inner());
        on!($call $d lcd {
            Call::Recover => done(flavour!($f wait lcd.recover())),
            Call::Fill(on) => done(flavour!($f wait lcd.fill(*on))),
            Call::Bytes(index, bytes) => done(flavour!($f wait lcd.write_bytes(*index, bytes))),
            Call::Rotation(rotation) => done(flavour!($f wait lcd.set_rotation(*rotation))),
            Call::Mirrored(mirrored) => done(flavour!($f wait lcd.set_mirrored(*mirrored))),
        });
        on!($call $db lcd {
            Call::Recover => done(flavour!($f wait lcd.recover())),
            Call::Flush => done(flavour!($f wait lcd.flush())),
            Call::Fill(on) => { lcd.fill(*on); Ok(Vec::new()) },
            Call::Dot(x, y, on) => done::<()>(lcd.set_dot(*x, *y, *on).map_err(Into::into)),
            Call::ReadDot(x, y) => Ok(vec![lcd.dot(*x, *y)?.into()]),
            Call::Rotation(rotation) => done(flavour!($f wait lcd.set_rotation(*rotation))),
            Call::Mirrored(mirrored) => done(flavour!($f wait lcd.set_mirrored(*mirrored))),
        });
    };
    (pixels $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident $is_ink:literal) => {
        let _: &mut Option<()> = &mut $db;
        on!($call $d lcd {
            Call::Recover => done(flavour!($f wait lcd.recover())),
            Call::Colour(rgb) => done(flavour!($f wait lcd.fill(colour(*rgb, $is_ink)))),
            Call::Image(area, _, bytes) => done(flavour!($f wait lcd.draw_image(rectangle(*area).top_left, &$k::Image::new(bytes, area[2])?))),
            Call::Strips(rows, area, rgb) => done(flavour!($f wait lcd.draw_strips(&mut vec![0; rows * $k::ROW_BYTES], |strip| {
                strip.fill_solid(&rectangle(*area), colour(*rgb, $is_ink))
            }))),
        });
    };
    (fills $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident $is_ink:literal) => {
        on!($call $d lcd { Call::Rectangle(area, rgb) => done(flavour!($f wait lcd.fill_solid(&rectangle(*area), colour(*rgb, $is_ink)))), });
    };
    (powers_pixels $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $d lcd { Call::Power(on) => done(flavour!($f wait lcd.set_power(*on))), });
    };
    (turns_pixels $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $d lcd {
            Call::Rotation(rotation) => done(flavour!($f wait lcd.set_rotation(*rotation))),
            Call::Mirrored(mirrored) => done(flavour!($f wait lcd.set_mirrored(*mirrored))),
        });
    };
    (rolls $($rest:tt)*) => {
        ability!(views $($rest)*);
    };
    (sleeps $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        switch!($call Nap: $d -> $d, lcd => {
            let asleep = flavour!($f wait lcd.sleep()).map_err(|failure| plain(failure.error))?;
            flavour!($f wait asleep.wake()).map_err(|failure| plain(failure.error))?
        });
    };
    (toggles $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident $method:ident) => {
        on!($call $d lcd { Call::Toggle => done(flavour!($f wait lcd.$method())), });
    };
    (powers_text $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        ability!(powers $f $call $t $tb);
    };
    (powers_dots $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        ability!(powers $f $call $d $db);
    };
    (powers $f:ident $call:ident $direct:ident $buffered:ident) => {
        on!($call $direct lcd { Call::Power(on) => done(flavour!($f wait lcd.set_power(*on))), });
        on!($call $buffered lcd { Call::Power(on) => done(flavour!($f wait lcd.set_power(*on))), });
    };
    (styles $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $t lcd { Call::Style(style) => done(flavour!($f wait lcd.set_cursor_style(*style))), });
        on!($call $tb lcd { Call::Style(style) => done(flavour!($f wait lcd.set_cursor_style(*style))), });
    };
    (turns $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $t lcd { Call::Direction(direction) => done(flavour!($f wait lcd.set_direction(*direction))), });
        on!($call $tb lcd { Call::Direction(direction) => done(lcd.set_direction(*direction)), });
    };
    (scrolls $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $t lcd { Call::Scroll(scroll) => done(flavour!($f wait lcd.scroll(*scroll))), });
        on!($call $tb lcd { Call::Scroll(scroll) => done(flavour!($f wait lcd.scroll(*scroll))), });
    };
    (reads_text $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $t lcd {
            Call::Read(column, row, count) => {
                let mut codes = vec![0; *count];
                done(flavour!($f wait lcd.read_at(*column, *row, &mut codes))).map(|_| codes)
            },
        });
    };
    (lights_text $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $t lcd { Call::Backlight(on) => done(flavour!($f wait lcd.set_backlight(*on))), });
    };
    (lights_dots $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $d lcd { Call::Backlight(on) => done(flavour!($f wait lcd.set_backlight(*on))), });
    };
    (blanks_text $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $t lcd { Call::Blank(blank) => done(lcd.set_blank(*blank)), });
    };
    (blanks_dots $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $d lcd { Call::Blank(blank) => done(lcd.set_blank(*blank)), });
    };
    (sets_dots $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $d lcd { Call::Dot(x, y, on) => done(flavour!($f wait lcd.set_dot(*x, *y, *on))), });
    };
    (reads_dots $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $d lcd {
            Call::ReadDot(x, y) => flavour!($f wait lcd.read_dot(*x, *y)).map(|on| vec![on.into()]).map_err(plain),
        });
    };
    (views $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $d lcd { Call::ScrollTo(line) => done(flavour!($f wait lcd.scroll_to(*line))), });
    };
    (frames $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident) => {
        on!($call $d lcd {
            Call::DrawTo(frame) => done(lcd.draw_to(*frame)),
            Call::ShowFrame(frame) => done(flavour!($f wait lcd.show_frame(*frame))),
        });
        on!($call $db lcd {
            Call::DrawTo(frame) => done(lcd.display_mut().draw_to(*frame)),
            Call::ShowFrame(frame) => done(flavour!($f wait lcd.display_mut().show_frame(*frame))),
        });
    };
    (raw_text $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident $($script:tt)*) => {
        ability!(raw $f $call $t $($script)*);
    };
    (raw_dots $f:ident $k:ident $call:ident $new:ident $t:ident $tb:ident $d:ident $db:ident $($script:tt)*) => {
        ability!(raw $f $call $d $($script)*);
    };
    (raw $f:ident $call:ident $state:ident $at:ident: $($method:ident $arguments:tt)*) => {
        on!($call $state lcd {
            Call::Raw($at) => done(flavour!($f wait lcd.commands(flavour!($f script c {
                $(let c = flavour!($f wait c.$method $arguments)?;)*
                Ok(c)
            })))),
        });
    };
}
