//! Seeded texts that look like JSON and Python.

use fastrand::Rng;

use crate::input::Input;

/// Far more than a processor can learn the branches of.
const BYTES: usize = 4_000_000;

const ENGLISH: &str = "self value name index result data path item key count line node error \
    options buffer length default format instance children i x n to of the is_open for_each";
const FOREIGN: &str = "größe café año данные значение путь 名前 結果 データ 값 λέξη id url";

pub(crate) fn inputs() -> Vec<Input> {
    let input = |name: &str, extension, words: &'static str, piece: fn(&mut Writer) -> String| {
        let mut writer = Writer { random: Rng::with_seed(0), words: words.split(' ').collect() };
        let mut text = String::new();
        while text.len() < BYTES {
            text += &(piece(&mut writer) + "\n");
        }
        Input { name: name.into(), extension, texts: vec![(name.into(), text)] }
    };
    vec![
        input("indented", "json", ENGLISH, |writer| writer.object(0, true)),
        input("compact", "json", ENGLISH, |writer| writer.object(0, false)),
        input("many scripts", "json", FOREIGN, |writer| writer.object(0, true)),
        input("numbers", "json", ENGLISH, |writer| writer.several(20, ",", Writer::number)),
        input("functions", "py", ENGLISH, Writer::function),
    ]
}

struct Writer {
    random: Rng,
    words: Vec<&'static str>,
}

impl Writer {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    fn several(&mut self, most: usize, gap: &str, part: impl Fn(&mut Self) -> String) -> String {
        Vec::from_iter((0..self.random.usize(1..=most)).map(|_| part(self))).join(gap)
    }

    fn word(&mut self) -> String {
        self.words[self.random.usize(..self.words.len())].into()
    }

    fn name(&mut self) -> String {
        self.several(2, "_", Self::word)
    }

    fn number(&mut self) -> String {
        let digits = self.random.u32(1..7);
        let whole = self.random.i32(-9..10_i32.pow(digits));
        match self.random.u8(..10) {
            0..6 => whole.to_string(),
            6..9 => format!("{whole}.{}", self.random.u16(..)),
            _ => format!("{whole}e-{}", self.random.u8(..20)),
        }
    }

    fn string(&mut self) -> String {
        let escape = self.pick(&["", "", "", "", "", r"\n", r#"\""#, r"\u00e9"]);
        format!("\"{}{escape}\"", self.several(6, " ", Self::word))
    }

    fn object(&mut self, depth: usize, is_indented: bool) -> String {
        let line =
            |depth| if is_indented { format!("\n{}", "  ".repeat(depth)) } else { "".into() };
        let colon = if is_indented { ": " } else { ":" };
        let members = self.several(8, ",", |writer| {
            let value = match writer.random.u8(..10) {
                0 | 1 if depth < 4 => writer.object(depth + 1, is_indented),
                2 => format!("[{}]", writer.several(5, ",", Self::number)),
                3 => writer.pick(&["true", "false", "null"]).into(),
                4 | 5 => writer.number(),
                _ => writer.string(),
            };
            format!("{}\"{}\"{colon}{value}", line(depth + 1), writer.name())
        });
        format!("{{{members}{}}}", line(depth))
    }

    fn expression(&mut self, depth: usize) -> String {
        let inner = |writer: &mut Self| writer.expression(depth + 1);
        match self.random.u8(if depth < 3 { 0..12 } else { 5..12 }) {
            0 | 1 => format!("{}({})", self.name(), self.several(3, ", ", inner)),
            2 | 3 => {
                let operator = self.pick(&["+", "-", "*", "//", "==", "<=", "and", "in", "is not"]);
                format!("{} {operator} {}", inner(self), inner(self))
            }
            4 => format!("{}[{}]", self.name(), inner(self)),
            5 => self.number(),
            6 => format!("{}{}", self.pick(&["", "", "f", "rb"]), self.string()),
            7 => self.pick(&["None", "True", "False", "''", "0xFF"]).into(),
            _ => self.several(3, ".", Self::name),
        }
    }

    fn block(&mut self, depth: usize) -> String {
        self.several(5, "\n", |writer| {
            let statement = match writer.random.u8(if depth < 4 { 0..10 } else { 2..10 }) {
                0 | 1 => {
                    let opening = writer.pick(&["if", "if not", "while", "for item in", "with"]);
                    format!("{opening} {}:\n{}", writer.expression(1), writer.block(depth + 1))
                }
                2 => format!("# {}", writer.several(12, " ", Self::word)),
                3 | 4 => {
                    let keyword = writer.pick(&["return", "raise", "yield", "assert"]);
                    format!("{keyword} {}", writer.expression(1))
                }
                _ => format!("{} = {}", writer.name(), writer.expression(0)),
            };
            "    ".repeat(depth) + &statement
        })
    }

    fn function(&mut self) -> String {
        let (name, parameters) = (self.name(), self.several(4, ", ", Self::name));
        let text = self.several(3, "\n    ", |writer| writer.several(12, " ", Self::word));
        format!("def {name}({parameters}):\n    \"\"\"{text}\"\"\"\n{}\n", self.block(1))
    }
}
