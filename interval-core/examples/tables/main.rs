//! Rewrites the tables of the elementary functions in `src/elementary/tables`.

mod generate;

fn main() -> std::io::Result<()> {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src/elementary/tables");
    for (name, text) in generate::files() {
        std::fs::write(folder.join(name), text)?;
    }
    Ok(())
}
