//! How much memory a run may still take, so that it is refused rather than killed.

use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

/// Bytes that this process can still allocate: the least that the machine, its
/// control group and its resource limits allow.
pub(crate) fn available() -> u64 {
    let Ok(mut system) = System::new() else {
        return isize::MAX as u64;
    };
    system.refresh_memory();
    // A platform that reports nothing is left to its allocator.
    let machine = Some(system.available_memory()).filter(|&bytes| bytes > 0);
    let group = system
        .cgroup_limits()
        .map(|limits| limits.total_memory.saturating_sub(limits.rss));
    let process = address_space_limit().map(|limit| limit.saturating_sub(mapped(&mut system)));
    [machine, group, process]
        .into_iter()
        .flatten()
        .fold(isize::MAX as u64, u64::min)
}

fn mapped(system: &mut System) -> u64 {
    let Ok(pid) = sysinfo::get_current_pid() else {
        return 0;
    };
    let memory = ProcessRefreshKind::nothing().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), false, memory);
    system.process(pid).map_or(0, |this| this.virtual_memory())
}

#[cfg(target_os = "linux")]
fn address_space_limit() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data]
        .into_iter()
        .filter_map(|resource| getrlimit(resource).current)
        .min()
}

#[cfg(not(target_os = "linux"))]
fn address_space_limit() -> Option<u64> {
    None
}

/// A size for messages, such as `1.25 GB`.
pub(crate) fn describe(bytes: u64) -> String {
    let bytes = bytes as f64;
    match bytes {
        1e12.. => format!("{:.2} TB", bytes / 1e12),
        1e9.. => format!("{:.2} GB", bytes / 1e9),
        _ => format!("{:.1} MB", bytes / 1e6),
    }
}
