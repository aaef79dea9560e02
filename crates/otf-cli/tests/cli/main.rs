//! The `otf` binary, as users call it.

mod canonize;
mod formats;
mod peers;
mod sandbox;
