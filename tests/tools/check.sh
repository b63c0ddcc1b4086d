# shellcheck shell=bash
# What the scripts of tests/checks share. They start in the project's root, and source this file.
set -euo pipefail

# A folder for the check's own files, removed at its end.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# The command, built from this checkout.
cargo build --quiet --package unifront
unifront_command=$(cd "${CARGO_TARGET_DIR:-target}" && pwd)/debug/unifront
unifront() {
    "$unifront_command" "$@"
}

# host_digest ARGUMENTS...: the digest of `unifront ARGUMENTS...`.
host_digest() {
    unifront "$@" --format json 2> >(grep -v '^the front was full' >&2) |
        sed -n 's/.*"digest": *"\([0-9a-f]\{16\}\)".*/\1/p'
}

# has_host_digest FILE [FLAG...]: whether the line `digest HEX` of a program's output is what the
# command on its line `host: unifront ...` gives.
has_host_digest() {
    local chip arguments
    chip=$(sed -n 's/^digest \([0-9a-f]\{16\}\)$/\1/p' "$1")
    read -ra arguments < <(sed -n 's/^host: unifront //p' "$1")
    [[ -n $chip && $chip == "$(host_digest "${arguments[@]}" "${@:2}")" ]]
}

# on_board BOARD PROGRAM: a program of firmware-example gives the host's digest. Its output is left
# in $scratch/output.
on_board() {
    firmware-example/run "$1" "$2" >"$scratch/output"
    has_host_digest "$scratch/output" || fail "$2 on $1 does not give the host's digest"
    echo "$2 on $1: $(grep '^digest' "$scratch/output"), as on the host"
}

# emulate BOARD ELF: runs a program that prints through semihosting, without defmt.
emulate() {
    timeout 300 qemu-system-arm -M "$1" -nographic -monitor none -serial none \
        -semihosting-config enable=on,target=native -kernel "$2" </dev/null
}

# code_block PAGE NAME: the fenced block of a Markdown page that follows the line `<!-- NAME -->`.
code_block() {
    awk -v mark="<!-- $2 -->" '
        $0 == mark { is_next = 1 }
        is_next && /^```/ { if (is_inside) exit; is_inside = 1; next }
        is_inside
        END { exit !is_inside }' "$1" || fail "$1 has no block $2"
}
