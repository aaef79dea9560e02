//! Hints to the memory system. None of them changes a result.

/// Starts loading the cache line of `value`.
#[inline(always)]
pub(crate) fn prefetch<T>(value: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is part of x86-64, and a prefetch has no effect but on the cache.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(value).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = value;
}

/// A zeroed table for random access. On Linux a large one asks for huge pages, which spare most
/// probes a page-table walk.
pub(crate) fn zeroed_table(len: usize) -> Vec<u64> {
    let table = vec![0; len];
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let skip = table.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        let bytes = size_of_val(&*table).saturating_sub(skip) / HUGE_PAGE * HUGE_PAGE;
        if bytes > 0 {
            let start = table.as_ptr().cast::<u8>().wrapping_add(skip).cast_mut();
            // SAFETY: the range is page-aligned and lies within `table`, and this advice leaves
            // its contents as they are. A refusal is harmless.
            unsafe { libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE) };
        }
    }
    table
}
