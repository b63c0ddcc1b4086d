//! Whether a family of processes can do nothing until it gets input, where `/proc` tells.

use std::fs;
use std::io::PipeReader;
use std::os::fd::AsRawFd;
use std::path::{Path, PathBuf};

/// Whether a thread of `roots` or their descendants reads `input`, and each of the others waits
/// for a pipe, a child or another thread, with no time limit.
pub(super) fn awaits_input(mut roots: Vec<u32>, input: &PipeReader) -> bool {
    let Ok(pipe) = fs::read_link(format!("/proc/self/fd/{}", input.as_raw_fd())) else {
        return false;
    };
    let mut is_read = false;
    while let Some(pid) = roots.pop() {
        for thread in threads(pid) {
            let (place, call) = (text(&thread, "wchan"), text(&thread, "syscall"));
            // The call's number, then its arguments in hexadecimal.
            let argument = |index: usize| {
                u64::from_str_radix(call.split(' ').nth(index + 1)?.strip_prefix("0x")?, 16).ok()
            };
            if place.contains("pipe_read") || place == "pipe_wait" {
                let file = argument(0).map(|fd| fs::read_link(thread.join(format!("fd/{fd}"))));
                is_read |= file.is_some_and(|file| file.is_ok_and(|file| file == pipe));
            } else if place != "do_wait" && !(place.contains("futex") && argument(3) == Some(0)) {
                return false;
            }
        }
        roots.extend(children(pid));
    }
    is_read
}

pub(super) fn children(pid: u32) -> Vec<u32> {
    let lists: String = threads(pid).map(|thread| text(&thread, "children")).collect();
    lists.split_whitespace().filter_map(|pid| pid.parse().ok()).collect()
}

fn threads(pid: u32) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(format!("/proc/{pid}/task")).into_iter().flatten().flatten().map(|e| e.path())
}

fn text(thread: &Path, name: &str) -> String {
    fs::read_to_string(thread.join(name)).unwrap_or_default()
}
