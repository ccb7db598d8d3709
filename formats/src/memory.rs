//! Room for the few lists that grow with the file.

use anyhow::{Context, Result};

/// Makes room for `more` items in `list`.
#[inline]
pub fn reserve<T>(list: &mut Vec<T>, more: usize) -> Result<()> {
    if list.capacity() - list.len() < more {
        list.try_reserve(more)
            .ok()
            .context("the file does not fit in memory")?;
        prefer_huge_pages(list);
    }
    Ok(())
}

/// Asks for huge pages under a large list. Without them, page faults take as long as parsing.
pub fn prefer_huge_pages<T>(list: &mut Vec<T>) {
    let bytes = list.capacity() * size_of::<T>();
    #[cfg(target_os = "linux")]
    if bytes >= 4 << 20 {
        // SAFETY: `sysconf` takes no pointer.
        let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
        let start = list.as_mut_ptr().cast::<u8>();
        let before = start.addr() % page;
        // SAFETY: the pages hold the list, so they are mapped, and this advice changes no content.
        unsafe {
            libc::madvise(
                start.wrapping_sub(before).cast(),
                before + bytes,
                libc::MADV_HUGEPAGE,
            )
        };
    }
    #[cfg(not(target_os = "linux"))]
    let _ = bytes;
}
