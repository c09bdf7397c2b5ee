use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

const MANIFEST: &str = "assets/lambox.manifest";

fn main() -> Result<(), Box<dyn Error>> {
    lalrpop::Configuration::new()
        .use_cargo_dir_conventions()
        .emit_rerun_directives(true)
        .process()?;
    if env::var_os("CARGO_CFG_WINDOWS").is_some() {
        // The manifest asks Windows to open no console when lambox is started from Explorer.
        println!("cargo::rerun-if-changed={MANIFEST}");
        embed_manifest::embed_manifest_file(MANIFEST)?;
    }
    list_samples()
}

/// Adding a file to `samples` adds it to the menu and to the tests.
fn list_samples() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=samples");
    let mut names = Vec::new();
    for entry in fs::read_dir("samples")? {
        names.extend(entry?.file_name().into_string().ok().filter(|name| name.ends_with(".lam")));
    }
    names.sort();
    let sample = |name: &String| {
        format!(
            r#"Sample {{ text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/samples/", {name:?})) }}"#
        )
    };
    let samples: Vec<String> = names.iter().map(sample).collect();
    Ok(fs::write(
        PathBuf::from(env::var("OUT_DIR")?).join("samples.rs"),
        format!("&[{}]", samples.join(", ")),
    )?)
}
