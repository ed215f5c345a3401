fn main() -> std::process::ExitCode {
    picket::run()
}
