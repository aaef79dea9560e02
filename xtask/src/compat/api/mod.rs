//! Turns rustdoc's description of the libraries into code that uses each of their public items.
//!
//! A construct that is not handled here is an error, so that no item is left out unnoticed.

mod items;
mod syntax;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use rustdoc_types::{Crate, Id, Item, ItemEnum, ItemKind, Type};
use xtask_support::cargo::{self, cargo};

/// The libraries, by the names that code calls them.
pub(super) struct Api {
    crates: BTreeMap<String, Crate>,
    /// From the path at which an item is defined, which may be private, to a public one.
    public_paths: HashMap<Vec<String>, String>,
}

/// A public path.
struct Export<'a> {
    path: String,
    /// What it names, or `None` for an item that is described under another path.
    item: Option<&'a Item>,
}

impl Api {
    /// Runs rustdoc on these packages.
    pub(super) fn describe(packages: &[&str], target: &Path) -> Result<Self> {
        let mut rustdoc = cargo("doc --no-deps --lib --all-features --locked --target-dir");
        rustdoc.arg(target).args(packages.iter().flat_map(|package| ["--package", package]));
        // Rustdoc's JSON is not stable. Only recording needs it; the check does not.
        rustdoc.env("RUSTC_BOOTSTRAP", "1");
        cargo::run(rustdoc.env("RUSTDOCFLAGS", "-Zunstable-options --output-format json"))?;

        let mut crates = BTreeMap::new();
        for name in packages.iter().map(|package| package.replace('-', "_")) {
            let json = fs::read(target.join(format!("doc/{name}.json")))?;
            let description = serde_json::from_slice(&json)
                .context("the version of rustdoc-types must match the compiler")?;
            crates.insert(name, description);
        }
        let mut api = Self { crates, public_paths: HashMap::new() };
        let mut public_paths = HashMap::new();
        for (name, library) in &api.crates {
            for Export { path, item } in api.exports(library, library.root, name)? {
                public_paths.extend(item.map(|item| (library.paths[&item.id].path.clone(), path)));
            }
        }
        api.public_paths = public_paths;
        Ok(api)
    }

    /// Each library's name, and unformatted code that uses all of it.
    pub(super) fn uses(&self) -> impl Iterator<Item = Result<(&str, String)>> {
        self.crates.iter().map(|(name, library)| {
            let (mut imports, mut code) = (String::new(), String::new());
            for Export { path, item } in self.exports(library, library.root, name)? {
                match item {
                    Some(item) => code += &items::uses(self, library, &path, item).context(path)?,
                    None => imports += &format!("use {path} as _;\n"),
                }
            }
            Ok((&**name, format!("{imports}\n{code}")))
        })
    }

    /// The names of the public types that implement `Serialize`.
    pub(super) fn storable_types(&self) -> BTreeSet<String> {
        let storable = |library: &Crate, item: &Item| {
            let ItemEnum::Impl(block) = &item.inner else { return None };
            let Type::ResolvedPath(ty) = &block.for_ else { return None };
            let name = |id: Id| library.paths.get(&id)?.path.last();
            let implemented = name(block.trait_.as_ref()?.id)?;
            name(ty.id).filter(|_| implemented == "Serialize").cloned()
        };
        let libraries = self.crates.values();
        libraries
            .flat_map(|library| library.index.values().filter_map(|item| storable(library, item)))
            .collect()
    }

    /// Everything below a module whose public path is `prefix`.
    fn exports<'a>(
        &'a self,
        library: &'a Crate,
        module: Id,
        prefix: &str,
    ) -> Result<Vec<Export<'a>>> {
        let ItemEnum::Module(module) = &library.index[&module].inner else {
            bail!("{prefix} is not a module")
        };
        let mut exports = Vec::new();
        for item in module.items.iter().map(|id| &library.index[id]) {
            let (name, id) = match &item.inner {
                ItemEnum::Use(import) => ((!import.is_glob).then_some(&import.name), import.id),
                _ => (item.name.as_ref(), Some(item.id)),
            };
            let path = name.map_or(prefix.to_owned(), |name| format!("{prefix}::{name}"));
            let id = id.with_context(|| format!("{path} names no item"))?;
            // A private module whose items are exported by a glob has no entry in `paths`.
            match library.index.get(&id) {
                Some(Item { inner: ItemEnum::Module(_), .. }) => {
                    exports.extend(self.exports(library, id, &path)?);
                }
                None if library.paths[&id].kind == ItemKind::Module => {
                    let other = self.crates.get(&library.paths[&id].path.join("::"));
                    let other = other.with_context(|| format!("{path} is none of our crates"))?;
                    let inner = self.exports(other, other.root, &path)?;
                    exports.extend(inner.into_iter().map(|export| Export { item: None, ..export }));
                }
                item => exports.push(Export { path, item }),
            }
        }
        Ok(exports)
    }

    /// How a program names a type or trait that `library` mentions.
    fn public_path(&self, library: &Crate, id: Id) -> Result<String> {
        let defined = &library.paths[&id].path;
        if let Some(path) = self.public_paths.get(defined) {
            return Ok(path.clone());
        }
        // Other people's items are public one module below the root: `std::io::Error` is defined
        // as `std::io::error::Error`. A wrong guess fails when the recording is checked.
        let words: Vec<_> = defined.iter().map(String::as_str).collect();
        Ok(match words[..] {
            [root, ..] if self.crates.contains_key(root) => {
                bail!("{} is in a public signature, but has no public path", words.join("::"))
            }
            ["core" | "alloc", .., name] if PRELUDE.split(' ').any(|known| known == name) => {
                name.to_owned()
            }
            ["serde_core", .., name] => format!("serde::{name}"),
            ["core", "sync", "atomic", name] => format!("std::sync::atomic::{name}"),
            ["core" | "alloc", module, .., name] => format!("std::{module}::{name}"),
            [root, module, .., name] => format!("{root}::{module}::{name}"),
            _ => words.join("::"),
        })
    }
}

const PRELUDE: &str = "AsRef Box Clone Copy Default Eq ExactSizeIterator Fn FnMut FnOnce From Into \
    IntoIterator Iterator Option Ord PartialEq PartialOrd Result Send Sized String Sync Unpin Vec";
