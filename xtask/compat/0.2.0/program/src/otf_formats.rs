//! Written by `cargo xtask compat --record`. Do not edit.

fn align(
    first: &otf_formats::Document,
    second: &otf_formats::Document,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<[otf_formats::Document; 2], otf_formats::AlignError> {
    otf_formats::align(first, second, checkpoint)
}

mod Document {
    fn _shape(value: otf_formats::Document) {
        match value {
            otf_formats::Document { nfa, notation, notes, .. } => {
                let _: otf_core::Nfa = nfa;
                let _: otf_formats::Notation = notation;
                let _: Vec<otf_formats::Note> = notes;
            }
        }
    }

    fn has_outputs<'this>(this: &'this otf_formats::Document) -> bool {
        otf_formats::Document::has_outputs(this)
    }

    fn with_outputs<'this>(this: &'this otf_formats::Document) -> Option<otf_core::OutputNfa<i32>> {
        otf_formats::Document::with_outputs(this)
    }

    fn find_letter<'this>(
        this: &'this otf_formats::Document,
        text: &str,
    ) -> Result<Option<otf_core::Letter>, otf_formats::SyntaxError> {
        otf_formats::Document::find_letter(this, text)
    }

    fn _traits0(
        value: otf_formats::Document,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

fn read(
    input: impl std::io::Read,
    options: &otf_formats::ReadOptions,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_formats::Document, otf_formats::ReadError> {
    otf_formats::read(input, options, checkpoint)
}

mod AlignError {
    fn _shape(value: otf_formats::AlignError) {
        match value {
            otf_formats::AlignError::Incompatible(field0) => {
                let _: String = field0;
            }
            otf_formats::AlignError::Stopped(field0) => {
                let _: otf_core::Stop = field0;
            }
            _ => {}
        }
    }

    fn _traits0(
        value: otf_formats::AlignError,
    ) -> impl From<otf_core::Stop>
    + Send
    + Sync
    + Unpin
    + std::error::Error
    + std::fmt::Debug
    + std::fmt::Display
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod ReadError {
    fn _shape(value: otf_formats::ReadError) {
        match value {
            otf_formats::ReadError::Invalid { line, cause, .. } => {
                let _: usize = line;
                let _: String = cause;
            }
            otf_formats::ReadError::Io(field0) => {
                let _: std::io::Error = field0;
            }
            otf_formats::ReadError::Stopped(field0) => {
                let _: otf_core::Stop = field0;
            }
            _ => {}
        }
    }

    fn _traits0(
        value: otf_formats::ReadError,
    ) -> impl From<otf_core::Stop>
    + From<std::io::Error>
    + Send
    + Sync
    + Unpin
    + std::error::Error
    + std::fmt::Debug
    + std::fmt::Display {
        value
    }
}

mod WriteError {
    fn _shape(value: otf_formats::WriteError) {
        match value {
            otf_formats::WriteError::Letter { name, format, cause, .. } => {
                let _: String = name;
                let _: otf_formats::Format = format;
                let _: &'static str = cause;
            }
            otf_formats::WriteError::NoTracks => {}
            otf_formats::WriteError::NoOutputs(field0) => {
                let _: otf_formats::Format = field0;
            }
            otf_formats::WriteError::StateWithoutOutput => {}
            otf_formats::WriteError::SeveralOutputs(field0, field1) => {
                let _: i32 = field0;
                let _: i32 = field1;
            }
            otf_formats::WriteError::GuardSize => {}
            otf_formats::WriteError::Io(field0) => {
                let _: std::io::Error = field0;
            }
            otf_formats::WriteError::Stopped(field0) => {
                let _: otf_core::Stop = field0;
            }
            _ => {}
        }
    }

    fn _traits0(
        value: otf_formats::WriteError,
    ) -> impl From<otf_core::Stop>
    + From<std::io::Error>
    + Send
    + Sync
    + Unpin
    + std::error::Error
    + std::fmt::Debug
    + std::fmt::Display {
        value
    }
}

mod AttDialect {
    fn _shape(value: otf_formats::AttDialect) {
        match value {
            otf_formats::AttDialect::Acceptor => {}
            otf_formats::AttDialect::OpenFst => {}
            otf_formats::AttDialect::Foma => {}
            otf_formats::AttDialect::Hfst => {}
            _ => {}
        }
    }

    const ALL: &[otf_formats::AttDialect] = otf_formats::AttDialect::ALL;

    fn name(this: otf_formats::AttDialect) -> &'static str {
        otf_formats::AttDialect::name(this)
    }

    fn _traits0(
        value: otf_formats::AttDialect,
    ) -> impl Clone
    + Copy
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::fmt::Display
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe
    + std::str::FromStr<Err = otf_formats::SyntaxError> {
        value
    }
}

mod DotLabels {
    fn _shape(value: otf_formats::DotLabels) {
        match value {
            otf_formats::DotLabels::Letter => {}
            otf_formats::DotLabels::List => {}
            _ => {}
        }
    }

    const ALL: &[otf_formats::DotLabels] = otf_formats::DotLabels::ALL;

    fn name(this: otf_formats::DotLabels) -> &'static str {
        otf_formats::DotLabels::name(this)
    }

    fn _traits0(
        value: otf_formats::DotLabels,
    ) -> impl Clone
    + Copy
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::fmt::Display
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe
    + std::str::FromStr<Err = otf_formats::SyntaxError> {
        value
    }
}

mod Format {
    fn _shape(value: otf_formats::Format) {
        match value {
            otf_formats::Format::Ba => {}
            otf_formats::Format::Walnut => {}
            otf_formats::Format::Mata => {}
            otf_formats::Format::Att => {}
            otf_formats::Format::Timbuk => {}
            otf_formats::Format::Dot => {}
            _ => {}
        }
    }

    const ALL: &[otf_formats::Format] = otf_formats::Format::ALL;

    fn name(this: otf_formats::Format) -> &'static str {
        otf_formats::Format::name(this)
    }

    fn from_extension(extension: &str) -> Option<otf_formats::Format> {
        otf_formats::Format::from_extension(extension)
    }

    fn _traits0(
        value: otf_formats::Format,
    ) -> impl Clone
    + Copy
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::fmt::Display
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe
    + std::str::FromStr<Err = otf_formats::SyntaxError> {
        value
    }
}

mod Side {
    fn _shape(value: otf_formats::Side) {
        match value {
            otf_formats::Side::Input => {}
            otf_formats::Side::Output => {}
            _ => {}
        }
    }

    const ALL: &[otf_formats::Side] = otf_formats::Side::ALL;

    fn name(this: otf_formats::Side) -> &'static str {
        otf_formats::Side::name(this)
    }

    fn _traits0(
        value: otf_formats::Side,
    ) -> impl Clone
    + Copy
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::fmt::Display
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe
    + std::str::FromStr<Err = otf_formats::SyntaxError> {
        value
    }
}

mod Notation {
    fn _shape(value: otf_formats::Notation) {
        match value {
            otf_formats::Notation { .. } => {}
        }
    }

    fn new(format: otf_formats::Format) -> otf_formats::Notation {
        otf_formats::Notation::new(format)
    }

    fn format<'this>(this: &'this otf_formats::Notation) -> otf_formats::Format {
        otf_formats::Notation::format(this)
    }

    fn with_format(
        this: otf_formats::Notation,
        format: otf_formats::Format,
    ) -> otf_formats::Notation {
        otf_formats::Notation::with_format(this, format)
    }

    fn dialect<'this>(this: &'this otf_formats::Notation) -> Option<&'static str> {
        otf_formats::Notation::dialect(this)
    }

    fn with_att_dialect(
        this: otf_formats::Notation,
        att_dialect: otf_formats::AttDialect,
    ) -> otf_formats::Notation {
        otf_formats::Notation::with_att_dialect(this, att_dialect)
    }

    fn with_dot_labels(
        this: otf_formats::Notation,
        dot_labels: otf_formats::DotLabels,
    ) -> otf_formats::Notation {
        otf_formats::Notation::with_dot_labels(this, dot_labels)
    }

    fn with_symbol_table(this: otf_formats::Notation) -> otf_formats::Notation {
        otf_formats::Notation::with_symbol_table(this)
    }

    fn tracks<'this>(this: &'this otf_formats::Notation) -> Option<&'this otf_formats::Tracks> {
        otf_formats::Notation::tracks(this)
    }

    fn with_tracks(
        this: otf_formats::Notation,
        tracks: otf_formats::Tracks,
    ) -> otf_formats::Notation {
        otf_formats::Notation::with_tracks(this, tracks)
    }

    fn variables<'this>(this: &'this otf_formats::Notation) -> Option<&'this [String]> {
        otf_formats::Notation::variables(this)
    }

    fn show_letter<'this>(this: &'this otf_formats::Notation, name: &str) -> String {
        otf_formats::Notation::show_letter(this, name)
    }

    fn check<'this>(
        this: &'this otf_formats::Notation,
        alphabet: &otf_core::Alphabet,
    ) -> Result<(), otf_formats::WriteError> {
        otf_formats::Notation::check(this, alphabet)
    }

    fn check_outputs<'this>(
        this: &'this otf_formats::Notation,
    ) -> Result<(), otf_formats::WriteError> {
        otf_formats::Notation::check_outputs(this)
    }

    fn _traits0(
        value: otf_formats::Notation,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Note {
    fn _shape(value: otf_formats::Note) {
        match value {
            otf_formats::Note { .. } => {}
        }
    }

    fn line<'this>(this: &'this otf_formats::Note) -> Option<usize> {
        otf_formats::Note::line(this)
    }

    fn unused_flag<'this>(this: &'this otf_formats::Note) -> Option<&'static str> {
        otf_formats::Note::unused_flag(this)
    }

    fn _traits0(
        value: otf_formats::Note,
    ) -> impl Clone
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::fmt::Display
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod OutputReading {
    fn _shape(value: otf_formats::OutputReading) {
        match value {
            otf_formats::OutputReading::Refuse => {}
            otf_formats::OutputReading::Detect => {}
            otf_formats::OutputReading::Always => {}
            _ => {}
        }
    }

    fn _traits0(
        value: otf_formats::OutputReading,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod ReadOptions {
    fn _shape(value: otf_formats::ReadOptions) {
        match value {
            otf_formats::ReadOptions { .. } => {}
        }
    }

    fn format(
        this: otf_formats::ReadOptions,
        format: otf_formats::Format,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::format(this, format)
    }

    fn hint(
        this: otf_formats::ReadOptions,
        format: otf_formats::Format,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::hint(this, format)
    }

    fn tracks(
        this: otf_formats::ReadOptions,
        tracks: otf_formats::Tracks,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::tracks(this, tracks)
    }

    fn digits(
        this: otf_formats::ReadOptions,
        system: otf_formats::NumberSystem,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::digits(this, system)
    }

    fn default_digits(
        this: otf_formats::ReadOptions,
        system: otf_formats::NumberSystem,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::default_digits(this, system)
    }

    fn accept_output(this: otf_formats::ReadOptions, output: i32) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::accept_output(this, output)
    }

    fn outputs(
        this: otf_formats::ReadOptions,
        outputs: otf_formats::OutputReading,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::outputs(this, outputs)
    }

    fn epsilon(
        this: otf_formats::ReadOptions,
        label: impl Into<String>,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::epsilon(this, label)
    }

    fn literal(this: otf_formats::ReadOptions, literal: bool) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::literal(this, literal)
    }

    fn automaton(
        this: otf_formats::ReadOptions,
        position: std::num::NonZeroUsize,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::automaton(this, position)
    }

    fn att_dialect(
        this: otf_formats::ReadOptions,
        dialect: otf_formats::AttDialect,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::att_dialect(this, dialect)
    }

    fn symbols(
        this: otf_formats::ReadOptions,
        symbols: otf_formats::Symbols,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::symbols(this, symbols)
    }

    fn side(this: otf_formats::ReadOptions, side: otf_formats::Side) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::side(this, side)
    }

    fn pairs(this: otf_formats::ReadOptions, pairs: bool) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::pairs(this, pairs)
    }

    fn drop_weights(
        this: otf_formats::ReadOptions,
        drop_weights: bool,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::drop_weights(this, drop_weights)
    }

    fn dot_labels(
        this: otf_formats::ReadOptions,
        labels: otf_formats::DotLabels,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::dot_labels(this, labels)
    }

    fn initial(
        this: otf_formats::ReadOptions,
        node: impl Into<String>,
    ) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::initial(this, node)
    }

    fn max_decompressed(this: otf_formats::ReadOptions, bytes: u64) -> otf_formats::ReadOptions {
        otf_formats::ReadOptions::max_decompressed(this, bytes)
    }

    fn _traits0(
        value: otf_formats::ReadOptions,
    ) -> impl Clone
    + Default
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Symbols {
    fn _shape(value: otf_formats::Symbols) {
        match value {
            otf_formats::Symbols { .. } => {}
        }
    }

    fn read(
        input: impl std::io::Read,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_formats::Symbols, otf_formats::ReadError> {
        otf_formats::Symbols::read(input, checkpoint)
    }

    fn _traits0(
        value: otf_formats::Symbols,
    ) -> impl Clone
    + Default
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod SyntaxError {
    fn _shape(value: otf_formats::SyntaxError) {
        match value {
            otf_formats::SyntaxError { .. } => {}
        }
    }

    fn _traits0(
        value: otf_formats::SyntaxError,
    ) -> impl Clone
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::error::Error
    + std::fmt::Debug
    + std::fmt::Display
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod DigitOrder {
    fn _shape(value: otf_formats::DigitOrder) {
        match value {
            otf_formats::DigitOrder::Msd => {}
            otf_formats::DigitOrder::Lsd => {}
        }
    }

    fn _traits0(
        value: otf_formats::DigitOrder,
    ) -> impl Clone
    + Copy
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod NumberSystem {
    fn _shape(value: otf_formats::NumberSystem) {
        match value {
            otf_formats::NumberSystem { .. } => {}
        }
    }

    fn _traits0(
        value: otf_formats::NumberSystem,
    ) -> impl Clone
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe
    + std::str::FromStr<Err = otf_formats::SyntaxError> {
        value
    }
}

mod Tracks {
    fn _shape(value: otf_formats::Tracks) {
        match value {
            otf_formats::Tracks { .. } => {}
        }
    }

    fn parse_with(
        header: &str,
        systems: &[otf_formats::NumberSystem],
    ) -> Result<otf_formats::Tracks, otf_formats::SyntaxError> {
        otf_formats::Tracks::parse_with(header, systems)
    }

    fn len<'this>(this: &'this otf_formats::Tracks) -> usize {
        otf_formats::Tracks::len(this)
    }

    fn is_empty<'this>(this: &'this otf_formats::Tracks) -> bool {
        otf_formats::Tracks::is_empty(this)
    }

    fn digits<'this>(this: &'this otf_formats::Tracks, track: usize) -> &'this [i32] {
        otf_formats::Tracks::digits(this, track)
    }

    fn order<'this>(
        this: &'this otf_formats::Tracks,
        track: usize,
    ) -> Option<otf_formats::DigitOrder> {
        otf_formats::Tracks::order(this, track)
    }

    fn without<'this>(this: &'this otf_formats::Tracks, track: usize) -> otf_formats::Tracks {
        otf_formats::Tracks::without(this, track)
    }

    fn alphabet<'this>(this: &'this otf_formats::Tracks) -> otf_core::Alphabet {
        otf_formats::Tracks::alphabet(this)
    }

    fn tuple<'this>(this: &'this otf_formats::Tracks, letter: otf_core::Letter) -> Vec<i32> {
        otf_formats::Tracks::tuple(this, letter)
    }

    fn letter<'this>(this: &'this otf_formats::Tracks, tuple: &[i32]) -> Option<otf_core::Letter> {
        otf_formats::Tracks::letter(this, tuple)
    }

    fn _traits0(
        value: otf_formats::Tracks,
    ) -> impl Clone
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::fmt::Display
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe
    + std::str::FromStr<Err = otf_formats::SyntaxError> {
        value
    }
}

fn write_dfa(
    dfa: &otf_core::Dfa,
    notation: &otf_formats::Notation,
    output: impl std::io::Write,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<(), otf_formats::WriteError> {
    otf_formats::write_dfa(dfa, notation, output, checkpoint)
}

fn write_nfa(
    nfa: &otf_core::Nfa,
    notation: &otf_formats::Notation,
    output: impl std::io::Write,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<(), otf_formats::WriteError> {
    otf_formats::write_nfa(nfa, notation, output, checkpoint)
}

fn write_output_dfa(
    dfa: &otf_core::OutputDfa<i32>,
    notation: &otf_formats::Notation,
    output: impl std::io::Write,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<(), otf_formats::WriteError> {
    otf_formats::write_output_dfa(dfa, notation, output, checkpoint)
}

fn write_output_nfa(
    nfa: &otf_core::OutputNfa<i32>,
    notation: &otf_formats::Notation,
    output: impl std::io::Write,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<(), otf_formats::WriteError> {
    otf_formats::write_output_nfa(nfa, notation, output, checkpoint)
}

fn write_symbols(
    alphabet: &otf_core::Alphabet,
    notation: &otf_formats::Notation,
    output: impl std::io::Write,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<(), otf_formats::WriteError> {
    otf_formats::write_symbols(alphabet, notation, output, checkpoint)
}
