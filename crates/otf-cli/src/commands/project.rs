//! `otf project`.

use std::num::NonZeroUsize;

use otf::Config;
use otf::formats::Document;

use super::canonize;
use crate::failure::{Failure, Status};
use crate::projection::{remove_track, repair_zeros};
use crate::session;

#[derive(clap::Args)]
#[group(skip)]
#[command(after_help = "\
Examples:
  otf project mismatch.txt --track 4 -o exists_t.txt
  otf project export.ba --tracks \"msd_trib msd_trib\" --track 1 -o result.txt")]
pub(crate) struct Args {
    /// The track to remove, counting from 1. Walnut orders tracks by their variables' names
    #[arg(long, value_name = "N")]
    track: NonZeroUsize,
    #[command(flatten)]
    canonize: canonize::Args,
}

pub(crate) fn run(Args { track, canonize: args }: &Args) -> Status {
    session::run(&args.run, |session| {
        session.discard_lower_bound();
        let (Document { nfa, notation, .. }, config) = args.begin(session)?;
        let place = args.input.display();
        let tracks = notation.tracks().ok_or_else(|| {
            Failure::at(&place, "the automaton has no tracks; name them with --tracks")
        })?;
        if track.get() > tracks.len() {
            return Err(Failure::at(
                place,
                format_args!("there is no track {track}: the automaton has {}", tracks.len()),
            ));
        }
        let rest = tracks.without(track.get() - 1);
        let projected = remove_track(&nfa, tracks, track.get() - 1);
        let notation = args
            .output
            .notation(&notation.clone().with_tracks(rest.clone()), projected.alphabet())?;

        // The repair comes second, on the minimal DFA, as in Walnut. Done on the NFA, it would merge
        // everything that zeros lead to into the first metastate.
        let mut result =
            otf::canonize(&projected, &config.complete(false), &mut session.checkpoint)?;
        let repaired = repair_zeros(&result.dfa, &rest);
        let mut helper = session.checkpoint.helper();
        result.dfa =
            otf::canonize(&repaired, &Config::new().complete(args.is_complete()), &mut helper)?.dfa;
        args.finish(&result, &notation, session)
    })
}
