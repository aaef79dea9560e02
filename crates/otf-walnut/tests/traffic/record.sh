#!/usr/bin/env bash
# record.sh OTF CLASS_PATH runs each script of this folder through `otf walnut`, and keeps the traffic.
set -euo pipefail
otf=$(realpath "$1")
here=$(realpath "$(dirname "$0")")
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
cd "$home"
mkdir "Command Files" "Custom Bases" {Automata,Macro,Morphism,Transducer,"Word Automata"}" Library" Result Session

# The agent starts the program that the property `otf.server.0` names. This one listens in.
cat >tap <<'END'
#!/bin/sh
tee requests | "$SERVER" "$@" | tee replies
END
chmod +x tap

for script in "$here"/*.txt; do
    cp "$script" "Command Files/script.txt"
    SERVER=$otf _JAVA_OPTIONS=-Dotf.server.0=./tap \
        "$otf" walnut --class-path "$2" --all-steps --verify script.txt </dev/null
    for side in requests replies; do
        gzip -9 --no-name <$side >"${script%.txt}.$side.gz"
    done
done
