use lcd1602::*;
use panelgen_compile_tests::*;

fn main() {
    // Allowed: let _ = Backpack::on(expander::Mcp23008, Hal);
    let _ = Backpack::on(expander::Hc595, Hal);
}
