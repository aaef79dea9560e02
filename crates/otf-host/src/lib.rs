#![doc = include_str!("../README.md")]

#[doc(hidden)]
pub mod alphabets;
#[doc(hidden)]
pub mod custom_bases;
#[doc(hidden)]
pub mod destination;
#[doc(hidden)]
pub mod file_names;
#[doc(hidden)]
pub mod machine;
#[doc(hidden)]
pub mod quantities;
#[doc(hidden)]
pub mod walnut_folder;
