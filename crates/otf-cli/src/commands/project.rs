//! `otf project`.

use std::num::NonZeroUsize;

use otf::formats::Document;
use otf::walnut::Projection;

use super::canonize;
use crate::failure::{Failure, Status};
use crate::reading::files::Takes;
use crate::session;

#[derive(clap::Args)]
#[group(skip)]
#[command(after_help = "\
Examples:
  otf project mismatch.txt --track 4 -o exists_t.txt
  otf project mismatch.txt --track 1 --track 4 -o exists_i_t.txt
  otf project export.ba --tracks \"msd_trib msd_trib\" --track 1 -o result.txt")]
pub(crate) struct Args {
    /// A track to remove, counting from 1; repeat it, or give a list such as 1,4. Walnut orders tracks by their variables' names
    #[arg(long, value_name = "N", required = true, value_delimiter = ',')]
    track: Vec<NonZeroUsize>,
    #[command(flatten)]
    canonize: canonize::Args,
}

pub(crate) fn run(Args { track, canonize: args }: &Args) -> Status {
    session::run(&args.run, |session| {
        session.discard_lower_bound();
        let mut removed = track.clone();
        removed.sort_unstable();
        if let Some(pair) = removed.windows(2).find(|pair| pair[0] == pair[1]) {
            let cause = format!("track {} is named twice; all count in the input", pair[0]);
            return Err(Failure::at("--track", cause));
        }
        let (Document { nfa, notation, .. }, config) = args.begin(Takes::Acceptors, session)?;
        let place = args.operands.first().argument();
        let tracks = notation.tracks().ok_or_else(|| {
            Failure::at(&place, "the automaton has no tracks; name them with --tracks")
        })?;
        let Some(projection) = Projection::new(tracks, removed.iter().map(|at| at.get() - 1))
        else {
            let (track, count) = (removed[removed.len() - 1], tracks.len());
            let cause = format!("there is no track {track}: the automaton has {count}");
            return Err(Failure::at(place, cause));
        };
        let rest = projection.tracks();
        let target =
            args.output.target(&notation.clone().with_tracks(rest.clone()), &rest.alphabet())?;
        let result = projection.apply(&nfa, &config, &mut session.checkpoint)?;
        args.finish(result.dfa, &result.stats, (&target).into(), session)
    })
}
