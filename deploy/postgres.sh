# A private PostgreSQL in a directory, for tests and local clusters. Source this file from bash.

postgres_bin() {
  local initdb
  initdb=$(ls -d /usr/lib/postgresql/*/bin/initdb 2>/dev/null | sort -V | tail -n 1)
  initdb=${initdb:-$(command -v initdb)} && dirname "$initdb"
}

# PostgreSQL refuses to run as root.
postgres_run() {
  local program
  program="$(postgres_bin)/$1"
  shift
  if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$program" "$@"); else "$program" "$@"; fi
}

# Starts a server under the directory $1 and prints its connection string. Further arguments go to the server.
# It listens on no port, only on a socket in a directory that nobody else can enter.
postgres_start() {
  local directory=$1/postgres
  shift
  if [ ! -d "$directory" ]; then
    mkdir -m 700 "$directory"
    if [ "$(id -u)" = 0 ]; then chmod o+x "$(dirname "$directory")" && chown postgres "$directory"; fi
    postgres_run initdb -D "$directory" -U platform -A trust -E UTF8 --no-locale >/dev/null
  fi
  postgres_run pg_ctl -D "$directory" -l "$directory/log" -w -o "-h '' -k $directory $*" start >/dev/null || return
  echo "Host=$directory;Username=platform;Database=postgres"
}

postgres_stop() {
  [ ! -f "$1/postgres/postmaster.pid" ] || postgres_run pg_ctl -D "$1/postgres" -m fast -w stop >/dev/null
}
