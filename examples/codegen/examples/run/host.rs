//! Runs a module in wasmi, with as much of C's library as it may import.

use std::error::Error;

use wasmi::{Caller, Engine, Extern, Func, Instance, Module, Store, Val};

/// What `main` returns, and what the program prints.
pub(crate) fn run(text: &str) -> Result<(i64, String), Box<dyn Error>> {
    let engine = Engine::default();
    let module = Module::new(&engine, wat::parse_str(text)?).map_err(|error| error.to_string())?;
    let mut store = Store::new(&engine, Vec::new());
    let mut imports = Vec::new();
    for import in module.imports() {
        let (name, ty) = (import.name().to_owned(), import.ty().func().ok_or("only functions can be imported")?);
        let function = Func::new(&mut store, ty.clone(), move |mut caller, args, results| {
            let result = call(&name, args, &mut caller).ok_or_else(|| format!("cannot run this call of `{name}`"));
            results.fill(Val::I64(result.map_err(wasmi::Error::new)?));
            Ok(())
        });
        imports.push(Extern::Func(function));
    }
    let result = Instance::new(&mut store, &module, &imports)
        .and_then(|instance| instance.get_typed_func::<(), i64>(&store, "main"))
        .and_then(|main| main.call(&mut store, ()))
        .map_err(|error| error.to_string())?;
    Ok((result, String::from_utf8_lossy(store.data()).into_owned()))
}

/// `printf` knows `%c`, `%s` and `%%`, and `%d` and `%u` with or without an `l`.
fn call(name: &str, args: &[Val], caller: &mut Caller<'_, Vec<u8>>) -> Option<i64> {
    let (memory, output) = caller.get_export("memory")?.into_memory()?.data_and_store_mut(caller);
    let string = |address: i64| memory.get(address as usize..)?.split(|&byte| byte == 0).next();
    let mut args = args.iter().filter_map(Val::i64);
    let (first, before) = (args.next()?, output.len());
    match name {
        "putchar" => {
            output.push(first as u8);
            return Some(first & 0xff);
        }
        "puts" => output.extend(string(first)?.iter().chain(b"\n")),
        "printf" => {
            let mut format = string(first)?.iter().copied().peekable();
            while let Some(byte) = format.next() {
                if byte != b'%' || format.next_if_eq(&b'%').is_some() {
                    output.push(byte);
                    continue;
                }
                let (is_long, arg) = (format.next_if_eq(&b'l').is_some(), args.next()?);
                match (format.next()?, is_long) {
                    (b'c', false) => output.push(arg as u8),
                    (b's', false) => output.extend(string(arg)?),
                    (b'd', false) => output.extend((arg as i32).to_string().bytes()),
                    (b'u', false) => output.extend((arg as u32).to_string().bytes()),
                    (b'd', true) => output.extend(arg.to_string().bytes()),
                    (b'u', true) => output.extend((arg as u64).to_string().bytes()),
                    _ => return None,
                }
            }
        }
        _ => return None,
    }
    Some((output.len() - before) as i64)
}
