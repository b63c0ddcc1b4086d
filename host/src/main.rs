//! The `unifront` command.

fn main() -> std::process::ExitCode {
    unifront::cli::main()
}
