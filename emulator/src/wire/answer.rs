//! What a module does with SDA, for a driver that makes the I2C edges itself.

use super::Panel;
use super::i2c_lines::Event;

#[derive(Clone, Debug, Default)]
pub struct Answer {
    /// SDA, while the module holds it low.
    pub pulled: u32,
    /// The next address gets no acknowledge.
    pub refuses: bool,
    /// The present transaction's address was acknowledged.
    answering: bool,
    /// The byte that is being read.
    sending: Option<u8>,
}

impl Panel {
    /// Follows a change of SDA or SCL. Returns its event, unless that is an address to refuse.
    pub(super) fn answer(&mut self, event: Option<Event>, changed: u32) -> Option<Event> {
        if !self.sees_driver {
            return event;
        }
        let sda = self.i2c_lines.sda();
        if let Some((is_address, byte, bits)) = self.i2c_lines.fallen(&self.lines, changed) {
            if is_address && bits == 8 {
                let own = self.i2c.as_ref().is_some_and(|port| port.answers(byte));
                let known = self.expander.as_ref().map_or(own, |expander| expander.answers(byte));
                self.answer.answering = !std::mem::take(&mut self.answer.refuses) && known;
            }
            let low = match self.answer.sending {
                Some(sending) => bits < 8 && sending << bits & 0x80 == 0,
                None => bits == 8 && self.answer.answering,
            };
            self.answer.pulled = if low { sda } else { 0 };
        }
        match event {
            Some(Event::Address(_)) if !self.answer.answering => return None,
            Some(Event::Address(byte)) => {
                self.answer.sending = (byte & 1 == 1).then(|| self.i2c_read());
            }
            // The driver asks for another byte by acknowledging this one.
            Some(Event::Data(_)) if self.answer.sending.is_some() => {
                self.answer.answering = !self.lines.is_high(sda);
                self.answer.sending = self.answer.answering.then(|| self.i2c_read());
            }
            Some(Event::End) => {
                self.answer = Answer { refuses: self.answer.refuses, ..Answer::default() };
            }
            _ => {}
        }
        event
    }
}
