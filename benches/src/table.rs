//! Figures beside their limits.

/// Prints figures, and remembers whether all were within their limits.
pub struct Table {
    pub passed: bool,
}

impl Table {
    pub fn row(&mut self, who: &str, figure: f64, unit: &str, limit: Option<f64>, faults: usize) {
        let verdict = match limit {
            Some(limit) if figure > limit || faults > 0 => {
                self.passed = false;
                format!("FAILED: the limit is {limit}, with no violation; there were {faults}")
            }
            Some(limit) => format!("limit {limit}"),
            None => format!("{faults} violations from power-on"),
        };
        println!("  {who:38} {:>9} {unit:10} {verdict}", (figure * 1000.0).round() / 1000.0);
    }
}
