fn main() -> std::process::ExitCode {
    axode::run()
}
