//! Rustdoc's types, bounds and generics as Rust source.

use anyhow::{Result, bail};
use rustdoc_types::{
    AssocItemConstraint, AssocItemConstraintKind, Crate, FunctionSignature, GenericArg,
    GenericArgs, GenericBound, GenericParamDef, GenericParamDefKind, Generics, Path,
    PreciseCapturingArg, Term, TraitBoundModifier, Type, WherePredicate,
};

use super::Api;

#[derive(Clone, Copy)]
pub(super) struct Syntax<'a> {
    pub(super) api: &'a Api,
    pub(super) library: &'a Crate,
    /// What is written for `Self`.
    pub(super) this: &'a str,
    /// What is written for an elided lifetime.
    pub(super) elided: &'a str,
}

pub(super) fn join<T>(
    parts: impl IntoIterator<Item = T>,
    separator: &str,
    write: impl FnMut(T) -> Result<String>,
) -> Result<String> {
    Ok(parts.into_iter().map(write).collect::<Result<Vec<_>>>()?.join(separator))
}

/// False for the parameter that an `impl Trait` argument stands for.
pub(super) fn is_written(parameter: &&GenericParamDef) -> bool {
    !matches!(parameter.kind, GenericParamDefKind::Type { is_synthetic: true, .. })
}

impl Syntax<'_> {
    pub(super) fn ty(self, ty: &Type) -> Result<String> {
        Ok(match ty {
            Type::Generic(name) if name == "Self" => self.this.to_owned(),
            Type::Generic(name) | Type::Primitive(name) => name.clone(),
            Type::ResolvedPath(path) => self.path(path)?,
            Type::Tuple(parts) => format!("({})", join(parts, "", |ty| Ok(self.ty(ty)? + ","))?),
            Type::Slice(element) => format!("[{}]", self.ty(element)?),
            Type::Array { type_, len } => format!("[{}; {len}]", self.ty(type_)?),
            Type::ImplTrait(bounds) => format!("impl {}", self.bounds(bounds)?),
            Type::DynTrait(object) => {
                let traits = join(&object.traits, " + ", |bound| {
                    Ok(self.binder(&bound.generic_params)? + &self.path(&bound.trait_)?)
                })?;
                let lifetime = object.lifetime.as_ref().map(|name| self.lifetime(name));
                format!("dyn {traits}{}", lifetime.map_or(String::new(), |l| format!(" + {l}")))
            }
            Type::BorrowedRef { lifetime, is_mutable, type_ } => {
                let lifetime = self.lifetime(lifetime.as_deref().unwrap_or("'_"));
                let lifetime = if lifetime == "'_" { "" } else { &lifetime };
                let (access, target) = (if *is_mutable { "mut" } else { "" }, self.ty(type_)?);
                let is_sum = matches!(**type_, Type::DynTrait(_) | Type::ImplTrait(_))
                    && target.contains('+');
                let target = if is_sum { format!("({target})") } else { target };
                format!("&{lifetime} {access} {target}")
            }
            Type::FunctionPointer(pointer) => {
                let FunctionSignature { inputs, output, .. } = &pointer.sig;
                let call = self.call(inputs.iter().map(|(_, ty)| ty), output.as_ref())?;
                format!("{}fn{call}", self.binder(&pointer.generic_params)?)
            }
            _ => bail!("cannot write the type {ty:?}"),
        })
    }

    /// `-> Type`, or nothing.
    pub(super) fn output(self, output: Option<&Type>) -> Result<String> {
        join(output, "", |ty| Ok(format!("-> {}", self.ty(ty)?)))
    }

    /// The `(A, B) -> C` of a closure or a function pointer, which elides lifetimes on its own.
    fn call<'t>(
        self,
        inputs: impl IntoIterator<Item = &'t Type>,
        output: Option<&Type>,
    ) -> Result<String> {
        let inner = Self { elided: "'_", ..self };
        Ok(format!("({}) {}", join(inputs, ", ", |ty| inner.ty(ty))?, inner.output(output)?))
    }

    fn lifetime(self, name: &str) -> String {
        if name == "'_" { self.elided } else { name }.to_owned()
    }

    pub(super) fn path(self, path: &Path) -> Result<String> {
        self.path_with(path, Vec::new())
    }

    /// A path, with more arguments such as `Item = u8` after its own.
    pub(super) fn path_with(self, path: &Path, more: Vec<String>) -> Result<String> {
        let name = self.api.public_path(self.library, path.id)?;
        let mut all = Vec::new();
        match path.args.as_deref() {
            None => {}
            Some(GenericArgs::Parenthesized { inputs, output }) => {
                return Ok(name + &self.call(inputs, output.as_ref())?);
            }
            Some(GenericArgs::AngleBracketed { args, constraints }) => {
                for argument in args {
                    all.push(self.argument(argument)?);
                }
                for constraint in constraints {
                    all.push(self.constraint(constraint)?);
                }
            }
            Some(other) => bail!("cannot write the arguments {other:?}"),
        }
        all.extend(more);
        Ok(if all.is_empty() { name } else { format!("{name}<{}>", all.join(", ")) })
    }

    fn argument(self, argument: &GenericArg) -> Result<String> {
        match argument {
            GenericArg::Lifetime(name) => Ok(self.lifetime(name)),
            GenericArg::Type(ty) => self.ty(ty),
            _ => bail!("cannot write the argument {argument:?}"),
        }
    }

    fn constraint(self, constraint: &AssocItemConstraint) -> Result<String> {
        let name = &constraint.name;
        Ok(match &constraint.binding {
            AssocItemConstraintKind::Equality(Term::Type(ty)) => {
                format!("{name} = {}", self.ty(ty)?)
            }
            AssocItemConstraintKind::Constraint(bounds) => {
                format!("{name}: {}", self.bounds(bounds)?)
            }
            _ => bail!("cannot write the constraint {constraint:?}"),
        })
    }

    pub(super) fn bounds(self, bounds: &[GenericBound]) -> Result<String> {
        join(bounds, " + ", |bound| match bound {
            GenericBound::TraitBound { trait_, generic_params, modifier } => {
                let maybe = if *modifier == TraitBoundModifier::Maybe { "?" } else { "" };
                Ok(format!("{}{maybe}{}", self.binder(generic_params)?, self.path(trait_)?))
            }
            GenericBound::Outlives(name) => Ok(self.lifetime(name)),
            GenericBound::Use(captures) => {
                let names = join(captures, ", ", |capture| match capture {
                    PreciseCapturingArg::Lifetime(name) => Ok(self.lifetime(name)),
                    PreciseCapturingArg::Param(name) => Ok(name.clone()),
                })?;
                Ok(format!("use<{names}>"))
            }
        })
    }

    /// `for<'a>`, or nothing.
    fn binder(self, lifetimes: &[GenericParamDef]) -> Result<String> {
        let names = join(lifetimes, ", ", |lifetime| self.parameter(lifetime))?;
        Ok(if names.is_empty() { names } else { format!("for<{names}> ") })
    }

    fn parameter(self, parameter: &GenericParamDef) -> Result<String> {
        let bounds = match &parameter.kind {
            GenericParamDefKind::Lifetime { outlives } => outlives.join(" + "),
            GenericParamDefKind::Type { bounds, default: None, .. } => self.bounds(bounds)?,
            _ => bail!("cannot write the parameter {parameter:?}"),
        };
        Ok(format!("{}{}{bounds}", parameter.name, if bounds.is_empty() { "" } else { ": " }))
    }

    /// The `<...>` and the `where` clause of a function that has all these generics.
    pub(super) fn generics(self, all: &[&Generics]) -> Result<(String, String)> {
        let mut parameters: Vec<_> =
            all.iter().flat_map(|g| &g.params).filter(is_written).collect();
        parameters.sort_by_key(|p| !matches!(p.kind, GenericParamDefKind::Lifetime { .. }));
        let parameters = join(parameters, ", ", |parameter| self.parameter(parameter))?;
        let clause = join(all.iter().flat_map(|g| &g.where_predicates), ", ", |predicate| {
            let WherePredicate::BoundPredicate { type_, bounds, generic_params } = predicate else {
                bail!("cannot write the predicate {predicate:?}")
            };
            let binder = self.binder(generic_params)?;
            Ok(format!("{binder}{}: {}", self.ty(type_)?, self.bounds(bounds)?))
        })?;
        let keyword = if clause.is_empty() { "" } else { "where " };
        // Rustfmt removes an empty `<>`.
        Ok((format!("<{parameters}>"), format!("{keyword}{clause}")))
    }
}
