//! For each kind of public item, code that compiles only while the item keeps what it offered.
//!
//! A function, for example, gets a caller that repeats its signature:
//!
//! ```text
//! fn next<'this>(this: &'this Dfa, state: StateId, letter: Letter) -> Option<StateId> {
//!     Dfa::next(this, state, letter)
//! }
//! ```

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, bail};
use rustdoc_types::{
    Attribute, Crate, Function, GenericParamDef, GenericParamDefKind, Generics, Id, Impl, Item,
    ItemEnum, StructKind, Trait, Type, TypeAlias, VariantKind,
};

use super::Api;
use super::syntax::{Syntax, is_written, join};

/// Rustdoc lists these, but a program cannot name them as bounds on the stable compiler.
const NOT_BOUNDS: [&str; 5] =
    ["Drop", "Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"];

/// Code that uses the item at the public `path`.
pub(super) fn uses(api: &Api, library: &Crate, path: &str, item: &Item) -> Result<String> {
    let syntax = Syntax { api, library, this: "Self", elided: "'_" };
    // Without the crate, the path is a name that no other item of the crate has.
    let name = path.split("::").skip(1).collect::<Vec<_>>().join("_");
    let body = match &item.inner {
        ItemEnum::Function(function) => return caller(syntax, &name, path, function, None),
        ItemEnum::Constant { type_, .. } => return constant(syntax, &name, path, type_),
        ItemEnum::TypeAlias(definition) => return alias(syntax, &name, path, definition),
        ItemEnum::Struct(definition) => {
            let arm = match &definition.kind {
                StructKind::Unit => arm(syntax, path, item, Fields::Unit),
                StructKind::Tuple(fields) => arm(syntax, path, item, Fields::Tuple(fields)),
                StructKind::Plain { fields, has_stripped_fields } => {
                    arm(syntax, path, item, Fields::Named(fields, *has_stripped_fields))
                }
            }?;
            matcher(syntax, path, &definition.generics, &arm)? + &impls(syntax, &definition.impls)?
        }
        ItemEnum::Enum(definition) => {
            let mut arms = join(&definition.variants, "", |id| variant(syntax, path, *id))?;
            if definition.has_stripped_variants || item.attrs.contains(&Attribute::NonExhaustive) {
                arms += "_ => {}";
            }
            matcher(syntax, path, &definition.generics, &arms)? + &impls(syntax, &definition.impls)?
        }
        ItemEnum::Trait(definition) => implementers(syntax, path, definition)?,
        other => bail!("cannot use a {:?}", other.item_kind()),
    };
    Ok(format!("mod {name} {{\n{body}}}\n\n"))
}

fn name_of(item: &Item) -> Result<&str> {
    item.name.as_deref().context("an item has no name")
}

/// A generic item's path, with its own parameters as its arguments.
fn applied(path: &str, generics: &Generics) -> Result<String> {
    let names = join(&generics.params, ", ", |parameter| Ok(parameter.name.clone()))?;
    Ok(format!("{path}<{names}>"))
}

/// States what an alias stands for, and what its parameters default to.
fn alias(syntax: Syntax<'_>, name: &str, path: &str, definition: &TypeAlias) -> Result<String> {
    let (mut generics, mut defaults) = (definition.generics.clone(), Vec::new());
    for parameter in &mut generics.params {
        if let GenericParamDefKind::Type { default, .. } = &mut parameter.kind {
            defaults.extend(default.take());
        }
    }
    let (parameters, clause) = syntax.generics(&[&generics])?;
    let (this, ty) = (applied(path, &generics)?, syntax.ty(&definition.type_)?);
    let mut code = format!("fn {name}{parameters}(value: {this}) -> {ty} {clause} {{ value }}\n\n");
    if !defaults.is_empty() {
        let defaults = join(&defaults, ", ", |ty| syntax.ty(ty))?;
        code += &format!("fn {name}_default(value: {path}) -> {path}<{defaults}> {{ value }}\n\n");
    }
    Ok(code)
}

fn constant(syntax: Syntax<'_>, name: &str, path: &str, ty: &Type) -> Result<String> {
    Ok(format!("const {name}: {} = {path};\n\n", syntax.ty(ty)?))
}

/// A function with the signature of `function`, which passes its arguments on to `path`. `outer`
/// holds the generics of a method's `impl`.
fn caller(
    syntax: Syntax<'_>,
    name: &str,
    path: &str,
    function: &Function,
    outer: Option<&Generics>,
) -> Result<String> {
    let Function { sig, generics, header, .. } = function;
    if header.is_unsafe || header.is_async {
        bail!("cannot call the unsafe or async function {path}");
    }
    let mut inputs = sig.inputs.clone();
    let mut receiver = Generics { params: Vec::new(), where_predicates: Vec::new() };
    let mut output = syntax;
    if let Some((name, ty)) = inputs.first_mut().filter(|(name, _)| name == "self") {
        *name = "this".into();
        // Outside an `impl`, the result must be told that it borrows from the receiver.
        if let Type::BorrowedRef { lifetime: lifetime @ None, .. } = ty {
            output.elided = "'this";
            *lifetime = Some(output.elided.into());
            let kind = GenericParamDefKind::Lifetime { outlives: Vec::new() };
            receiver.params.push(GenericParamDef { name: output.elided.into(), kind });
        }
    }
    // An argument may be a pattern.
    for (position, (name, _)) in inputs.iter_mut().enumerate() {
        if name == "_" || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            *name = format!("argument{position}");
        }
    }
    let all: Vec<_> = outer.into_iter().chain([&receiver, generics]).collect();
    let (parameters, clause) = syntax.generics(&all)?;
    let types = generics.params.iter().filter(is_written).filter(|p| !p.name.starts_with('\''));
    Ok(format!(
        "{} fn {name}{parameters}({}) {} {clause} {{ {path}::<{}>({}) }}\n\n",
        if header.is_const { "const" } else { "" },
        join(&inputs, ", ", |(name, ty)| Ok(format!("{name}: {}", syntax.ty(ty)?)))?,
        output.output(sig.output.as_ref())?,
        join(types, ", ", |parameter| Ok(parameter.name.clone()))?,
        join(&inputs, ", ", |(name, _)| Ok(name.clone()))?,
    ))
}

enum Fields<'a> {
    Unit,
    /// `None` is a private field.
    Tuple(&'a [Option<Id>]),
    /// The public fields, and whether there are others.
    Named(&'a [Id], bool),
}

fn variant(syntax: Syntax<'_>, path: &str, id: Id) -> Result<String> {
    let item = &syntax.library.index[&id];
    let ItemEnum::Variant(variant) = &item.inner else { bail!("{id:?} is not a variant") };
    let fields = match &variant.kind {
        VariantKind::Plain => Fields::Unit,
        VariantKind::Tuple(fields) => Fields::Tuple(fields),
        VariantKind::Struct { fields, has_stripped_fields } => {
            Fields::Named(fields, *has_stripped_fields)
        }
    };
    arm(syntax, &format!("{path}::{}", name_of(item)?), item, fields)
}

/// A match arm that states the type of each public field. It has no `..` if a program can build
/// the value, so a new field breaks the pattern just as it would break a literal.
fn arm(syntax: Syntax<'_>, path: &str, item: &Item, fields: Fields<'_>) -> Result<String> {
    let (public, has_private): (Vec<_>, _) = match fields {
        Fields::Unit => (Vec::new(), false),
        Fields::Tuple(ids) => (ids.iter().flatten().collect(), ids.contains(&None)),
        Fields::Named(ids, has_private) => (ids.iter().collect(), has_private),
    };
    let (mut bindings, mut named, mut body) = (String::new(), String::new(), String::new());
    for field in public.into_iter().map(|id| &syntax.library.index[id]) {
        let ItemEnum::StructField(ty) = &field.inner else { bail!("{path} has an unknown field") };
        let name = name_of(field)?;
        let is_numbered = matches!(fields, Fields::Tuple(_));
        let binding = if is_numbered { format!("field{name}") } else { name.to_owned() };
        named += &if is_numbered { format!("{name}: {binding},") } else { format!("{name},") };
        bindings += &format!("{binding},");
        body += &format!("let _: {} = {binding};", syntax.ty(ty)?);
    }
    let is_open = has_private || item.attrs.contains(&Attribute::NonExhaustive);
    let pattern = match fields {
        _ if is_open => format!("{{ {named} .. }}"),
        Fields::Unit => String::new(),
        Fields::Tuple(_) => format!("({bindings})"),
        Fields::Named(..) => format!("{{ {named} }}"),
    };
    Ok(format!("{path}{pattern} => {{ {body} }}\n"))
}

fn matcher(syntax: Syntax<'_>, path: &str, generics: &Generics, arms: &str) -> Result<String> {
    let (parameters, clause) = syntax.generics(&[generics])?;
    let this = applied(path, generics)?;
    Ok(format!("fn _shape{parameters}(value: {this}) {clause} {{ match value {{ {arms} }} }}\n\n"))
}

/// Uses of a type's methods and constants, and of the traits that it implements.
fn impls(syntax: Syntax<'_>, ids: &[Id]) -> Result<String> {
    let mut code = String::new();
    // Traits that hold for the same type under the same conditions share one function.
    let mut traits = BTreeMap::<_, BTreeSet<_>>::new();
    for id in ids {
        let ItemEnum::Impl(block) = &syntax.library.index[id].inner else {
            bail!("{id:?} is not an impl")
        };
        if block.is_negative || block.blanket_impl.is_some() {
            continue;
        }
        let this = &syntax.ty(&block.for_)?;
        let syntax = Syntax { this, ..syntax };
        let Some(implemented) = &block.trait_ else {
            code += &members(syntax, block)?;
            continue;
        };
        if NOT_BOUNDS.contains(&&*implemented.path) {
            continue;
        }
        let mut types = Vec::new();
        for member in block.items.iter().map(|id| &syntax.library.index[id]) {
            if let ItemEnum::AssocType { type_: Some(ty), .. } = &member.inner {
                types.push(format!("{} = {}", name_of(member)?, syntax.ty(ty)?));
            }
        }
        let conditions = (this.clone(), syntax.generics(&[&block.generics])?);
        traits.entry(conditions).or_default().insert(syntax.path_with(implemented, types)?);
    }
    for (number, ((this, (parameters, clause)), bounds)) in traits.into_iter().enumerate() {
        let bounds = Vec::from_iter(bounds).join(" + ");
        // A `str` cannot be passed by value.
        code += &if this == "str" {
            format!("fn _traits{number}{parameters}() where str: {bounds} {{}}\n\n")
        } else {
            format!(
                "fn _traits{number}{parameters}(value: {this}) -> impl {bounds} {clause} {{ value }}\n\n"
            )
        };
    }
    Ok(code)
}

fn members(syntax: Syntax<'_>, block: &Impl) -> Result<String> {
    join(block.items.iter().map(|id| &syntax.library.index[id]), "", |member| {
        let name = name_of(member)?;
        let path = format!("{}::{name}", syntax.this.replacen('<', "::<", 1));
        match &member.inner {
            ItemEnum::Function(method) => {
                caller(syntax, name, &path, method, Some(&block.generics))
            }
            ItemEnum::AssocConst { type_, .. } => constant(syntax, name, &path, type_),
            other => bail!("cannot use a {:?}", other.item_kind()),
        }
    })
}

/// An implementation of a trait with only the required methods, one with all of them, and uses of
/// its supertraits, of its trait object and of the implementations that come with it.
fn implementers(syntax: Syntax<'_>, path: &str, definition: &Trait) -> Result<String> {
    let (mut required, mut all) = (String::new(), String::new());
    for member in definition.items.iter().map(|id| &syntax.library.index[id]) {
        let ItemEnum::Function(Function { sig, generics, has_body, .. }) = &member.inner else {
            bail!("cannot implement a {:?}", member.inner.item_kind())
        };
        let (parameters, clause) = syntax.generics(&[generics])?;
        let method = format!(
            "fn {}{parameters}({}) {} {clause} {{ unreachable!() }}\n",
            name_of(member)?,
            join(&sig.inputs, ", ", |(name, ty)| Ok(format!("{name}: {}", syntax.ty(ty)?)))?,
            syntax.output(sig.output.as_ref())?,
        );
        all += &method;
        required += if *has_body { "" } else { &method };
    }
    let (parameters, clause) = syntax.generics(&[&definition.generics])?;
    let path = applied(path, &definition.generics)?;
    let mut code = format!(
        "struct Required;\n\nimpl{parameters} {path} for Required {clause} {{ {required} }}\n\n\
         struct All;\n\nimpl{parameters} {path} for All {clause} {{ {all} }}\n\n"
    );
    if !definition.bounds.is_empty() {
        let bounds = syntax.bounds(&definition.bounds)?;
        code += &format!(
            "fn _supertraits{parameters}(value: impl {path}) -> impl {bounds} {clause} {{ value }}\n\n"
        );
    }
    if definition.is_dyn_compatible {
        code += &format!("fn _object{parameters}(value: &dyn {path}) {clause} {{}}\n\n");
    }
    Ok(code + &impls(syntax, &definition.implementations)?)
}
