fn main() -> std::process::ExitCode {
    lambox::run()
}
