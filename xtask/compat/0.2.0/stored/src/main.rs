//! Prints the stored form of some values, or checks that a file of such lines still reads as them.

mod values;

use std::fmt::Debug;
use std::process::ExitCode;

use serde::Serialize;
use serde::de::DeserializeOwned;

/// A value of any type that `serde` can store.
trait Value {
    fn json(&self) -> String;
    fn is_read_from(&self, json: &str) -> Result<(), String>;
}

impl<T: Serialize + DeserializeOwned + PartialEq + Debug> Value for T {
    fn json(&self) -> String {
        serde_json::to_string(self).expect("the value can be stored")
    }

    fn is_read_from(&self, json: &str) -> Result<(), String> {
        match serde_json::from_str::<Self>(json) {
            Ok(read) if read == *self => Ok(()),
            Ok(read) => Err(format!("it reads as {read:?}, and not as {self:?}")),
            Err(error) => Err(error.to_string()),
        }
    }
}

fn main() -> ExitCode {
    let Some(file) = std::env::args_os().nth(1) else {
        for (ty, name, value) in values::all() {
            println!("{ty}\t{name}\t{}", value.json());
        }
        return ExitCode::SUCCESS;
    };
    let lines = std::fs::read_to_string(file).expect("the file can be read");
    let mut status = ExitCode::SUCCESS;
    for (ty, name, value) in values::all() {
        let json = lines.lines().find_map(|line| line.strip_prefix(&format!("{ty}\t{name}\t")));
        let result = json.ok_or("it has no line".into()).and_then(|json| value.is_read_from(json));
        if let Err(cause) = result {
            eprintln!("{ty}, {name}: {cause}");
            status = ExitCode::FAILURE;
        }
    }
    status
}
