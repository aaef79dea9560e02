//! Hints to the memory system. None of them changes a result.

use std::alloc::{GlobalAlloc, Layout, System};

const HUGE_PAGE: usize = 2 << 20;
/// Blocks from this size on get huge pages.
const LARGE_BLOCK: usize = 2 * HUGE_PAGE;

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

impl HugePages {
    /// Has the system's allocator give back each large block as soon as it is freed. This holds for
    /// the whole process.
    ///
    /// By default glibc learns to keep freed blocks of up to 32 MiB. Tables that grow by doubling then
    /// leave holes, which add a quarter to the peak of a small run.
    pub fn give_back_large_blocks() {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        // SAFETY: `mallopt` has no precondition, and these settings change no block's contents.
        unsafe {
            libc::mallopt(libc::M_MMAP_THRESHOLD, 512 << 10);
            // Otherwise that setting would make the heap of small blocks shrink and grow all the time.
            libc::mallopt(libc::M_TRIM_THRESHOLD, 2 << 20);
        }
    }

    /// Has the system's allocator give back the free pages between small blocks. That takes time.
    pub fn give_back_free_pages() {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        // SAFETY: `malloc_trim` has no precondition, and touches no block that is in use.
        unsafe {
            libc::malloc_trim(0);
        }
    }
}

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    #[cfg(target_os = "linux")]
    if size >= LARGE_BLOCK && !block.is_null() {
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

/// The layout that the system is asked for. Linux aligns a mapping of whole huge pages, and only an
/// aligned one keeps them when it is moved in order to grow.
#[inline]
fn padded(layout: Layout) -> Layout {
    /// Room for the header that the system's allocator puts before a block.
    const HEADER: usize = 64;
    if !cfg!(target_os = "linux") || layout.size() < LARGE_BLOCK {
        return layout;
    }
    let size = (layout.size() + HEADER).next_multiple_of(HUGE_PAGE) - HEADER;
    Layout::from_size_align(size, layout.align()).unwrap_or(layout)
}

// SAFETY: each method passes its call to `System`, and returns the result unchanged. A block has
// the same `padded` layout in all calls, which has the caller's alignment and at least its size.
unsafe impl GlobalAlloc for HugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let layout = padded(layout);
        // SAFETY: the caller's promises are those that `System` needs.
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let layout = padded(layout);
        // SAFETY: the caller's promises are those that `System` needs.
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let Ok(wanted) = Layout::from_size_align(size, layout.align()) else {
            return std::ptr::null_mut();
        };
        let size = padded(wanted).size();
        // SAFETY: the block came from `System` with this layout, and the size is that of a layout.
        advised(unsafe { System.realloc(block, padded(layout), size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block came from `System` with this layout, and the caller promises the rest.
        unsafe { System.dealloc(block, padded(layout)) }
    }
}

/// A table of default values for random access. A large one gets huge pages under any allocator.
pub(crate) fn zeroed_table<T: Copy + Default>(len: usize) -> Vec<T> {
    let mut table = Vec::<T>::with_capacity(len);
    advised(table.as_mut_ptr().cast(), len * size_of::<T>());
    table.resize(len, T::default());
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Sizes on both sides of the threshold, and of a step in the padding.
    const SIZES: [usize; 6] = [
        100,
        LARGE_BLOCK - 1,
        LARGE_BLOCK,
        LARGE_BLOCK + HUGE_PAGE - 64,
        LARGE_BLOCK + HUGE_PAGE - 63,
        3 * LARGE_BLOCK,
    ];

    #[test]
    fn a_block_keeps_its_bytes_and_alignment_across_the_threshold() {
        // The period is a prime, so that a shift by whole pages would show.
        let pattern = Vec::from_iter(0..251_u8).repeat(3 * LARGE_BLOCK / 251 + 1);
        let zeros = vec![0; pattern.len()];
        // Beyond the alignment of `malloc`, the system copies by the layouts that it is told.
        for align in [1, 4096] {
            for (from, to) in SIZES.into_iter().flat_map(|from| SIZES.map(|to| (from, to))) {
                let layout = |size| Layout::from_size_align(size, align).unwrap();
                let kept = from.min(to);
                // SAFETY: no size is 0. Each block is checked, used within its size, read only
                // where it is initialized, and given back with its layout.
                unsafe {
                    let block = HugePages.alloc_zeroed(layout(from));
                    assert!(!block.is_null() && block.addr().is_multiple_of(align));
                    assert!(std::slice::from_raw_parts(block, from) == &zeros[..from]);
                    block.copy_from_nonoverlapping(pattern.as_ptr(), from);
                    let block = HugePages.realloc(block, layout(from), to);
                    assert!(!block.is_null() && block.addr().is_multiple_of(align));
                    let is_kept = std::slice::from_raw_parts(block, kept) == &pattern[..kept];
                    assert!(is_kept, "from {from} to {to} bytes, aligned to {align}");
                    block.write_bytes(1, to);
                    HugePages.dealloc(block, layout(to));
                }
            }
        }
    }
}
