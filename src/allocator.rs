//! Asking Linux for huge pages behind large blocks. This is the project's only `unsafe` code.
//!
//! A big program's text and tree are tens of megabytes that are written once. In pages of 4 KiB, the faults are a
//! large part of the run; docs/performance.md has the measurement. Many systems use huge pages only when asked.

#![allow(unsafe_code)]

#[cfg(not(target_env = "musl"))]
use std::alloc::System;
use std::alloc::{GlobalAlloc, Layout};

// musl's own allocator is slow, and has one lock for all threads.
#[cfg(target_env = "musl")]
use mimalloc::MiMalloc as System;

const HUGE_PAGE: usize = 2 << 20;

/// The system's allocator, with that advice.
struct HugePages;

#[global_allocator]
static ALLOCATOR: HugePages = HugePages;

// SAFETY: every call goes to `System` unchanged, and the advice alters no memory.
unsafe impl GlobalAlloc for HugePages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are the ones that `System` asks for; so too below.
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= 2 * HUGE_PAGE && !block.is_null() {
        // SAFETY: `sysconf` only reads. The range is the pages that the block lies on, so it is mapped, and this advice
        // changes neither what they hold nor who may use them. If it is refused, nothing is lost.
        unsafe {
            let offset = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            libc::madvise(block.wrapping_sub(offset).cast(), size + offset, libc::MADV_HUGEPAGE);
        }
    }
    block
}
