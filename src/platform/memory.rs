//! Memory that can be refused. `Vec`'s own growth aborts the process, so the library grows every
//! vector through this module.

use std::alloc::{Layout, alloc, alloc_zeroed, realloc};
use std::collections::{BinaryHeap, TryReserveError};
use std::ops::Range;

use super::AtomicU64;
use crate::error::Stop;

pub(crate) const CACHE_LINE: usize = 64;

/// Fallible growth for `Vec`.
pub(crate) trait TryVec<T> {
    /// Makes room for `additional` more items, at least doubling when it has to grow.
    fn make_room(&mut self, additional: usize) -> Result<(), Stop>;

    /// As `make_room`, with only a little to spare: for a table that is kept, and seldom grows.
    fn make_snug_room(&mut self, additional: usize) -> Result<(), Stop>;

    /// Grows such a table to `len`, filling new places with `value`.
    fn try_lengthen(&mut self, len: usize, value: T) -> Result<(), Stop>
    where
        T: Copy;

    fn try_push(&mut self, item: T) -> Result<(), Stop>;

    fn try_extend(&mut self, items: &[T]) -> Result<(), Stop>
    where
        T: Copy;

    /// Sets the length, keeping the items that are there and filling new places with `value`.
    fn try_resize(&mut self, len: usize, value: T) -> Result<(), Stop>
    where
        T: Copy;

    /// Replaces the contents with `len` copies of `value`.
    fn try_refill(&mut self, len: usize, value: T) -> Result<(), Stop>
    where
        T: Copy;
}

impl<T> TryVec<T> for Vec<T> {
    #[inline]
    fn make_room(&mut self, additional: usize) -> Result<(), Stop> {
        if self.capacity() - self.len() < additional {
            grow(self, additional)?;
        }
        Ok(())
    }

    fn make_snug_room(&mut self, additional: usize) -> Result<(), Stop> {
        if self.capacity() - self.len() < additional {
            self.try_reserve_exact(additional.max(self.len() / 64))
                .map_err(|_| Stop::OutOfMemory)?;
            advise_huge_pages(self);
        }
        Ok(())
    }

    #[inline]
    fn try_lengthen(&mut self, len: usize, value: T) -> Result<(), Stop>
    where
        T: Copy,
    {
        if len > self.len() {
            self.make_snug_room(len - self.len())?;
            self.resize(len, value);
        }
        Ok(())
    }

    #[inline]
    fn try_push(&mut self, item: T) -> Result<(), Stop> {
        self.make_room(1)?;
        // SAFETY: there is room for it. Saying so spares each caller a second way to grow.
        unsafe { std::hint::assert_unchecked(self.len() != self.capacity()) };
        self.push(item);
        Ok(())
    }

    #[inline]
    fn try_extend(&mut self, items: &[T]) -> Result<(), Stop>
    where
        T: Copy,
    {
        self.make_room(items.len())?;
        self.extend_from_slice(items);
        Ok(())
    }

    #[inline]
    fn try_resize(&mut self, len: usize, value: T) -> Result<(), Stop>
    where
        T: Copy,
    {
        self.make_room(len.saturating_sub(self.len()))?;
        self.resize(len, value);
        Ok(())
    }

    #[inline]
    fn try_refill(&mut self, len: usize, value: T) -> Result<(), Stop>
    where
        T: Copy,
    {
        self.clear();
        self.try_resize(len, value)
    }
}

#[cold]
fn grow<T>(vec: &mut Vec<T>, additional: usize) -> Result<(), Stop> {
    let leap = leap(vec.capacity(), size_of::<T>());
    reserve(additional, leap, |count| vec.try_reserve(count))?;
    advise_huge_pages(vec);
    Ok(())
}

/// Asks for room for `wanted` items if that is more than is `needed`, and otherwise for just those.
#[inline(always)]
fn reserve(
    needed: usize,
    wanted: usize,
    mut ask: impl FnMut(usize) -> Result<(), TryReserveError>,
) -> Result<(), Stop> {
    if wanted > needed && ask(wanted).is_ok() {
        return Ok(());
    }
    ask(needed).map_err(|_| Stop::OutOfMemory)
}

/// How many more items a vector that is growing should ask for, or 0 if doubling will do.
///
/// glibc may copy a block of up to 32 MiB to grow it, and into fresh pages that takes tens of milliseconds.
/// A larger block it moves without copying. Room that is not touched costs only addresses.
fn leap(capacity: usize, item_bytes: usize) -> usize {
    const COPIED: Range<usize> = 4 << 20..33 << 20;
    let leaps = usize::BITS >= 64 && COPIED.contains(&(capacity * item_bytes));
    if leaps { COPIED.end / item_bytes } else { 0 }
}

/// Pushes to a vector in a hot loop. Its length stays in a register until this is dropped.
pub(crate) struct Appender<'a, T> {
    vec: &'a mut Vec<T>,
    items: *mut T,
    len: usize,
}

impl<'a, T: Copy> Appender<'a, T> {
    #[inline(always)]
    pub(crate) fn new(vec: &'a mut Vec<T>) -> Self {
        let (items, len) = (vec.as_mut_ptr(), vec.len());
        Self { vec, items, len }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn as_slice(&self) -> &[T] {
        // SAFETY: so many of the vector's items have been written.
        unsafe { std::slice::from_raw_parts(self.items, self.len) }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) -> Result<(), Stop> {
        // SAFETY: as in `as_slice`, and there is then room for one more.
        unsafe {
            if self.len == self.vec.capacity() {
                self.vec.set_len(self.len);
                grow(self.vec, 1)?;
                self.items = self.vec.as_mut_ptr();
            }
            self.items.add(self.len).write(item);
        }
        self.len += 1;
        Ok(())
    }
}

impl<T> Drop for Appender<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: as in `as_slice`.
        unsafe { self.vec.set_len(self.len) };
    }
}

/// Gives back a vector's spare room, if that is much and the allocator agrees.
pub(crate) fn trim<T>(vec: &mut Vec<T>) {
    let (len, capacity) = (vec.len(), vec.capacity());
    if size_of_val(&vec[..]) == 0 || capacity - len <= len / 64 {
        return;
    }
    // SAFETY: the vector's block has that layout, and the new size is less but not zero. If there is a
    // new block, the old one is gone, so the vector is overwritten and not dropped.
    unsafe {
        let layout = Layout::array::<T>(capacity).unwrap_unchecked();
        let block = realloc(vec.as_mut_ptr().cast(), layout, len * size_of::<T>());
        if !block.is_null() {
            std::ptr::write(vec, Vec::from_raw_parts(block.cast(), len, len));
        }
    }
}

#[inline]
pub(crate) fn heap_push<T: Ord>(heap: &mut BinaryHeap<T>, item: T) -> Result<(), Stop> {
    if heap.len() == heap.capacity() {
        grow_heap(heap)?;
    }
    heap.push(item);
    Ok(())
}

#[cold]
fn grow_heap<T>(heap: &mut BinaryHeap<T>) -> Result<(), Stop> {
    let leap = leap(heap.capacity(), size_of::<T>());
    reserve(1, leap, |count| heap.try_reserve(count))
}

/// Collects a list whose length is known.
pub(crate) fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, Stop> {
    let mut vec = Vec::new();
    vec.make_room(items.len())?;
    vec.extend(items);
    Ok(vec)
}

pub(crate) fn boxed<T>(value: T) -> Result<Box<T>, Stop> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout's size is not zero.
    let block = unsafe { alloc(Layout::new::<T>()) }.cast::<T>();
    if block.is_null() {
        return Err(Stop::OutOfMemory);
    }
    // SAFETY: the global allocator gave the block for one `T`, which is written before it is owned.
    unsafe {
        block.write(value);
        Ok(Box::from_raw(block))
    }
}

/// A type that can share storage with `u64`.
///
/// # Safety
/// It must have the size of `u64` and no stricter alignment, and allow every bit pattern.
pub(crate) unsafe trait Word: Copy {}

// SAFETY: it is `u64`.
unsafe impl Word for u64 {}
// SAFETY: `f64` is laid out as `u64` is, and any bits are a number or a NaN.
unsafe impl Word for f64 {}

pub(crate) fn words_as<T: Word>(words: &[u64]) -> &[T] {
    // SAFETY: by the contract of `Word`.
    unsafe { std::slice::from_raw_parts(words.as_ptr().cast(), words.len()) }
}

pub(crate) fn as_words<T: Word>(items: &mut [T]) -> &mut [u64] {
    const { assert!(align_of::<T>() == align_of::<u64>()) };
    // SAFETY: by the contract of `Word`, and the alignments agree.
    unsafe { std::slice::from_raw_parts_mut(items.as_mut_ptr().cast(), items.len()) }
}

/// Lets several threads write to `words`.
pub(crate) fn shared(words: &mut [u64]) -> &[AtomicU64] {
    if words.is_empty() {
        return &[];
    }
    // On i686 a plain word may lie where an atomic one may not, but no allocator puts a block there.
    assert!(words.as_ptr().cast::<AtomicU64>().is_aligned());
    // SAFETY: the layouts agree, and the exclusive borrow rules out any plain access meanwhile.
    unsafe { &*(std::ptr::from_mut(words) as *const [AtomicU64]) }
}

/// Plain data that may be all zero bytes.
///
/// # Safety
/// All zero bytes must be a valid value of the type.
pub(crate) unsafe trait Zeroable: Copy {}

// SAFETY: every bit pattern is an integer.
unsafe impl Zeroable for u8 {}
// SAFETY: as above.
unsafe impl Zeroable for u16 {}
// SAFETY: as above.
unsafe impl Zeroable for u32 {}
// SAFETY: as above.
unsafe impl Zeroable for u64 {}
// SAFETY: those bits are 0.0.
unsafe impl Zeroable for f64 {}

/// `len` zeroes. Large blocks come zeroed from the system, so this does not touch them.
pub(crate) fn zeroed<T: Zeroable>(len: usize) -> Result<Vec<T>, Stop> {
    let layout = Layout::array::<T>(len).map_err(|_| Stop::OutOfMemory)?;
    if layout.size() == 0 {
        return Ok(Vec::new());
    }
    // SAFETY: the layout's size is not zero.
    let block = unsafe { alloc_zeroed(layout) }.cast::<T>();
    if block.is_null() {
        return Err(Stop::OutOfMemory);
    }
    // SAFETY: the global allocator gave the block for exactly `len` items, each a valid zero.
    let vec = unsafe { Vec::from_raw_parts(block, len, len) };
    advise_huge_pages(&vec);
    Ok(vec)
}

/// Asks for huge pages under a large vector: searches jump about, and with small pages nearly
/// every jump also misses the TLB. A refusal costs only speed.
fn advise_huge_pages<T>(vec: &Vec<T>) {
    advise_block(vec.as_ptr().cast(), vec.capacity() * size_of::<T>());
}

#[cfg(target_os = "linux")]
#[inline(never)]
fn advise_block(block: *const u8, bytes: usize) {
    /// Two huge pages: any smaller block might not hold a whole one.
    const LEAST_BYTES: usize = 4 << 20;
    if bytes < LEAST_BYTES {
        return;
    }
    // Every page that the block touches is advised. Advising a part would split the allocator's
    // mapping, and `realloc` could then no longer move it without copying.
    // SAFETY: `sysconf` has no preconditions.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
    let lead = block.addr() % page;
    let start = block.wrapping_sub(lead).cast_mut();
    // SAFETY: the pages are mapped, and this advice changes no contents.
    unsafe { libc::madvise(start.cast(), bytes + lead, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn advise_block(_: *const u8, _: usize) {}

/// Starts loading `items[index]` into the cache. The index may be out of range.
///
/// The load stops at the second level, which can have several times more misses in flight than the
/// first.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    prefetch_at(items.as_ptr().wrapping_add(index));
}

/// The same for any address.
#[inline(always)]
pub(crate) fn prefetch_at<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address, and every x86-64 has the instruction.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
