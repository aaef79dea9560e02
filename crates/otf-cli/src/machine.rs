//! How much memory this process can get.

use std::fs::read_to_string;
use std::path::Path;

/// The bytes that are free on the machine, within the limits of the container or job, if known.
pub(crate) fn available_memory() -> Option<u64> {
    let mut system = sysinfo::System::new();
    system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
    let machine = Some(system.available_memory()).filter(|&bytes| bytes > 0);
    let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
    let limits = read_to_string("/proc/self/limits").unwrap_or_default();
    [machine, control_groups(&groups, Path::new("/sys/fs/cgroup")), address_space(&limits)]
        .into_iter()
        .flatten()
        .min()
}

/// The least room in the process's control groups and their ancestors. `sysinfo` looks only at the
/// root group, which misses the limits of a batch job or a systemd unit.
fn control_groups(memberships: &str, mount: &Path) -> Option<u64> {
    let rooms = memberships.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, limit_file, used_key) = match controllers {
            "" => (mount.to_path_buf(), "memory.max", "anon "),
            _ if controllers.split(',').any(|name| name == "memory") => {
                (mount.join("memory"), "memory.limit_in_bytes", "total_rss ")
            }
            _ => return None,
        };
        let room = |group: &Path| {
            let read = |name| read_to_string(root.join(group).join(name)).unwrap_or_default();
            // A group without a limit shows `max`, or a number just below 2⁶³.
            let limit =
                read(limit_file).trim().parse::<u64>().ok().filter(|&bytes| bytes < 1 << 62)?;
            // Cached files do not count as used, since the kernel drops them when it must.
            let used = read("memory.stat")
                .lines()
                .find_map(|line| line.strip_prefix(used_key)?.parse().ok());
            Some(limit.saturating_sub(used.unwrap_or(0)))
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(room).min()
    });
    rooms.min()
}

/// What `ulimit -v` leaves. Vectors and threads reserve far more addresses than they fill.
fn address_space(limits: &str) -> Option<u64> {
    let line = limits.lines().find_map(|line| line.strip_prefix("Max address space"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? / 4)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_group_counts() {
        let mount = tempfile::tempdir().unwrap();
        for (file, text) in [
            ("job/memory.max", "1000\n"),
            ("job/memory.stat", "anon_thp 1\nanon 300\nfile 600\n"),
            ("job/step/memory.max", "max\n"),
            ("memory/memory.limit_in_bytes", "500\n"),
        ] {
            let path = mount.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        assert_eq!(control_groups("0::/job/step\n", mount.path()), Some(700));
        assert_eq!(
            control_groups("3:cpu:/job\n2:memory:/not/mounted/here\n", mount.path()),
            Some(500)
        );
        assert_eq!(control_groups("0::/\n", mount.path()), None);
    }

    #[test]
    fn an_address_limit_counts_if_there_is_one() {
        assert_eq!(address_space("Max address space   4000   unlimited   bytes\n"), Some(1000));
        assert_eq!(address_space("Max address space   unlimited   unlimited   bytes\n"), None);
    }
}
