//! The `rightmost` command. Its code is in a library only because cargo starts a library while the crates under it are
//! still being optimised, and a binary when they all are done.

fn main() -> std::process::ExitCode {
    rightmost::main()
}
