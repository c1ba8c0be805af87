//! The build script of each module.

fn main() {
    // Expressions and PDFs nest, and the usual stack of WebAssembly has only 1 MiB.
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo::rustc-link-arg=-zstack-size={}", 16 << 20);
    }
    println!("cargo::rerun-if-changed=../stack.rs");
}
