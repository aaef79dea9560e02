//! How much memory this process can get, and how many threads fit into it.
//!
//! "Available" is the least of these:
//!
//! - the machine's free memory;
//! - the room in the process's control groups (containers, batch jobs). That is `memory.max`, `memory.high`
//!   or `memory.limit_in_bytes`, less the group's anonymous and shared memory, which includes files in
//!   `tmpfs`;
//! - on Linux, a quarter of `ulimit -v`, which also counts addresses that are only reserved.
//!
//! `ulimit -d` does not lower the default, so a run can use all that it allows. On Linux both lower
//! `--threads`, to one for each 128 MiB of `-d` and each 256 MiB of `-v`.

use std::fs::File;
use std::io::Read;
use std::num::NonZeroUsize;
use std::path::Path;

/// The memory limit of a run that is given none. It leaves room for the overshoot before a run ends.
///
/// Another process beside it may grow to `heap` bytes. That one waits while we work, so however
/// large it may grow, half of what is free now is ours.
pub fn default_memory_limit(heap: u64) -> Option<usize> {
    usize::try_from(share_of(available_memory()?, heap)).ok()
}

fn share_of(available: u64, heap: u64) -> u64 {
    (available - heap.min(available / 2)) / 5 * 4
}

/// The bytes that are free on the machine, within the limits of the container or job, if known.
///
/// A quarter of `ulimit -v` counts, since vectors and threads reserve far more addresses than they fill.
/// `ulimit -d` does not: any share of it would stop jobs that fit, and a run that meets it ends cleanly.
fn available_memory() -> Option<u64> {
    let groups = kernel_text("/proc/self/cgroup");
    let addresses = Ulimits::read().addresses.map(|bytes| bytes / 4);
    [free_memory(), control_groups(&groups, Path::new("/sys/fs/cgroup")), addresses]
        .into_iter()
        .flatten()
        .min()
}

#[cfg(target_os = "linux")]
fn free_memory() -> Option<u64> {
    let text = kernel_text("/proc/meminfo");
    let value = |key| text.lines().find_map(|line| line.strip_prefix(key));
    let kib = value("MemAvailable:").or_else(|| value("MemFree:"))?.split_whitespace().next()?;
    kib.parse::<u64>().ok().filter(|&kib| kib > 0).map(|kib| kib << 10)
}

#[cfg(not(target_os = "linux"))]
fn free_memory() -> Option<u64> {
    let mut system = sysinfo::System::new();
    system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
    Some(system.available_memory()).filter(|&bytes| bytes > 0)
}

/// A file in `/proc` or `/sys`, or nothing if it cannot be read. These do not tell their size, so
/// `fs::read` would take them in many small pieces.
pub fn kernel_text(path: impl AsRef<Path>) -> String {
    let mut bytes = Vec::with_capacity(4096);
    let _ = File::open(path).and_then(|file| file.take(u64::MAX).read_to_end(&mut bytes));
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Whether `ulimit -d` leaves so little that even a tiny job needs all of it.
pub fn is_cramped() -> bool {
    Ulimits::read().data.is_some_and(|bytes| bytes < 4 << 20)
}

/// The most threads that leave room for the work, if anything limits them.
pub fn affordable_threads() -> Option<NonZeroUsize> {
    Ulimits::read().threads()
}

/// The names by which a version of control groups describes a group's memory.
struct Version {
    /// Within the mount of all groups.
    folder: &'static str,
    limit_files: &'static [&'static str],
    /// Keys of `memory.stat` for the limits of groups above the mount.
    limit_keys: &'static [&'static str],
    /// Keys of `memory.stat` for what is used. Cached files are not, since the kernel drops them
    /// when it must. It counts shared memory and `tmpfs` among them, but cannot drop those.
    used_keys: &'static [&'static str],
}

const VERSION_1: Version = Version {
    folder: "memory",
    limit_files: &["memory.limit_in_bytes"],
    // That of an ancestor, which a container may not see.
    limit_keys: &["hierarchical_memory_limit"],
    used_keys: &["total_rss", "total_shmem"],
};

const VERSION_2: Version = Version {
    folder: "",
    // Beyond `memory.high` the group is slowed down to a crawl.
    limit_files: &["memory.max", "memory.high"],
    limit_keys: &[],
    used_keys: &["anon", "shmem"],
};

impl Version {
    fn room_in(&self, mount: &Path, group: &Path) -> Option<u64> {
        let limit_keys = if group == "" { self.limit_keys } else { &[] };
        let group = mount.join(self.folder).join(group);
        let read = |name: &str| kernel_text(group.join(name));
        // The kernel takes its time over this file, and most groups do not need it.
        let statistics = std::cell::LazyCell::new(|| read("memory.stat"));
        let value = |key: &&str| {
            let mut lines = statistics.lines().filter_map(|line| line.split_once(' '));
            lines.find(|(name, _)| name == key)?.1.parse::<u64>().ok()
        };
        let limits = self.limit_files.iter().filter_map(|name| read(name).trim().parse().ok());
        let limit = limits.chain(limit_keys.iter().filter_map(value)).min();
        // A group without a limit shows `max`, or a number just below 2⁶³.
        let limit = limit.filter(|&bytes| bytes < 1 << 62)?;
        Some(limit.saturating_sub(self.used_keys.iter().filter_map(value).sum()))
    }
}

/// The least room in the process's control groups and their ancestors. `sysinfo` looks only at the
/// root group, which misses the limits of a batch job or a systemd unit.
fn control_groups(memberships: &str, mount: &Path) -> Option<u64> {
    let rooms = memberships.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let version = match controllers {
            "" => VERSION_2,
            _ if controllers.split(',').any(|name| name == "memory") => VERSION_1,
            _ => return None,
        };
        let room = |group| version.room_in(mount, group);
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(room).min()
    });
    rooms.min()
}

/// Limits in bytes on what the process reserves, whether or not it fills that.
#[derive(Default)]
struct Ulimits {
    /// `ulimit -d`, on what can be written: vectors with their spare room, and stacks.
    data: Option<u64>,
    /// `ulimit -v`, which also covers the 64 MiB that glibc sets aside for each thread's heap.
    addresses: Option<u64>,
}

impl Ulimits {
    /// Other systems do not apply these limits to all memory.
    fn read() -> Self {
        cfg_select! {
            target_os = "linux" => {
                use rustix::process::{Resource, getrlimit};
                let [data, addresses] = [Resource::Data, Resource::As].map(getrlimit);
                Self { data: data.current, addresses: addresses.current }
            }
            _ => { Self::default() }
        }
    }

    /// Each job of a race may have a pool of this many threads: one for each 128 MiB of data and each
    /// 256 MiB of addresses. A second thread makes `nth-from-end 19` fail at 70 MB, where one needs 50.
    fn threads(&self) -> Option<NonZeroUsize> {
        let counts = [self.data.map(|bytes| bytes >> 27), self.addresses.map(|bytes| bytes >> 28)];
        NonZeroUsize::new(usize::try_from(counts.into_iter().flatten().min()?).ok()?.max(1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn room(memberships: &str, files: &[(&str, &str)]) -> Option<u64> {
        let mount = tempfile::tempdir().unwrap();
        for (file, text) in files {
            let path = mount.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        control_groups(memberships, mount.path())
    }

    #[test]
    fn the_default_memory_limit_leaves_room_for_a_heap() {
        assert_eq!([0, 250, 900, 5000].map(|heap| share_of(1000, heap)), [800, 600, 400, 400]);
    }

    #[test]
    fn the_tightest_group_counts() {
        let files = [
            ("job/memory.max", "1000\n"),
            ("job/memory.stat", "anon_thp 1\nanon 300\nfile 600\n"),
            ("job/step/memory.max", "max\n"),
            ("memory/memory.limit_in_bytes", "500\n"),
        ];
        assert_eq!(room("0::/job/step\n", &files), Some(700));
        assert_eq!(room("3:cpu:/job\n2:memory:/not/mounted/here\n", &files), Some(500));
        assert_eq!(room("0::/\n", &files), None);
    }

    #[test]
    fn version_2_counts_the_high_limit_and_shared_memory() {
        let statistics = ("memory.stat", "anon 100\nfile 400\nshmem_thp 1\nshmem 200\n");
        for (max, high, expected) in [
            ("max\n", "800\n", Some(500)),
            ("1000\n", "800\n", Some(500)),
            ("700\n", "800\n", Some(400)),
            ("max\n", "250\n", Some(0)),
            ("max\n", "max\n", None),
        ] {
            let files = [("memory.max", max), ("memory.high", high), statistics];
            assert_eq!(room("0::/\n", &files), expected);
        }
    }

    #[test]
    fn version_1_counts_hidden_ancestors_and_shared_memory() {
        const NONE: &str = "9223372036854771712";
        for (own, inherited, expected) in
            [("800", "800", Some(500)), (NONE, "700", Some(400)), (NONE, NONE, None)]
        {
            let statistics = format!(
                "shmem 1\nhierarchical_memory_limit {inherited}\ntotal_rss 100\ntotal_shmem 200\n"
            );
            let files =
                [("memory/memory.limit_in_bytes", own), ("memory/memory.stat", &statistics)];
            assert_eq!(room("4:memory:/\n", &files), expected);
        }
    }

    #[test]
    fn the_tighter_ulimit_counts() {
        let allowed = |data: Option<u64>, addresses: Option<u64>| {
            let [data, addresses] = [data, addresses].map(|limit| limit.map(|mib| mib << 20));
            let limits = Ulimits { data, addresses };
            limits.threads().map(usize::from)
        };
        assert_eq!(allowed(None, None), None);
        assert_eq!(allowed(Some(20), None), Some(1));
        assert_eq!(allowed(None, Some(1024)), Some(4));
        assert_eq!(allowed(Some(256), Some(1024)), Some(2));
    }
}
