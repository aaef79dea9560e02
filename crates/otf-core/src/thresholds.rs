//! Size thresholds that tests can make tiny.

/// A size at which code changes its method. Every such constant is defined through this function.
///
/// With the feature `tiny-thresholds` it is `tiny`, so that tests on small automata take the paths
/// of large ones. No result may depend on which it is. Builds without debug assertions ignore the
/// feature, so `--all-features` cannot slow down a release.
#[doc(hidden)]
pub const fn size_threshold(usual: usize, tiny: usize) -> usize {
    if cfg!(all(feature = "tiny-thresholds", debug_assertions)) { tiny } else { usual }
}
