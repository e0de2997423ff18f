# Runs one job beside the rest of a script. Sourced after system.sh.

# start_background COMMAND...: its output is kept for `finish_background`, and it ends when the script does.
start_background() {
  background_log=$(mktemp)
  # Job control gives it a process group, by which all that it starts can be ended.
  set -m
  "$@" </dev/null >"$background_log" 2>&1 &
  background_job=$!
  set +m
  trap stop_background EXIT
}

stop_background() {
  kill -- "-$background_job" 2>/dev/null || true
  wait "$background_job" 2>/dev/null || true
  rm -f "$background_log"
}

# Waits for the job, shows its output, and fails if it did.
finish_background() {
  local status=0
  wait "$background_job" || status=$?
  cat "$background_log" >&2
  stop_background
  trap - EXIT
  return $status
}
