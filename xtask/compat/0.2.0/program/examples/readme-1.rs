use otf::formats::{ReadOptions, read, write_dfa};
use otf::{Budget, Checkpoint, Config};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut checkpoint = Checkpoint::new(Budget::new().memory(1 << 30));
    let text = "p\na,p->p\nb,p->p\na,p->q\nq\n";
    let input = read(text.as_bytes(), &ReadOptions::default(), &mut checkpoint)?;
    let result = otf::canonize(&input.nfa, &Config::new(), &mut checkpoint)?;
    Ok(write_dfa(&result.dfa, &input.notation, std::io::stdout(), &mut checkpoint)?)
}
