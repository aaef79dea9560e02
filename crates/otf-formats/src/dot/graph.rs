//! The grammar of DOT: from tokens to nodes and edges with the attributes that matter.

use std::ops::Range;

use hashbrown::HashSet;
use otf_core::{Checkpoint, FastHash, Lease};

use super::LIST_COMMENT;
use super::attributes::Attributes;
use super::lexer::{Lexer, Token};
use crate::error::refuse;
use crate::names::Names;
use crate::reading::Reading;
use crate::{ReadError, limits};

pub(super) struct Node<'t> {
    pub(super) name: &'t str,
    pub(super) line: usize,
    pub(super) attributes: Attributes<'t>,
}

pub(super) struct Edge<'t> {
    pub(super) ends: [u32; 2],
    pub(super) label: &'t str,
    pub(super) is_html: bool,
    /// Whether the picture shows it in another direction, or not at all.
    pub(super) looks_different: bool,
    pub(super) line: usize,
}

pub(super) struct Graph<'t> {
    pub(super) name: Option<&'t str>,
    pub(super) is_strict: bool,
    pub(super) has_list_comment: bool,
    pub(super) has_hfst_comment: bool,
    pub(super) is_left_to_right: bool,
    pub(super) nodes: Vec<Node<'t>>,
    pub(super) edges: Vec<Edge<'t>>,
    pub(super) ids: Names<'t, u32>,
    lease: Lease,
}

impl Graph<'_> {
    fn set(&mut self, key: Token<'_>, value: Token<'_>) {
        match key.id() {
            Some("comment") => self.has_list_comment |= value.id() == Some(LIST_COMMENT),
            Some("rankdir") => self.is_left_to_right = value.id() == Some("LR"),
            _ => {}
        }
    }
}

/// An open graph or subgraph.
#[derive(Default)]
struct Scope<'t> {
    node: Attributes<'t>,
    edge: Attributes<'t>,
    /// Where its nodes begin in [`Parser::mentions`].
    start: usize,
    /// The nodes and subgraphs of the statement in progress, as ranges of mentions.
    chain: Vec<Range<usize>>,
}

struct Parser<'t, 'c, 'l> {
    lexer: &'l mut Lexer<'t, 'c>,
    graph: Graph<'t>,
    scope: Scope<'t>,
    outer: Vec<Scope<'t>>,
    /// The nodes named since the outermost statement began.
    mentions: Vec<u32>,
    /// The edges that statements with subgraphs stand for.
    expansion: usize,
    subgraphs: HashSet<&'t str, FastHash>,
}

/// The chosen graph of a text.
pub(super) fn parse<'t>(
    text: &'t str,
    reading: &Reading<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<Graph<'t>, ReadError> {
    let (mut lexer, mut position) = (Lexer::new(text, checkpoint)?, 0);
    loop {
        let opening = lexer.opening()?;
        position += 1;
        let is_selected = reading.selects(position, lexer.line)?;
        if !opening.is_directed {
            refuse!(lexer.line, "an undirected graph is no automaton");
        }
        lexer.take()?;
        let graph = Graph {
            name: opening.name,
            is_strict: opening.is_strict,
            has_list_comment: false,
            has_hfst_comment: opening.has_hfst_comment,
            is_left_to_right: false,
            nodes: Vec::new(),
            edges: Vec::new(),
            ids: Names::new(if is_selected { text.len() } else { 0 }),
            lease: lexer.checkpoint.reserve(0)?,
        };
        let (scope, outer, mentions, expansion, subgraphs) = Default::default();
        let graph =
            Parser { lexer: &mut lexer, graph, scope, outer, mentions, expansion, subgraphs }
                .body()?;
        lexer.accept(b';')?;
        if lexer.token == Token::End {
            reading.check_choice(position)?;
        } else if reading.options.automaton.is_none() {
            lexer.opening()?;
            reading.selects(position + 1, lexer.line)?;
        }
        if is_selected {
            return Ok(graph);
        }
    }
}

impl<'t> Parser<'t, '_, '_> {
    fn body(mut self) -> Result<Graph<'t>, ReadError> {
        loop {
            self.account(0)?;
            let (token, line, at_start) =
                (self.lexer.token, self.lexer.line, self.scope.chain.is_empty());
            if at_start && self.outer.is_empty() {
                self.mentions.clear();
            }
            if at_start && (self.lexer.accept(b';')? || self.defaults()?) {
                continue;
            }
            if token.is_keyword("subgraph") || token == Token::Mark(b'{') {
                self.open()?;
                continue;
            }
            if at_start && self.lexer.accept(b'}')? {
                let Some(outer) = self.outer.pop() else { return Ok(self.graph) };
                let inner = std::mem::replace(&mut self.scope, outer);
                self.operand(inner.start, false, line)?;
                continue;
            }
            let name = self.lexer.value()?;
            if at_start && self.lexer.accept(b'=')? {
                let value = self.lexer.value()?;
                self.graph.set(name, value);
                continue;
            }
            let start = self.mentions.len();
            self.mention(name, line)?;
            while self.lexer.accept(b',')? {
                let name = self.lexer.value()?;
                self.mention(name, line)?;
            }
            self.operand(start, true, line)?;
        }
    }

    fn account(&mut self, more_edges: usize) -> Result<(), ReadError> {
        let Graph { nodes, edges, ids, lease, .. } = &mut self.graph;
        if nodes.len() > limits::NAMES {
            return Err(otf_core::Stop::States(limits::NAMES).into());
        }
        let edges = (edges.len() + more_edges) * size_of::<Edge<'_>>();
        let others = size_of_val(&**nodes) + ids.memory() + size_of_val(&*self.mentions);
        Ok(self.lexer.checkpoint.hold(lease, edges + others + size_of_val(&*self.scope.chain))?)
    }

    /// Reads a statement that sets defaults, if one is next.
    fn defaults(&mut self) -> Result<bool, ReadError> {
        let Some(kind) =
            ["node", "edge", "graph"].into_iter().find(|kind| self.lexer.token.is_keyword(kind))
        else {
            return Ok(false);
        };
        self.lexer.take()?;
        let attributes = self.attributes()?;
        match kind {
            "node" => self.scope.node = attributes.over(self.scope.node),
            "edge" => self.scope.edge = attributes.over(self.scope.edge),
            _ => {}
        }
        Ok(true)
    }

    fn open(&mut self) -> Result<(), ReadError> {
        let mut name = None;
        if self.lexer.token.is_keyword("subgraph") {
            self.lexer.take()?;
            name =
                self.lexer.token.id().map(|_| self.lexer.take()).transpose()?.and_then(Token::id);
        }
        // A reopened subgraph would bring back its nodes and defaults.
        if let Some(name) = name
            && !self.subgraphs.insert(name)
        {
            refuse!(self.lexer.line, "this subgraph was opened before; write it in one piece");
        }
        if !self.lexer.accept(b'{')? {
            refuse!(self.lexer.line, "expected `{{`");
        }
        if self.outer.len() == limits::NESTING {
            refuse!(self.lexer.line, "subgraphs are nested more than {} deep", limits::NESTING);
        }
        let inner = Scope { start: self.mentions.len(), chain: Vec::new(), ..self.scope };
        self.outer.push(std::mem::replace(&mut self.scope, inner));
        Ok(())
    }

    /// Notes a node, and skips its port.
    fn mention(&mut self, name: Token<'t>, line: usize) -> Result<(), ReadError> {
        let (name, graph) = (name.id().unwrap_or(""), &mut self.graph);
        let id = graph.ids.get(name).unwrap_or_else(|| {
            let id = graph.nodes.len() as u32;
            graph.nodes.push(Node { name, line, attributes: self.scope.node });
            graph.ids.insert(name, id);
            id
        });
        self.mentions.push(id);
        while self.lexer.accept(b':')? {
            self.lexer.value()?;
        }
        self.account(0)
    }

    /// Adds the mentions from `start` on to the statement, and ends it unless an arrow follows.
    fn operand(&mut self, start: usize, are_nodes: bool, line: usize) -> Result<(), ReadError> {
        self.scope.chain.push(start..self.mentions.len());
        if self.lexer.token == Token::Arrow {
            return self.lexer.take().map(drop);
        }
        let attributes = self.attributes()?;
        if self.scope.chain.len() == 1 && are_nodes {
            for &id in &self.mentions[start..] {
                let node = &mut self.graph.nodes[id as usize];
                (node.attributes, node.line) = (attributes.over(node.attributes), line);
            }
        }
        for at in 1..self.scope.chain.len() {
            let own = attributes.over(self.scope.edge);
            let looks_different = own.is_turned == Some(true) || own.style().is_invisible;
            let label = own.label;
            let is_html = matches!(label, Some(Token::Html(_)));
            let label = label.and_then(Token::id).unwrap_or("");
            let [sources, targets] = [at - 1, at].map(|at| self.scope.chain[at].clone());
            let count = sources.len().saturating_mul(targets.len());
            self.expansion = self.expansion.saturating_add(count.saturating_sub(1));
            if self.expansion > limits::EXPANSION {
                refuse!(line, "the subgraphs stand for more than {} edges", limits::EXPANSION);
            }
            self.account(count)?;
            for &source in &self.mentions[sources] {
                self.lexer.checkpoint.tick(1 + targets.len())?;
                let edge = |&target: &u32| Edge {
                    ends: [source, target],
                    label,
                    is_html,
                    looks_different,
                    line,
                };
                self.graph.edges.extend(self.mentions[targets.clone()].iter().map(edge));
            }
        }
        self.scope.chain.clear();
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes<'t>, ReadError> {
        let mut attributes = Attributes::default();
        while self.lexer.accept(b'[')? {
            while !self.lexer.accept(b']')? {
                let key = self.lexer.value()?;
                if !self.lexer.accept(b'=')? {
                    refuse!(self.lexer.line, "expected `=` in a list of attributes");
                }
                let value = self.lexer.value()?;
                attributes.set(key.id().unwrap_or(""), value);
                self.graph.set(key, value);
                let _ = self.lexer.accept(b',')? || self.lexer.accept(b';')?;
            }
        }
        Ok(attributes)
    }
}
