//! Choosing vector instructions at run time.
//!
//! The inner loops of the inline and sliced kernels are compiled for AVX-512, AVX2, NEON and plain
//! 64-bit words. The crates `multiversion` and `fearless_simd` would save few lines here, and their
//! presets use AVX-512 only from Ice Lake on, so older servers would lose it.

/// An instruction set that this CPU has. Values come only from detection, which is what makes
/// the dispatch safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Isa(pub(crate) Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Plain,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "aarch64")]
    Neon,
}

impl Isa {
    /// What every CPU of the build target has.
    pub const PLAIN: Isa = Isa(Level::Plain);

    /// All that this CPU has, from plain to best.
    pub fn available() -> impl Iterator<Item = Isa> {
        #[cfg(target_arch = "x86_64")]
        let extensions = {
            use std::arch::is_x86_feature_detected as has;
            let avx2 = has!("avx2") && has!("bmi1") && has!("popcnt");
            let avx512 = avx2 && has!("avx512f") && has!("avx512vl") && has!("avx512bw");
            [avx2.then_some(Level::Avx2), avx512.then_some(Level::Avx512)]
        };
        #[cfg(target_arch = "aarch64")]
        let extensions = [std::arch::is_aarch64_feature_detected!("neon").then_some(Level::Neon)];
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let extensions: [Option<Level>; 0] = [];
        std::iter::once(Self::PLAIN).chain(extensions.into_iter().flatten().map(Isa))
    }

    /// The best that this CPU has.
    pub fn best() -> Isa {
        Self::available().last().unwrap_or(Self::PLAIN)
    }
}

/// Defines a function that takes an [`Isa`] before its other arguments, and whose body is compiled
/// once for each instruction set. What the body calls must be `#[inline(always)]` to benefit.
macro_rules! dispatched {
    ($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),* $(,)?) $body:block) => {
        $(#[$doc])*
        fn $name(isa: $crate::Isa, $($argument: $type),*) {
            use $crate::isa::Level;
            #[inline(always)]
            fn plain($($argument: $type),*) $body
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,bmi1,popcnt")]
            fn avx2($($argument: $type),*) { plain($($argument),*) }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,bmi1,popcnt,avx512f,avx512vl,avx512bw")]
            fn avx512($($argument: $type),*) { plain($($argument),*) }
            #[cfg(target_arch = "aarch64")]
            #[target_feature(enable = "neon")]
            fn neon($($argument: $type),*) { plain($($argument),*) }
            match isa.0 {
                Level::Plain => plain($($argument),*),
                #[cfg(target_arch = "x86_64")]
                // SAFETY: `Isa::available` makes this level only if the CPU has these features.
                Level::Avx2 => unsafe { avx2($($argument),*) },
                #[cfg(target_arch = "x86_64")]
                // SAFETY: `Isa::available` makes this level only if the CPU has these features.
                Level::Avx512 => unsafe { avx512($($argument),*) },
                #[cfg(target_arch = "aarch64")]
                // SAFETY: `Isa::available` makes this level only if the CPU has NEON.
                Level::Neon => unsafe { neon($($argument),*) },
            }
        }
    };
}

pub(crate) use dispatched;
