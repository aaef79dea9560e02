//! An allocator that lets the program decide how it ends without memory.

use std::alloc::{GlobalAlloc, Layout};

/// Another allocator, and the function to call when that has no memory. Stable Rust has no other
/// way to avoid the abort. `try_reserve` calls the function too, and so never fails.
#[derive(Clone, Copy, Debug)]
pub struct OrElse<A>(pub A, pub fn() -> !);

impl<A> OrElse<A> {
    #[inline]
    fn checked(&self, block: *mut u8) -> *mut u8 {
        if block.is_null() { refuse(self.1) } else { block }
    }
}

/// An allocator must not unwind, and a panic cannot leave an `extern "C"` function.
#[cold]
#[allow(improper_ctypes_definitions, reason = "only Rust calls it")]
extern "C" fn refuse(ending: fn() -> !) -> ! {
    ending()
}

// SAFETY: each method passes its call on unchanged, and returns that result or does not return.
unsafe impl<A: GlobalAlloc> GlobalAlloc for OrElse<A> {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `A` needs.
        self.checked(unsafe { self.0.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `A` needs.
        self.checked(unsafe { self.0.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the block came from `A`, and the caller promises the rest.
        self.checked(unsafe { self.0.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block came from `A`, and the caller promises the rest.
        unsafe { self.0.dealloc(block, layout) }
    }
}
