pub fn open(_: Option<std::path::PathBuf>) -> Result<(), crate::syntax::Diagnostic> {
    Ok(())
}
