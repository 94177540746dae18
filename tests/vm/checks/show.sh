#!/bin/bash
# tessera-tex show, on two drivers and with each way of ending it. show.py judges the screenshots.
set -euo pipefail

tex=$BUILD/tessera-tex

# Usage: show DEVICE NAME SIGNAL FILE [OPTION...]
show() {
    local device=$1 name=$2 signal=$3 line
    shift 3
    screenshot "${device%-render}" "$name-before"
    coproc { exec "$tex" show "$@" --device "/dev/$device"; }
    local program=$COPROC_PID
    read -r line <&"${COPROC[0]}"
    echo "$line"
    screenshot "${device%-render}" "$name"
    if "$tex" show "$@" --device "/dev/$device" 2>refusal; then return 1; fi
    grep "another program" refusal
    kill -s "$signal" "$program"
    wait "$program"
    screenshot "${device%-render}" "$name-after"
}

# While another descriptor is open, the kernel does not restore the display by itself. The first
# to open a device is its master, so that one is closed again.
hold() {
    local first
    exec {first}<>"/dev/$1"
    exec 9<>"/dev/$1"
    exec {first}<&-
}

# Something other than black must be there to come back.
for console in /dev/fb*; do
    head -c 200000 /dev/urandom >"$console"
done
sleep 0.5
hold virtio
show virtio show-virtio TERM small.ktx2
show virtio-render show-large HUP large.ktx2
hold bochs
show bochs show-bochs INT small.ktx2
show bochs show-level QUIT small.ktx2 --level 1

if "$tex" show small.ktx2 --device /dev/vgem 2>refusal; then exit 1; fi
grep "no display" refusal
