# shellcheck shell=bash
# For scripts/try-wine and scripts/try-packages: a private PulseAudio server on which loudspeakers
# echo into a microphone, and the checks of a call on it. The caller sets $work and $speech.
: "${work:?}" "${speech:?}"
failures=0

# check WHAT COMMAND...
check() {
  if "${@:2}"; then echo "ok      $1"; else echo "FAILED  $1" && failures=$((failures + 1)); fi
}

# await COMMAND...: for up to a minute.
await() {
  for _ in {1..300}; do
    "$@" >/dev/null 2>&1 && return
    sleep 0.2
  done
  return 1
}

add_output() {
  pactl load-module module-null-sink sink_name="$1" rate=48000 norewinds=1 \
    sink_properties="'device.description=\"$2\"'" >/dev/null
}

add_input() {
  pactl load-module module-remap-source source_name="$1" master="$3.monitor" \
    source_properties="'device.description=\"$2\"'" >/dev/null
}

add_loudspeaker() {
  add_output "$1" "$1"
  pactl load-module module-loopback source="$1.monitor" sink=room latency_msec=120 adjust_time=0 >/dev/null
}

start_room() {
  export XDG_RUNTIME_DIR=$work/run XDG_CONFIG_HOME=$work/config XDG_STATE_HOME=$work/state
  export PULSE_SERVER=unix:$work/run/pulse/native
  mkdir -m 700 "$work/run"
  pulseaudio -n --daemonize=no --exit-idle-time=-1 --use-pid-file=no --disable-shm \
    --load='module-native-protocol-unix auth-anonymous=1' >"$work/pulseaudio.log" 2>&1 &
  await pactl info
  add_output room room
  add_input mic mic room
  add_loudspeaker speakers
  pactl set-default-sink speakers
  pactl set-default-source mic
}

# lowered OUTPUT RESULT LEAST MOST: plays speech, and compares the microphone's level with the result's.
lowered() {
  local recorders=() input
  for input in mic "$2"; do
    parec -d "$input" --format=float32le --channels=1 --rate=48000 --latency-msec=50 >"$work/$input.f32" &
    recorders+=($!)
  done
  sleep 0.5
  paplay -d "$1" "$speech"
  sleep 0.5
  kill "${recorders[@]}"
  wait "${recorders[@]}" || true
  for input in mic "$2"; do
    sox -r 48000 -c 1 "$work/$input.f32" -n stats 2>&1 | awk '/^RMS lev/ { print ($4 == "-inf" ? -150 : $4) }'
  done | paste -s | awk -v least="$3" -v most="$4" \
    '{ printf "        lowered by %.1f dB\n", $1 - $2; exit !($1 > -60 && $1 - $2 >= least && $1 - $2 <= most) }'
}

# check_call RESULT: of a call that is running.
check_call() {
  paplay -d speakers "$speech"
  sleep 5
  check "25 dB of ERLE after a pause in the far end" lowered speakers "$1" 25 200
  check "a voice passes at its own level" lowered room "$1" -1 1
}
