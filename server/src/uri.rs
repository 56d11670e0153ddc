//! From `file:` URIs to paths, and back.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// `None` for a document that is no file, such as `untitled:Untitled-1`.
pub(crate) fn to_path(uri: &str) -> Option<PathBuf> {
    let rest = uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?.1;
    let local = ["///", "//localhost/"].iter().find(|host| rest.starts_with(*host));
    Some(path_of(percent_decode_str(&rest[local.map_or(0, |host| host.len() - 1)..]).collect()))
}

pub(crate) fn of_path(path: &Path) -> String {
    if cfg!(unix) {
        return format!("file://{}", percent_encode(path.as_os_str().as_encoded_bytes(), ESCAPED));
    }
    let path = path.to_string_lossy().replace(r"\\?\UNC\", r"\\").replace(r"\\?\", "").replace('\\', "/");
    format!("file:{}{}", if path.starts_with("//") { "" } else { "///" }, percent_encode(path.as_bytes(), ESCAPED))
}

#[cfg(unix)]
fn path_of(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

/// `/c:/work` is `c:/work`.
#[cfg(not(unix))]
fn path_of(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes[usize::from(bytes.get(2) == Some(&b':'))..]).into_owned().into()
}
