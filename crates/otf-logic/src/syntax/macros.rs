//! Pasting in the text of macros.

use std::ops::Range;

use otf_core::Checkpoint;
use otf_core::wording::counted;

use super::lexer::is_in_name;
use crate::definitions::Definitions;
use crate::error::{Cause, Error, invalid};

/// Macros within macros. One that calls itself ends here.
const MAX_NESTING: usize = 64;
/// What all calls in a formula may paste together.
const MAX_BYTES: usize = 1 << 22;

/// A formula with its macros pasted in.
#[derive(Clone, Debug)]
pub(crate) struct Expansion {
    pub(crate) text: String,
    calls: Vec<Call>,
}

#[derive(Clone, Debug)]
struct Call {
    written: Range<usize>,
    pasted: Range<usize>,
}

impl Expansion {
    pub(crate) fn of(
        formula: &str,
        definitions: &mut dyn Definitions,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        Paster { definitions, checkpoint, bytes: 0 }.expand(formula, 0)
    }

    /// The bytes of the formula as it was written that gave these of the text.
    pub(crate) fn written(&self, span: &Range<usize>) -> Range<usize> {
        let beyond = |call: &Call, at: usize| call.written.end + (at - call.pasted.end);
        let start = match self.calls.iter().rfind(|call| call.pasted.start <= span.start) {
            Some(call) if span.start < call.pasted.end => call.written.start,
            call => call.map_or(span.start, |call| beyond(call, span.start)),
        };
        let end = match self.calls.iter().rfind(|call| call.pasted.start < span.end) {
            Some(call) => beyond(call, span.end.max(call.pasted.end)),
            None => span.end,
        };
        start..end.max(start)
    }
}

struct Paster<'a> {
    definitions: &'a mut dyn Definitions,
    checkpoint: &'a mut Checkpoint,
    bytes: usize,
}

impl Paster<'_> {
    fn expand(&mut self, formula: &str, depth: usize) -> Result<Expansion, Error> {
        let (mut expansion, mut done) = (Expansion { text: String::new(), calls: Vec::new() }, 0);
        while let Some(start) = formula[done..].find('#').map(|at| done + at) {
            expansion.text.push_str(&formula[done..start]);
            let (name, arguments, rest) =
                split_call(&formula[start + 1..]).map_err(|cause| cause.at(&(start..start + 1)))?;
            done = formula.len() - rest.len();
            let written = start..done;
            let text = self.paste(name, &arguments, depth).map_err(|cause| cause.at(&written))?;
            let pasted = expansion.text.len()..expansion.text.len() + text.len();
            expansion.text.push_str(&text);
            expansion.calls.push(Call { written, pasted });
        }
        expansion.text.push_str(&formula[done..]);
        Ok(expansion)
    }

    fn paste(&mut self, name: &str, arguments: &[&str], depth: usize) -> Result<String, Cause> {
        let text = self.definitions.macro_text(name, self.checkpoint)?.ok_or_else(|| {
            invalid(format!("there is no macro `{name}`"), "define it before it is used")
        })?;
        let endless = || {
            let fault =
                format!("macros nest more than {MAX_NESTING} deep, or paste more than 4 MiB");
            invalid(fault, "no macro may call itself; make a large one a predicate")
        };
        let mut pieces = text.split('%');
        let mut pasted = String::from_iter(pieces.next());
        for piece in pieces {
            // With ten arguments or fewer, `%10` is the second one and a zero.
            let digits = piece.bytes().take(9).take_while(u8::is_ascii_digit).count();
            let argument =
                |count| Some((arguments.get(piece[..count].parse::<usize>().ok()?)?, count));
            let Some((argument, count)) = (1..=digits).rev().find_map(argument) else {
                let given = counted(arguments.len(), "argument");
                let fault =
                    format!("the macro `{name}` has `%{}`, but gets {given}", &piece[..digits]);
                return Err(invalid(fault, "give one argument for each of %0, %1 and so on"));
            };
            pasted.extend([argument, &piece[count..]]);
            if pasted.len() > MAX_BYTES {
                return Err(endless());
            }
        }
        self.bytes += 16 + pasted.len();
        if depth == MAX_NESTING || self.bytes > MAX_BYTES {
            return Err(endless());
        }
        self.checkpoint.tick(pasted.len())?;
        Ok(self.expand(&pasted, depth + 1).map_err(|error| error.cause)?.text)
    }
}

/// The name, the arguments and what follows, for the text after a `#`.
fn split_call(text: &str) -> Result<(&str, Vec<&str>, &str), Cause> {
    let remedy = "call a macro as in #name(x,y); a comment needs a line of its own, or goes after the command";
    let after = text.trim_start().trim_start_matches(is_in_name);
    let name = text[..text.len() - after.len()].trim_start();
    let Some(list) = after.trim_start().strip_prefix('(').filter(|_| !name.is_empty()) else {
        return Err(invalid("a macro's name and its arguments must follow `#`", remedy));
    };
    let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (at, character) in list.char_indices() {
        match character {
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            ',' | ')' if depth == 0 => {
                arguments.push(list[start..at].trim());
                start = at + 1;
                if character == ')' {
                    arguments.retain(|_| !list[..at].trim().is_empty());
                    return Ok((name, arguments, &list[start..]));
                }
            }
            _ => {}
        }
    }
    Err(invalid(format!("the arguments of `{name}` are never closed"), "add `)`"))
}
