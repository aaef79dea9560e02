//! Written by `cargo xtask compat --record`. Do not edit.

mod otf;
mod otf_antichain;
mod otf_certify;
mod otf_check;
mod otf_congruence;
mod otf_core;
mod otf_driver;
mod otf_formats;
mod otf_generate;
mod otf_lattice;
mod otf_learn;
mod otf_minimize;
mod otf_ops;
mod otf_powerset;
mod otf_regex;
mod otf_simulation;
mod otf_strategy;
mod otf_testkit;
mod otf_walnut;
