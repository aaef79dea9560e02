use otf_core::Checkpoint;
use otf_formats::{Format, ReadOptions, read, write_nfa};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut checkpoint = Checkpoint::unlimited();
    let document = read(&b"p\na,p->q\nq\n"[..], &ReadOptions::default(), &mut checkpoint)?;
    assert_eq!(document.notation.format(), Format::Ba);

    let mut text = Vec::new();
    write_nfa(
        &document.nfa,
        &document.notation.with_format(Format::Att),
        &mut text,
        &mut checkpoint,
    )?;
    assert_eq!(text, b"0\t1\ta\ta\n1\n");
    Ok(())
}
