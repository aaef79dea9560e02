#!/usr/bin/env bash
# Compiles the Java agent with all warnings denied. It also tries `otf walnut` on each real
# Walnut in the folder that OTF_PEERS names. The checks pass without one, since the tests replay Walnut's
# recorded requests, but only a real Walnut tries the agent's hooks. Build it outside the checkout. The folder has:
#
#   bin/classpath  a command that prints the class path of the Walnut that the variable WALNUT picks: 7.0.0, 7.1.0
#                  or 8 (commit 056c681). Its paths are absolute, and include Walnut's libraries. It fails for a
#                  version that is not there, which is then skipped.
#   walnut8/       a checkout of Walnut 8, whose integration tests .ci/run tries on `otf prove`, without Java.
#   walnut-home/   the data that Walnut ships, from `Automata Library` to `Word Automata Library`.
#                  Without it, ../shared/walnut-home beside the checkout is taken.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export XDG_CACHE_HOME="$scratch/a cache"

fail() {
    echo "otf walnut: $1" >&2
    cat "$scratch/output" >&2
    exit 1
}

# `expect STATUS TEXT COMMAND...` runs the command, which must end with that status and print that text.
expect() {
    local status=0
    "${@:3}" >"$scratch/output" 2>&1 </dev/null || status=$?
    [ $status = "$1" ] && grep -q -E "$2" "$scratch/output" || fail "status $status from ${*:3}"
}

javac --release 17 -Xlint:all -Werror -d "$scratch/agent" crates/otf-walnut/src/bridge/java/*.java
cargo build --quiet --release --package otf-cli
otf=$(realpath "${CARGO_TARGET_DIR:-target}/release/otf")

# A Walnut that we do not know runs as it is, after one line.
echo 'package Main; public class Prover { public static void main(String[] a) { System.exit(7); } }' >"$scratch/Prover.java"
javac -d "$scratch/unknown" "$scratch/Prover.java"
status=0
"$otf" walnut --class-path "$scratch/unknown" >"$scratch/output" 2>&1 || status=$?
[ $status = 7 ] && [ "$(wc -l <"$scratch/output")" = 1 ] || fail "an unknown Walnut did not run as it is"
expect 2 'error: --verify: otf does not know' "$otf" walnut --class-path "$scratch/unknown" --verify
expect 2 'error: --verify: there is no Walnut' "$otf" walnut --class-path "$scratch/agent" --verify

if [ -z "${OTF_PEERS:-}" ]; then
    echo "skipped the checks on real Walnut: OTF_PEERS is not set (see .ci/walnut.sh)"
    exit 0
fi
classpath=$(realpath -m "$OTF_PEERS/bin/classpath")
versions=()
absent=()
for version in 7.0.0 7.1.0 8; do
    if WALNUT=$version "$classpath" >/dev/null 2>&1; then versions+=("$version"); else absent+=("$version"); fi
done
[ ${#absent[@]} = 0 ] || echo "skipped the checks on real Walnut ${absent[*]}: $classpath gives no class path"
if [ ${#versions[@]} = 0 ]; then
    echo "otf walnut: OTF_PEERS is set, but $OTF_PEERS has no Walnut" >&2
    exit 1
fi

data="$OTF_PEERS/walnut-home"
[ -d "$data" ] || data=../shared/walnut-home
if [ ! -d "$data" ]; then
    echo "otf walnut: Walnut's data is in neither $OTF_PEERS/walnut-home nor $data" >&2
    exit 1
fi
home="$scratch/a Walnut"
cp -rL "$data" "$home"
chmod -R u+w "$home"
# Projecting the first track leaves "the 40th digit from the end is 1", which has 2^40 states.
{
    printf 'msd_2 msd_2\n0 0\n0 0 -> 0\n0 1 -> 0\n1 1 -> 1\n'
    for state in $(seq 39); do printf '%d 0\n0 0 -> %d\n0 1 -> %d\n' "$state" $((state + 1)) $((state + 1)); done
    printf '40 1\n'
} >"$home/Automata Library/endless.txt"
# shellcheck disable=SC2016
printf '%s\n' 'def before "x<5";' 'def hard "Ex $endless(x,y)";' 'def after "Ex x<y";' 'exit;' >"$home/Command Files/hard.txt"
# The language is empty, but stock Walnut's minimizer moves the start to the unreachable state.
printf 'msd_2\n0 0\n0 -> 0\n1 1\n0 -> 1\n1 -> 1\n' >"$home/Automata Library/unreachable.txt"
printf '%s\n' 'eval small "Ax Ey x<y";' 'exit;' | tee "$home/Command Files/prüfung.txt" >"$home/Command Files/small.txt"
mkdir "$scratch/ö" "$scratch/"$'\xf6'
cp "$otf" "$scratch/ö/otf"
ln "$scratch/ö/otf" "$scratch/"$'\xf6/otf'
cp -r "$home" "$scratch/ö/home"
all_verified='otf verified ([1-9][0-9]*) of the \1 steps? handed over'

for version in "${versions[@]}"; do
    class_path=$(WALNUT=$version "$classpath")
    cargo xtask walnut --home "$data" --class-path "$class_path" --otf "$otf" --all-steps \
        --only thue_tests,fiboprops,paperfolding_tests

    results="$home/$version/Automata Library"
    walnut=("$otf" walnut --class-path "$class_path")
    arguments=(-- "--session-dir=$version/" hard.txt)

    # Ctrl-C goes to the whole process group. Job control gives Walnut one of its own.
    set -m
    (cd "$home" && exec "${walnut[@]}" --verbose --verify --timeout 60s "${arguments[@]}") >"$scratch/output" 2>&1 </dev/null &
    set +m
    for _ in $(seq 300); do grep -q MiB "$scratch/output" && break || sleep 0.1; done
    kill -INT -- -$!
    status=0
    wait $! || status=$?
    [ $status = 130 ] && grep -q 'error: interrupted' "$scratch/output" || fail "Ctrl-C gave status $status"
    ! kill -0 -- -$! 2>/dev/null || fail "Ctrl-C left a process behind"
    [ -s "$results/before.txt" ] && [ ! -e "$results/after.txt" ] || fail "Ctrl-C left the wrong files"

    (cd "$home" && "${walnut[@]}" --all-steps --max-memory 100M "${arguments[@]}") >>"$scratch/output" 2>&1 </dev/null
    grep -q 'otf gave up on this command' "$scratch/output" || fail "a limit was not reported"
    [ -s "$results/after.txt" ] && [ ! -e "$results/hard.txt" ] || fail "a limit left the wrong files"
    # shellcheck disable=SC2016
    printf '%s\n' 'alphabet same msd_2 $unreachable;' 'eval none "Ex $same(x)";' |
        (cd "$home" && "${walnut[@]}" --all-steps --verify) >>"$scratch/output" 2>&1
    tail -n 1 "$scratch/output" | grep -q -E "$all_verified" || fail "--verify did not end with its count"
    grep -q FALSE "$scratch/output" || fail "an unreachable state was taken for the start"
    ! grep -q -E 'Exception|^\s+at ' "$scratch/output" || fail "there was a stack trace"

    (
        cd "$home"
        expect 0 "$all_verified" "${walnut[@]}" small.txt --verify --all-steps --timeout 1h
        expect 0 'nothing was checked' "${walnut[@]}" small.txt --verify
        expect 1 'otf gave up' "${walnut[@]}" hard.txt --verify --max-states 1000
        # The agent takes the last value of a property, and this variable comes after all options.
        expect 2 'could not be started' env _JAVA_OPTIONS=-Dotf.server.0=./missing "${walnut[@]}" --verify
        for server in false true; do
            broken=(env "_JAVA_OPTIONS=-Dotf.server.0=$server" "${walnut[@]}" small.txt)
            expect 2 'could not be started' "${broken[@]}" --verify
            expect 0 'Walnut runs without it' "${broken[@]}" --all-steps
        done

        # Names that are not ASCII, in a locale that has only ASCII or is not installed.
        export LC_ALL=C
        flags=(--verify --all-steps --class-path "$class_path")
        expect 0 "$all_verified" "$scratch/ö/otf" walnut "${flags[@]}" small.txt
        expect 0 "$all_verified" "$scratch/"$'\xf6/otf' walnut "${flags[@]}" small.txt
        expect 0 "$all_verified" env LC_ALL=xx_XX.UTF-8 "$otf" walnut "${flags[@]}" prüfung.txt
        expect 0 "$all_verified" "$otf" walnut "${flags[@]}" prüfung.txt -- "--session-dir=ä$version/"
        [ -s "ä$version/Result/small.txt" ] || fail "a session folder's name was garbled"
        cp -r "${class_path%%:*}" "$scratch/ö/$version"
        expect 0 "$all_verified" "$otf" walnut --verify --all-steps small.txt \
            --class-path "$scratch/ö/$version:${class_path#*:}"
        cd "$scratch/ö/home"
        expect 0 "$all_verified" env -u XDG_CACHE_HOME HOME="$scratch/ö" "$otf" walnut "${flags[@]}" small.txt
    )
    echo "passed the checks on real Walnut $version"
done
