//! The `rulediff` command.

fn main() -> std::process::ExitCode {
    rulediff::cli::main()
}
