//! The type of the module's I2C addresses, which goes into `interface`.

use panelgen_model::Strapping;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::driver::Context;
use crate::rust::{docs, hex, ident, paragraph};
use crate::text::markdown;

pub fn items(cx: &Context<'_>) -> TokenStream {
    let strappings = &cx.module.connector.addresses;
    let default = strappings[0].address;
    let doc = docs!("A 7-bit I2C address that the module can have. The default is {default:#04X}.");
    let mut all: Vec<_> = strappings.iter().map(|own| own.address).collect();
    all.sort_unstable();
    let listed = Vec::from_iter(all.iter().map(|own| format!("{own:#04X}"))).join(", ");
    let message = format!(
        "the module's 7-bit address can be {listed}; for another, use `Address::modified_board`"
    );
    let (constants, legal) = (strappings.iter().map(constant), pattern(&all));
    let names = strappings.iter().map(|own| name(own.address));
    let (default, defmt) = (name(default), cx.derive_defmt());
    quote! {
        #doc
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #defmt
        pub struct Address(u8);

        impl Address {
            #(#constants)*

            /// Checks that the module can have an address.
            pub const fn new(address: u8) -> Result<Self, OutOfRange> {
                match address {
                    #legal => Ok(Self(address)),
                    _ => Err(OutOfRange),
                }
            }

            /// As [`new`](Self::new), checked when the program is compiled.
            pub const fn of<const ADDRESS: u8>() -> Self {
                const {
                    panelgen_runtime::__private::require(Self::new(ADDRESS).is_ok(), #message);
                }
                Self(ADDRESS)
            }

            /// Any 7-bit address, for a board that has been changed or sits behind a translator.
            pub const fn modified_board(address: u8) -> Result<Self, OutOfRange> {
                if address < 0x80 { Ok(Self(address)) } else { Err(OutOfRange) }
            }

            /// The 7-bit address.
            pub const fn get(self) -> u8 {
                self.0
            }
        }

        impl Default for Address {
            fn default() -> Self {
                Self::#default
            }
        }

        impl I2cAddress for Address {
            fn get(self) -> u8 {
                self.0
            }

            fn all() -> impl Iterator<Item = Self> {
                [#(Self::#names),*].into_iter()
            }
        }
    }
}

fn name(address: u8) -> Ident {
    ident(&format!("X{address:02X}"))
}

fn constant(Strapping { address, closed, .. }: &Strapping) -> TokenStream {
    let jumpers = match &*closed.join(" and ") {
        "" => String::new(),
        closed => format!(", with {} closed", markdown(closed)),
    };
    let shifted = u16::from(*address) * 2;
    let doc =
        paragraph(&format!("{address:#04X}{jumpers}. With the R/W bit it is {shifted:#04X}."));
    let (name, address) = (name(*address), hex(address));
    quote!(#doc pub const #name: Self = Self(#address);)
}

/// The pattern for these addresses, which are in order.
fn pattern(addresses: &[u8]) -> TokenStream {
    match *addresses {
        [first, .., last] if usize::from(last - first) + 1 == addresses.len() => {
            let [first, last] = [first, last].map(hex);
            quote!(#first..=#last)
        }
        _ => {
            let each = addresses.iter().map(hex);
            quote!(#(#each)|*)
        }
    }
}
