//! Runs what the compiler wrote: `cargo run -p codegen --example run -- gcd.wat`

mod host;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a file of WebAssembly text")?;
    let (result, output) = host::run(&std::fs::read_to_string(path)?)?;
    println!("{output}main returned {result}");
    Ok(())
}
