//! The tests of `otf-regex`, as one program because that builds faster.

mod against_regex;
mod characters;
mod lexers;
mod python_examples;
mod python_twin;
mod syntax;
mod to_pattern;
mod tokens;
