//! The programs of a module's plan, which its generated driver prints.

use super::{Bus, DelayNs, Driver, Outcome, Read};
use crate::spec::Spec;

macro_rules! tasks {
    ($($name:ident<$bus:ident>($($parameter:ident: $type:ty),*);)*) => {
        io!($(
            #[inline(always)]
            async fn $name<B: $bus>(_: &mut Driver<Self, B, impl DelayNs> $(, $parameter: $type)*) -> Outcome<B> {
                let _ = ($($parameter,)*);
                Ok(())
            }
        )*);
    };
}

/// A function for each `Task` of `panelgen-plan`, which describes them. One that a module has no
/// program for sends nothing. The arguments must be in range, and areas must not be empty.
#[doc(hidden)]
pub trait Programs: Spec {
    tasks! {
        start<Bus>(warm_up_ns: u32);
        start_text<Bus>(warm_up_ns: u32);
        enter_text<Bus>();
        clear_text<Bus>();
        clear_row<Bus>(row: u8);
        show_text<Bus>();
        home<Bus>();
        shift<Bus>(rightwards: bool);
        set_direction<Bus>(forward: bool);
        write_text<Bus>(column: u8, row: u8, bytes: &[u8]);
        read_text<Read>(column: u8, row: u8, bytes: &mut [u8]);
        define_glyph<Bus>(slot: u8, column: u8, row: u8, bytes: &[u8]);
        enter_dots<Bus>();
        fill_frame<Bus>(frame: u8, byte: u8);
        fill<Bus>(byte: u8);
        fill_dots<Bus>(index: usize, length: usize, byte: u8);
        write_dots<Bus>(index: usize, bytes: &[u8]);
        read_dots<Read>(index: usize, bytes: &mut [u8]);
        set_dot<Bus>(index: usize, bit: u8, lit: bool);
        show<Bus>();
        turn<Bus>();
        scroll<Bus>(line: u16, top: u16, count: u16);
        set_window<Bus>(left: u16, top: u16, right: u16, bottom: u16);
        open_window<Bus>(left: u16, top: u16, right: u16, bottom: u16);
        write_window<Bus>(left: u16, top: u16, right: u16, bottom: u16, pixels: &mut impl Source<Self>);
        show_window<Bus>(left: u16, top: u16, right: u16, bottom: u16, pixels: &mut impl Source<Self>);
        sleep<Bus>();
        wake<Bus>();
    }
}

/// The pixels of an area. A program may ask for a plane more than once.
#[doc(hidden)]
pub trait Source<S> {
    io!(
        async fn send<B: Bus>(
            &mut self,
            driver: &mut Driver<S, B, impl DelayNs>,
            plane: usize,
        ) -> Outcome<B>;
    );
}
