#!/usr/bin/env bash
# Runs a command with DATABASE_URL naming a throw-away PostgreSQL on loopback:  tools/with_postgresql.sh make test
set -euo pipefail

bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
[[ -x $bin/initdb ]] || bin=$(pg_config --bindir)
folder=$(mktemp -d /tmp/cheq-postgresql.XXXXXX)
read -r port password < <(python3 -c '
import secrets, socket
print(socket.create_server(("127.0.0.1", 0)).getsockname()[1], secrets.token_hex(16))')
echo "$password" >"$folder/password"

# PostgreSQL refuses to run as root.
as_owner=()
if ((EUID == 0)); then
    chown -R postgres "$folder"
    as_owner=(runuser -u postgres --)
fi
server() { (cd "$folder" && ${as_owner[@]+"${as_owner[@]}"} "$bin/$1" -D data "${@:2}" >/dev/null); }
trap 'server pg_ctl stop -m immediate || true; rm -rf "$folder"' EXIT

server initdb -U cheq -A scram-sha-256 --pwfile password -E UTF8 --locale C.UTF-8 --no-sync
server pg_ctl start -w -l log -o "-h 127.0.0.1 -p $port -k $folder -c max_connections=200 ${POSTGRESQL_OPTIONS:-}" || {
    cat "$folder/log" >&2
    exit 1
}
DATABASE_URL="postgresql://cheq:$password@127.0.0.1:$port/postgres" "$@"
