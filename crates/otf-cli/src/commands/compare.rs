//! `otf equiv` and `otf includes`.

use otf::bits::spelled;
use otf::formats::{BitReading, Document, Format};
use otf::{Checkpoint, Letter, OutputNfa, Phase, Verdict};

use crate::failure::{Failure, Status};
use crate::messages::wording::{shown_outputs, shown_text, shown_word};
use crate::process::destination::print;
use crate::reading::files::{self, Takes};
use crate::reading::operands::{Input, Operands, Two};
use crate::reading::outputs;
use crate::session::{self, RunFlags, Session};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    operands: Operands<Two>,
    #[command(flatten)]
    run: RunFlags,
}

#[derive(Clone, Copy)]
pub(crate) enum Question {
    Equivalent,
    Includes,
}

pub(crate) fn run(question: Question, args: &Args) -> Status {
    session::run(&args.run, |session| {
        let inputs = &args.operands.inputs;
        session.bits = BitReading::Auto;
        let documents = files::read_both(inputs, Takes::OutputsToo, session)?;
        let checkpoint = &mut session.checkpoint;
        checkpoint.enter(Phase::Waiting);
        let mut side = |at: usize| with_outputs(&documents[at], &inputs[at], checkpoint);
        let has_outputs = documents.iter().any(Document::has_outputs);
        let outputs = if has_outputs { Some([side(0)?, side(1)?]) } else { None };
        let [first, second] = documents.each_ref().map(|document| &document.nfa);
        let compare = |checkpoint: &mut Checkpoint| match (question, &outputs) {
            (Question::Equivalent, None) => otf::equivalent(first, second, checkpoint),
            (Question::Includes, None) => otf::includes(first, second, checkpoint),
            (Question::Equivalent, Some([a, b])) => otf::equivalent_outputs(a, b, checkpoint),
            (Question::Includes, Some([a, b])) => otf::includes_outputs(a, b, checkpoint),
        };
        let verdict = spelled::within(&documents[0].notation, checkpoint, compare)?;
        let claim = match question {
            Question::Equivalent => "equivalent",
            Question::Includes => "included",
        };
        session.hide_progress();
        let Verdict::Fails(word) = verdict else { return print(claim).map(|()| Status::Done) };

        let word = first.alphabet().word(&word).expect("both have the letters of the word");
        let accepter = usize::from(!first.accepts(&word));
        let finding = match outputs {
            None => format!("only {} accepts", inputs[accepter].argument()),
            Some(sides) => {
                let [a, b] = sides.map(|side| shown_outputs(&side.outputs_of(&word)));
                format!(
                    "{} gives {a} and {} gives {b} for",
                    inputs[0].argument(),
                    inputs[1].argument()
                )
            }
        };
        print_word(&format!("not {claim}: {finding}"), &word, &documents[accepter], inputs, session)
    })
}

/// Ends a comparison with a sentence that begins with `finding`, and the word that it speaks of.
pub(super) fn print_word(
    finding: &str,
    word: &[Letter],
    document: &Document,
    inputs: &[Input],
    session: &mut Session,
) -> Result<Status, Failure> {
    session.hide_progress();
    if word.is_empty() {
        return print(format_args!("{finding} the empty word")).map(|()| Status::No);
    }
    print(format_args!("{finding} this word:\n{}", shown_word(word, document)))?;
    let text =
        inputs.iter().find_map(|input| input.flags.list()).and_then(|_| shown_text(word, document));
    text.into_iter().for_each(|text| session.note(format_args!("as text, that is {text}")));
    Ok(Status::No)
}

/// One side of a comparison of outputs. A Walnut file that has only 0 and 1 is a word automaton too.
fn with_outputs(
    document: &Document,
    input: &Input,
    checkpoint: &mut Checkpoint,
) -> Result<OutputNfa<i32>, Failure> {
    let nfa = &document.nfa;
    match outputs::kept(document, input.flags.keep(), checkpoint)? {
        Some(with_outputs) => Ok(with_outputs),
        None if document.notation.format() == Format::Walnut && nfa.is_deterministic() => {
            Ok(OutputNfa::new(
                nfa.clone(),
                nfa.states().map(|state| (state, nfa.is_accepting(state).into())),
            ))
        }
        None => Err(Failure::at(
            input.argument(),
            "this has no outputs, but the other automaton has; give a list outputs with --outputs, \
             or choose those that accept with --accept-output",
        )),
    }
}
