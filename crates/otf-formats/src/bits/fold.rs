//! From the states between back to guards.

use std::rc::Rc;

use hashbrown::HashMap;
use otf_core::{Checkpoint, FastHash, Lease, Stop};

use super::BitOrder;
use super::diagram::{Diagram, Node, Overflow};
use crate::view::View;

/// The own states that a state leads to, in order, each with the guard on the bits that are left.
type Moves = Rc<[(usize, Node)]>;

pub(super) struct Folder<'a, V> {
    view: &'a V,
    width: usize,
    pub(super) diagram: Diagram,
    /// Of the states between, which own states share.
    known: HashMap<usize, Moves, FastHash>,
    known_moves: usize,
    lease: Lease,
}

impl<'a, V: View> Folder<'a, V> {
    pub(super) fn new(
        view: &'a V,
        order: &BitOrder,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let (diagram, lease) = (Diagram::new(checkpoint)?, checkpoint.reserve(0)?);
        Ok(Self {
            view,
            width: order.width(),
            diagram,
            known: HashMap::default(),
            known_moves: 0,
            lease,
        })
    }

    /// What it has kept so far.
    pub(super) fn size(&self) -> usize {
        self.known_moves + self.diagram.branches.len()
    }

    /// It recurs no deeper than there are variables.
    pub(super) fn moves(
        &mut self,
        state: usize,
        level: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<Moves, Overflow> {
        if let Some(known) = self.known.get(&state) {
            return Ok(known.clone());
        }
        let (view, mut parts) = (self.view, Vec::new());
        for (bit, next) in view.arcs(state) {
            if level + 1 == self.width {
                parts.push((next, bit, Node::TRUE));
            } else {
                parts.extend(
                    self.moves(next, level + 1, checkpoint)?
                        .iter()
                        .map(|&(target, rest)| (target, bit, rest)),
                );
            }
        }
        checkpoint.tick(8 * (1 + parts.len()))?;
        parts.sort_by_key(|part| part.0);
        let mut moves = Vec::new();
        for same in parts.chunk_by(|a, b| a.0 == b.0) {
            let mut children = [Node::FALSE; 2];
            for &(_, bit, rest) in same {
                children[bit.index()] =
                    self.diagram.connect(Node::TRUE, [children[bit.index()], rest], checkpoint)?;
            }
            moves.push((same[0].0, self.diagram.test(level, children)));
        }
        self.diagram.account(0, checkpoint)?;
        let moves = Moves::from(moves);
        if level > 0 {
            self.known_moves += 4 + moves.len();
            self.known.insert(state, moves.clone());
            checkpoint.hold(&mut self.lease, 16 * self.known_moves)?;
        }
        Ok(moves)
    }
}
