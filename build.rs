//! Lists the example projects, so that adding a file to `projects/` builds it into the program.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=projects");
    let mut paths: Vec<PathBuf> = fs::read_dir("projects")?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "ron"));
    paths.sort();
    let mut list = String::from("&[");
    for path in paths {
        list += &format!("({:?}, {:?}),", path.file_stem().unwrap_or_default(), fs::read_to_string(&path)?);
    }
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("examples.rs"), list + "]")
}
