//! Putting a result in the place of a file, and keeping it if that fails.

use std::fs::{self, File, Permissions};
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

use crate::sandbox::{SECOND_FROM_END, Sandbox, transcribe};

const OWNER: u32 = 1234;
const OTHER: u32 = 1235;
const GROUP: u32 = 1236;

/// Has `expected.ba`, the canonical form of `in.ba`, and a `folder/out.ba` to replace.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::with(&[("in.ba", SECOND_FROM_END)]);
    sandbox.run("canonize in.ba -o expected.ba");
    fs::create_dir(sandbox.path("folder")).unwrap();
    fs::write(sandbox.path("folder/out.ba"), "precious").unwrap();
    sandbox
}

fn set_mode(sandbox: &Sandbox, name: &str, mode: u32) {
    fs::set_permissions(sandbox.path(name), Permissions::from_mode(mode)).unwrap();
}

/// Gives `out.ba` to [`OWNER`]. Only root can set that up, so the tests that need it end for others.
fn shared(folder_mode: u32) -> Option<Sandbox> {
    let sandbox = sandbox();
    chown(sandbox.path("folder/out.ba"), Some(OWNER), Some(GROUP)).ok()?;
    // Other users may not reach the build. Had we written the copy, other tests' children could
    // hold it open, and it would not run.
    assert_eq!(sandbox.run_script(r#"cp "$0" otf"#), "status 0\n");
    for (name, mode) in [("", 0o755), ("otf", 0o755), ("in.ba", 0o644), ("folder/out.ba", 0o664)] {
        set_mode(&sandbox, name, mode);
    }
    set_mode(&sandbox, "folder", folder_mode);
    rustix::process::geteuid().is_root().then_some(sandbox)
}

fn canonize_as(sandbox: &Sandbox, user: u32, group: u32, input: &str) -> String {
    let mut command = Command::new(sandbox.path("otf"));
    command.args(["canonize", input, "-q", "-o", "folder/out.ba"]).current_dir(sandbox.path(""));
    transcribe(&command.uid(user).gid(group).output().unwrap())
}

#[test]
fn a_file_keeps_its_owner_and_group_whoever_replaces_it() {
    for (folder_mode, user, group) in [
        (0o777, 0, 0),
        (0o777, OWNER, GROUP),
        (0o777, OWNER, OWNER),
        (0o777, OTHER, GROUP),
        (0o1777, 0, 0),
        (0o1777, OWNER, OWNER),
    ] {
        let Some(sandbox) = shared(folder_mode) else { return };
        assert_eq!(canonize_as(&sandbox, user, group, "in.ba"), "status 0\n");
        assert_eq!(sandbox.read("folder/out.ba"), sandbox.read("expected.ba"));
        let file = sandbox.path("folder/out.ba").metadata().unwrap();
        assert_eq!((file.uid(), file.gid(), file.mode() & 0o7777), (OWNER, GROUP, 0o664), "{user}");
        assert_eq!(sandbox.path("folder").read_dir().unwrap().count(), 1);
    }
}

#[test]
fn anothers_file_in_a_sticky_folder_is_refused_before_the_input_is_read() {
    let Some(sandbox) = shared(0o1777) else { return };
    let said = canonize_as(&sandbox, OTHER, GROUP, "missing.ba");
    assert!(said.starts_with("status 2\nerror: folder/out.ba: cannot write"), "{said}");
    assert_eq!(sandbox.read("folder/out.ba"), "precious");
    assert_eq!(sandbox.path("folder").read_dir().unwrap().count(), 1);
}

#[test]
fn a_result_whose_place_is_lost_during_the_work_is_kept() {
    for (mishap, temporary) in [
        ("rm -r folder", "spare"),
        ("rm -r folder", "missing"),
        ("rm folder/out.ba; mkdir folder/out.ba", "spare"),
    ] {
        let sandbox = sandbox();
        sandbox.run_script("mkdir spare; mkfifo pipe");
        let mut command = sandbox.command("canonize pipe -o folder/out.ba");
        let child = command.env("TMPDIR", sandbox.path(temporary)).spawn().unwrap();
        // This waits until the outputs are checked.
        let mut input = File::create(sandbox.path("pipe")).unwrap();
        sandbox.run_script(mishap);
        input.write_all(SECOND_FROM_END.as_bytes()).unwrap();
        drop(input);
        let said = transcribe(&child.wait_with_output().unwrap());
        assert!(said.starts_with("status 2\nerror: folder/out.ba: cannot write"), "{said}");
        let kept = said.trim_end().split_once("the output is kept as ").unwrap().1;
        assert!(Path::new(kept).is_absolute());
        assert_eq!(sandbox.read(kept), sandbox.read("expected.ba"));
    }
}

#[test]
fn a_kept_result_has_its_symbol_table() {
    for table in ["new.syms", "old.syms", "folder/new.syms"] {
        let sandbox = sandbox();
        sandbox.run("convert in.ba -o expected.att --write-symbols expected.syms");
        sandbox.run_script("mkfifo pipe; printf precious >old.syms");
        let mut command =
            sandbox.command(&format!("convert pipe -o folder/out.att --write-symbols {table}"));
        let child = command.env("TMPDIR", sandbox.path("")).spawn().unwrap();
        let mut input = File::create(sandbox.path("pipe")).unwrap();
        sandbox.run_script("rm -r folder");
        input.write_all(SECOND_FROM_END.as_bytes()).unwrap();
        drop(input);
        let said = transcribe(&child.wait_with_output().unwrap());
        let mut kept = said.lines().filter_map(|line| Some(line.split_once(" is kept as ")?.1));
        assert!(said.starts_with("status 2"), "{said}");
        assert_eq!(sandbox.read(kept.next().unwrap()), sandbox.read("expected.att"));
        assert_eq!(sandbox.read(kept.next().unwrap_or(table)), sandbox.read("expected.syms"));
        assert_eq!(sandbox.read("old.syms"), "precious");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_keeps_its_attributes_and_gains_none_from_its_folder() {
    use rustix::fs::{XattrFlags, getxattr, setxattr};

    const ACCESS: &str = "system.posix_acl_access";
    // `u::rw,u:1234:rw,g::-,m::rw,o::-`: a version, and entries of a tag, rights and an id.
    let entries =
        [(1, 6, u32::MAX), (2, 6, OWNER), (4, 0, u32::MAX), (16, 6, u32::MAX), (32, 0, u32::MAX)];
    let numbers = entries.into_iter().flat_map(|(tag, rights, id)| [tag | rights << 16, id]);
    let list = Vec::from_iter([2].into_iter().chain(numbers).flat_map(u32::to_le_bytes));
    for (holder, name) in [
        ("folder/out.ba", ACCESS),
        ("folder/out.ba", "user.origin"),
        ("folder", "system.posix_acl_default"),
    ] {
        let sandbox = sandbox();
        set_mode(&sandbox, "folder/out.ba", 0o660);
        // Not every file system has them.
        if setxattr(sandbox.path(holder), name, &list, XattrFlags::empty()).is_err() {
            continue;
        }
        let path = sandbox.path("folder/out.ba");
        let value = |name| {
            let mut buffer = [0; 100];
            getxattr(&path, name, &mut buffer).map(|length| buffer[..length].to_vec())
        };
        let describe = || (path.metadata().unwrap().mode(), [ACCESS, "user.origin"].map(value));
        let before = describe();
        assert_eq!(sandbox.run("canonize in.ba -q -o folder/out.ba"), "status 0\n");
        assert_eq!(sandbox.read("folder/out.ba"), sandbox.read("expected.ba"));
        assert_eq!(describe(), before, "{name}");
    }
}
