#!/bin/bash
# Debian's kmscube, drawing to buffers from libgbm. kmscube.py judges the screenshot.
set -euo pipefail

# It reports its frame rate every two seconds, and ends on any input.
spin() {
    local device=$1 line seen=
    coproc { exec stdbuf -oL kmscube -x -D "/dev/$device"; }
    local program=$COPROC_PID from=${COPROC[0]} to=${COPROC[1]}
    while read -r line <&"$from"; do
        seen+=$line
        [[ $line != Rendered* ]] || break
    done
    grep -o 'renderer: "Tessera.*Rendered.*' <<<"$seen" | grep -o 'Rendered.*'
    [[ $device == virgl ]] || screenshot "$device" kmscube
    echo >&"$to"
    wait "$program"
}

spin virtio
spin virgl
