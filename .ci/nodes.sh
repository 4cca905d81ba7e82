# What the checks with several processes share. They wait for events, so a slow machine only makes them slow.
await_limit_s=120
declare -A pid

fail() {
  echo "Wrong: $*" >&2
  tail -n 15 "$SCRATCH"/*.err >&2
  exit 1
}

end_started() {
  local started
  for started in $(jobs -p); do
    kill -KILL "$started" 2>/dev/null || true
  done
}
trap end_started EXIT

# start NAME COMMAND...: in the background, with its output in NAME.out and NAME.err.
start() {
  local name=$1
  shift
  : >"$SCRATCH/$name.err"
  "$@" >"$SCRATCH/$name.out" 2>>"$SCRATCH/$name.err" </dev/null &
  pid[$name]=$!
}

await() {
  local deadline=$((SECONDS + await_limit_s))
  until "$@"; do
    ((SECONDS < deadline)) || fail "this did not come true: $*"
    sleep 0.1
  done
}

# said NAME PATTERN [TIMES]
said() { (($(grep -Ec -- "$2" "$SCRATCH/$1.err") >= ${3:-1})); }

is_gone() { [[ $(cut -d ' ' -f 3 "/proc/$1/stat" 2>/dev/null || echo Z) == Z ]]; }

# ends NAME CODE [PATTERN]
ends() {
  local code=0
  await is_gone "${pid[$1]}" 2>/dev/null
  wait "${pid[$1]}" 2>/dev/null || code=$?
  ((code == $2)) || fail "$1 ended with $code, not $2"
  [[ -z ${3:-} ]] || said "$1" "$3" || fail "$1 did not say: $3"
}

summary_value() { sed -nE "s/^ *\"$2\": \"?([^\",]*)\"?,?$/\1/p" "$1/summary.json"; }

same_results() {
  local file digest
  digest=$(summary_value "$1" digest)
  [[ -n $digest && $digest == "$(summary_value "$2" digest)" ]] || fail "the digests of $1 and $2 differ"
  for file in "$1"/*.csv; do
    cmp "$file" "$2/${file##*/}" || fail "${file##*/} differs between $1 and $2"
  done
  [[ ! -e $2/checkpoint ]] || fail "$2 has finished and still holds checkpoints"
  echo "$2 equals $1 after $SECONDS s."
}

# no_warnings FILE...: in standard error or run.log. Akka is right to warn of late heartbeats on an overloaded machine.
no_warnings() {
  ! grep -E '^warning:|"@l":' "$@" | grep -Ev 'heartbeat was delayed|as UNREACHABLE' || fail "a healthy run has warned"
}

newest_checkpoint() { find "$1/checkpoint" -name '*.ckpt' 2>/dev/null | sort | tail -n 1; }

has_checkpoint_after() { [[ $(newest_checkpoint "$1") > $2 ]]; }

# The run in a folder gets further than it has been.
progresses() { await has_checkpoint_after "$1" "$(newest_checkpoint "$1")"; }

# In real time this lasts five minutes, so it cannot end before a fault has struck. At full speed it takes seconds.
write_slow_scenario() {
  cat >"$1" <<'YAML'
name: slow
slots: 1500
slot: 200 ms
frame: 4
ues: { count: 40, mobility: { model: waypoint, speed: 10 } }
signalling: { loss: 0.1, delay: 2 }
YAML
}
