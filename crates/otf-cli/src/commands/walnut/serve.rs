//! Answering the agent, until Walnut ends.

use std::io::{self, ErrorKind};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use otf::Config;
use otf::walnut::bridge::{Reply, Request, Requests};

use super::Args;
use crate::failure::{Failure, Status};
use crate::process::signals;
use crate::session::{self, Session};

/// How long a measurement of the free memory serves.
const MEMORY_CHECK: Duration = Duration::from_secs(1);

pub(super) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        session.rest();
        session.measure(args.method.algorithm(), None);
        if let Err(error) = serve(args, &args.method.config()?, session) {
            // Walnut may end in the middle of a message.
            if !matches!(error.kind(), ErrorKind::UnexpectedEof | ErrorKind::BrokenPipe) {
                return Err(Failure::at("the connection to Walnut", error));
            }
        }
        // The monitor may not have acted on it yet.
        signals::received().map_or(Ok(Status::Done), |signal| Err(signal.into()))
    })
}

fn serve(args: &Args, config: &Config, session: &mut Session) -> io::Result<()> {
    let limits = args.run.limits();
    let answer = if args.verify { Request::answer_verified } else { Request::answer };
    let mut requests = Requests::open(io::stdin())?;
    let heap = requests.heap_bytes();

    // Another thread reads, so that the end of the input also ends a step that is running.
    let (sender, receiver) = mpsc::sync_channel(0);
    let cancel = session.canceller();
    std::thread::Builder::new().spawn(move || {
        let _ = requests.try_for_each(|request| sender.send(request).map_err(drop));
        cancel();
    })?;

    let (mut memory, mut measured) = (limits.memory_beside(heap), Instant::now());
    for request in receiver {
        let request = request?;
        if measured.elapsed() > MEMORY_CHECK {
            (memory, measured) = (limits.memory_beside(heap), Instant::now());
        }
        let result = session.step(limits, memory, |checkpoint| answer(request, config, checkpoint));
        let reply = result.unwrap_or_else(|stop| Reply::Stopped(stop.to_string()));
        reply.write(io::stdout().lock())?;
    }
    Ok(())
}
