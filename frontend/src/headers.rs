//! The built-in headers, in `frontend/include/`, and which of them declares a name.
//!
//! They are plain C, written to these rules:
//!
//! - A declaration takes one line, or runs from a line that ends in `{` to one that starts with `}`.
//! - A name of our own starts with `__`.
//! - What strict C17 does not have stands under `#ifdef __EXTRAS__`.
//! - A macro for a value has a whole expression as its body, since the checker works that out where it is defined.
//! - A macro with parameters stays a call if the line above it declares a function as `int (name)(…);`. The type `__any`
//!   fits everything.

use std::sync::LazyLock;

use rightmost_diagnostics::did_you_mean;
use rustc_hash::FxHashMap;

use crate::library;
use crate::spelling::has_same_letters;

macro_rules! headers {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("../include/", $name)))),*] };
}

/// Names and texts. Of two that declare a name, the earlier is advised.
pub(crate) const ALL: &[(&str, &str)] = headers!(
    "stdio.h" "stdlib.h" "string.h" "math.h" "ctype.h" "time.h" "assert.h" "limits.h" "float.h" "stdbool.h"
    "stddef.h" "stdint.h" "inttypes.h" "stdarg.h" "errno.h" "signal.h" "setjmp.h" "locale.h" "wchar.h" "wctype.h"
    "uchar.h" "complex.h" "fenv.h" "iso646.h" "stdalign.h" "stdatomic.h" "stdnoreturn.h" "threads.h" "tgmath.h"
    "unistd.h" "fcntl.h" "pthread.h" "dirent.h" "strings.h" "getopt.h" "sys/types.h" "sys/stat.h" "sys/wait.h"
    "sys/time.h" "alloca.h" "arpa/inet.h" "dlfcn.h" "endian.h" "err.h" "error.h" "features.h" "fnmatch.h" "glob.h"
    "grp.h" "ifaddrs.h" "libgen.h" "malloc.h" "memory.h" "mqueue.h" "netdb.h" "netinet/in.h" "netinet/tcp.h"
    "poll.h" "pwd.h" "regex.h" "sched.h" "semaphore.h" "spawn.h" "sys/epoll.h" "sys/errno.h" "sys/fcntl.h"
    "sys/file.h" "sys/ioctl.h" "sys/ipc.h" "sys/mman.h" "sys/msg.h" "sys/param.h" "sys/poll.h" "sys/resource.h"
    "sys/select.h" "sys/sem.h" "sys/shm.h" "sys/signal.h" "sys/socket.h" "sys/syslog.h" "sys/termios.h"
    "sys/times.h" "sys/uio.h" "sys/un.h" "sys/unistd.h" "sys/utsname.h" "sysexits.h" "syslog.h" "termios.h"
    "utime.h" "wait.h" "bits/file.h" "bits/getopt.h" "bits/iovec.h" "bits/mbstate.h" "bits/pthreadlocks.h"
    "bits/pthreadtypes.h" "bits/sigevent.h" "bits/sigset.h" "bits/stat.h" "bits/timespec.h" "bits/timeval.h"
    "bits/waitstatus.h"
);

/// How many of the first are so well known that a name near one of theirs is a slip.
const WELL_KNOWN: usize = 32;

/// Real headers that are spelt nearly as a well-known one is.
const LOOKALIKES: [&str; 7] = ["strings", "times", "timer", "timex", "ulimit", "utime", "wctype"];

/// The header of each name, and whether that is among its extras.
static DECLARED_IN: LazyLock<FxHashMap<&str, (&str, bool)>> = LazyLock::new(|| {
    let mut index: FxHashMap<&str, (&str, bool)> = FxHashMap::default();
    for &(header, text) in ALL {
        let public = text.strip_prefix("// Part of <").and_then(|rest| rest.split_once('>')).map_or(header, |it| it.0);
        let (own, extras) = text.split_once("#ifdef __EXTRAS__").unwrap_or((text, ""));
        for (part, is_extra) in [(own, false), (extras, true)] {
            for name in part.lines().filter_map(declared_name).filter(|name| !name.starts_with("__")) {
                let known = index.entry(name).or_insert((public, is_extra));
                if known.1 && !is_extra {
                    *known = (public, false);
                }
            }
        }
    }
    index
});

pub(crate) fn find(name: &str) -> Option<(&'static str, &'static str)> {
    ALL.iter().copied().find(|&(known, _)| known == name)
}

/// The header that declares a function, variable, macro or type name.
pub(crate) fn header_of(name: &str) -> Option<&'static str> {
    library::header_of(name).or_else(|| Some(DECLARED_IN.get(name)?.0))
}

/// The header that one which is not found is a slip for. Between quotes it is likelier to be the program's own.
pub(crate) fn meant(header: &str, is_quoted: bool) -> Option<&'static str> {
    let word = Some(stem(header).trim()).filter(|word| !LOOKALIKES.contains(word))?;
    let is_near = |known: &str| known == word || has_same_letters(word, known) && did_you_mean(word, [known]).is_some();
    let mut known = ALL[..WELL_KNOWN].iter().map(|&(name, _)| name);
    known.find(|known| is_near(stem(known)) && (!is_quoted || ["stdio.h", "stdlib.h"].contains(known)))
}

fn stem(header: &str) -> &str {
    header.split_once('.').map_or(header, |(stem, _)| stem)
}

/// The name that a line of a header declares, unless it is a member.
pub(crate) fn declared_name(line: &str) -> Option<&str> {
    let is_letter = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    let first_word = |text| str::split(text, |letter| !is_letter(letter)).next();
    if let Some(rest) = line.strip_prefix("#define ") {
        return first_word(rest);
    }
    let declaration = line.strip_suffix(';').filter(|line| !line.starts_with([' ', '/']))?;
    match declaration.split_once('(') {
        Some((before, after)) if before.ends_with([' ', '*']) => first_word(after.trim_start_matches('*')),
        _ => declaration.split(['(', '[']).next()?.rsplit(|letter| !is_letter(letter)).next(),
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;

    fn files_under(folder: &Path) -> usize {
        let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
        paths.map(|path| if path.is_dir() { files_under(&path) } else { 1 }).sum()
    }

    #[test]
    fn every_header_is_built_in() {
        assert_eq!(ALL.len(), files_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("include")));
    }

    #[test]
    fn each_sort_of_name_is_found_in_its_header() {
        for (name, header) in [
            ("fork", "unistd.h"),
            ("signal", "signal.h"),
            ("optind", "unistd.h"),
            ("O_RDONLY", "fcntl.h"),
            ("jmp_buf", "setjmp.h"),
            ("S_ISDIR", "sys/stat.h"),
            ("opendir", "dirent.h"),
        ] {
            assert_eq!(header_of(name), Some(header), "{name}");
        }
        assert_eq!(header_of("tm_year"), None);
    }
}
