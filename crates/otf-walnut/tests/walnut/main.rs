//! Projection and the bridge's protocol, against naive twins.

mod projection;
mod protocol;
