use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    lalrpop::Configuration::new()
        .use_cargo_dir_conventions()
        .emit_rerun_directives(true)
        .process()?;
    list_samples()
}

/// Adding a file to `samples` adds it to the menu and to the tests.
fn list_samples() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=samples");
    let folder = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("samples");
    let mut paths: Vec<PathBuf> = fs::read_dir(folder)?
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<_, std::io::Error>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "lam"));
    paths.sort();
    let samples: Vec<String> =
        paths.iter().map(|path| format!("Sample {{ text: include_str!({path:?}) }}")).collect();
    Ok(fs::write(
        PathBuf::from(env::var("OUT_DIR")?).join("samples.rs"),
        format!("&[{}]", samples.join(", ")),
    )?)
}
