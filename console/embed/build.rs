//! Builds the console with npm, in a copy of its sources so that the checkout stays untouched.

use std::{
    env, fs, io,
    path::{Path, PathBuf},
    process::Command,
};

const MANIFESTS: [&str; 2] = ["package.json", "package-lock.json"];
const SOURCES: [&str; 5] = ["index.html", "vite.config.ts", "tsconfig.json", "src", "public"];

/// Names a folder with the console already built, for a machine without Node.
const PREBUILT: &str = "PICKET_CONSOLE_DIST";

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let (dist, work) = (out.join("dist"), out.join("console"));
    println!("cargo::rerun-if-env-changed={PREBUILT}");
    if let Some(prebuilt) = env::var_os(PREBUILT) {
        println!("cargo::rerun-if-changed={}", prebuilt.display());
        return replace(Path::new(&prebuilt), &dist);
    }

    let (console, installed) = (Path::new(".."), work.join("node_modules/.picket-lock"));
    fs::create_dir_all(&work)?;
    for name in MANIFESTS.iter().chain(&SOURCES) {
        println!("cargo::rerun-if-changed={}", console.join(name).display());
        replace(&console.join(name), &work.join(name))?;
    }
    let lock = fs::read(work.join("package-lock.json"))?;
    if fs::read(&installed).ok().as_ref() != Some(&lock) {
        npm(&work, &["ci", "--include=dev", "--no-audit", "--no-fund"])?;
        fs::write(installed, lock)?;
    }
    npm(&work, &["run", "build", "--", "--outDir", "../dist", "--emptyOutDir"])
}

fn npm(folder: &Path, arguments: &[&str]) -> io::Result<()> {
    let program = if cfg!(windows) { "npm.cmd" } else { "npm" };
    let missing = |error| io::Error::other(format!("the console needs Node 20.19 or later, or {PREBUILT}: {error}"));
    let status =
        Command::new(program).args(arguments).current_dir(folder).stdout(io::stderr()).status().map_err(missing)?;
    if status.success() { Ok(()) } else { Err(io::Error::other(format!("npm {} failed", arguments.join(" ")))) }
}

/// Makes `to` a copy of the file or folder `from`.
fn replace(from: &Path, to: &Path) -> io::Result<()> {
    if from.is_file() {
        return fs::copy(from, to).map(drop);
    }
    if to.exists() {
        fs::remove_dir_all(to)?;
    }
    fs::create_dir_all(to)?;
    fs::read_dir(from)?
        .try_for_each(|entry| entry.and_then(|entry| replace(&entry.path(), &to.join(entry.file_name()))))
}
