//! Writing on several threads.

use std::io::{self, Write};

use otf_core::{Budget, Checkpoint, Nfa, Stop, size_threshold};
use otf_formats::{Format, Notation, WriteError, write_nfa};
use otf_generate::{Seed, TabakovVardi};
use otf_testkit::with_threads;

fn large() -> Nfa {
    TabakovVardi::new(size_threshold(120_000, 300)).generate(Seed(1))
}

fn notation(format: Format) -> Notation {
    Notation::new(format).with_tracks("msd_2".parse().unwrap())
}

#[test]
fn the_text_is_the_same_on_any_number_of_threads() {
    let nfa = large();
    // MONA's format holds only DFAs over bits.
    for &format in Format::ALL.iter().filter(|&&own| own != Format::Mona) {
        let [alone, few, many] = [1, 2, 9].map(|threads| {
            let mut text = Vec::new();
            write_nfa(&nfa, &notation(format), &mut text, &mut with_threads(threads)).unwrap();
            text
        });
        assert!(alone == few && alone == many, "{format}");
    }
}

#[test]
fn many_threads_write_within_a_small_memory_limit() {
    let budget =
        Budget::new().threads(64.try_into().unwrap()).memory(size_threshold(4 << 20, 4096));
    write_nfa(&large(), &notation(Format::Ba), io::sink(), &mut Checkpoint::new(budget)).unwrap();
}

/// Takes any text, and does something at each write after the first few bytes.
struct Output<F>(usize, F);

impl<F: FnMut() -> io::Result<()>> Write for Output<F> {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        self.0 += text.len();
        if self.0 > 100 { self.1() } else { Ok(()) }.map(|()| text.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_full_disk_and_a_cancellation_end_the_writing() {
    let write = |action: &mut dyn FnMut() -> io::Result<()>, checkpoint: &mut Checkpoint| {
        write_nfa(&large(), &notation(Format::Ba), Output(0, action), checkpoint).unwrap_err()
    };
    let error = write(&mut || Err(io::Error::other("the disk is full")), &mut with_threads(2));
    assert!(error.to_string().contains("the disk is full"), "{error}");

    let mut checkpoint = with_threads(2);
    let watch = checkpoint.watch();
    let mut cancel = || {
        watch.cancel();
        Ok(())
    };
    assert!(matches!(write(&mut cancel, &mut checkpoint), WriteError::Stopped(Stop::Cancelled)));
}
