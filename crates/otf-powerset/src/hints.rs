//! Hints to the memory system. None of them changes a result.

use std::alloc::{GlobalAlloc, Layout, System};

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

/// The system's allocator, which on Linux also asks for huge pages for large blocks.
///
/// Canonization probes large tables at random and fills them quickly, so it gains from fewer page
/// faults and page-table walks. A program opts in with `#[global_allocator]`.
#[derive(Clone, Copy, Debug, Default)]
pub struct HugePages;

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    #[cfg(target_os = "linux")]
    if size >= 4 << 20 && !block.is_null() {
        // SAFETY: `sysconf` has no precondition.
        let page = usize::try_from(unsafe { libc::sysconf(libc::_SC_PAGESIZE) }).unwrap_or(4096);
        // Advising the whole mapping keeps it in one piece, so that it can still grow without a copy.
        let before = block.addr() % page;
        // SAFETY: this advice changes no contents, neither of the block nor of the rest of its
        // first and last page. A refusal is harmless.
        unsafe {
            libc::madvise(block.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE)
        };
    }
    #[cfg(not(target_os = "linux"))]
    let _ = size;
    block
}

// SAFETY: each method passes its arguments to `System` and returns its result unchanged.
unsafe impl GlobalAlloc for HugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the block came from `System`, and the caller promises the rest.
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block came from `System`, and the caller promises the rest.
        unsafe { System.dealloc(block, layout) }
    }
}

/// A zeroed table for random access. A large one gets huge pages under any allocator.
pub(crate) fn zeroed_table(len: usize) -> Vec<u64> {
    let mut table = vec![0; len];
    advised(table.as_mut_ptr().cast(), size_of_val(&*table));
    table
}
