//! The `acervo` command.

fn main() -> std::process::ExitCode {
    acervo::cli::main()
}
