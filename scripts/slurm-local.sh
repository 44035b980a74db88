#!/usr/bin/env bash
# A one-node Slurm for tests, from Debian's slurm-wlm and munge. It listens on loopback only, runs as the
# calling user, and keeps everything in FOLDER, so a Slurm that the machine already has is not touched.
#
#   scripts/slurm-local.sh start FOLDER [LARGEST_ARRAY]    then: export SLURM_CONF=FOLDER/slurm.conf
#   scripts/slurm-local.sh stop FOLDER
#
# With slurmdbd, mariadb-server-core and mariadb-client-core installed, it also keeps accounts. The QOS "few" then
# takes three jobs from a user and "none" takes none, and FOLDER/front.conf is a second cluster, which runs nothing.
#
# Exit code 77: this machine cannot run it on loopback.
set -euo pipefail

usage() {
  echo "usage: $0 start FOLDER [LARGEST_ARRAY] | stop FOLDER" >&2
  exit 2
}
(($# >= 2)) || usage
mkdir -p "$2"
dir=$(cd "$2" && pwd -P)
export SLURM_CONF=$dir/slurm.conf PATH=$PATH:/usr/sbin

# Prints the daemon's id if it runs. An id that has passed to another program does not count.
pid_of() {
  local pid
  pid=$(cat "$dir/$1.pid" 2>/dev/null) || return 1
  grep -qaF "$dir/" "/proc/$pid/cmdline" 2>/dev/null && echo "$pid"
}

# Tries a command for up to 30 s.
await() {
  for _ in $(seq 300); do
    "$@" && return
    sleep 0.1
  done
  return 1
}

gone() { ! pid_of "$1" >/dev/null; }
node_is_idle() { [[ $(sinfo --noheader --partition=main --format=%t 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }

stop() {
  if ! gone slurmctld && ! gone slurmd; then
    scancel --user="$(id -un)" || true
    await queue_is_empty || true
  fi
  for daemon in slurmd slurmctld front slurmdbd mariadbd munged; do
    pid=$(pid_of $daemon) || continue
    kill "$pid"
    await gone $daemon || kill -KILL "$pid"
  done
}

can_keep_accounts() { hash slurmdbd mariadbd mariadb-install-db 2>/dev/null; }
accounts_answer() { sacctmgr --noheader list cluster &>/dev/null; }
clusters_are_known() { sinfo --clusters=front &>/dev/null && sinfo --clusters=splitlab &>/dev/null; }

write_config() {
  read -ra ports < <(node -e '
    const servers = [0, 1, 2, 3].map(() => require("node:net").createServer().listen(0, "127.0.0.1"));
    servers[3].on("listening", () => {
      console.log(servers.map((server) => server.address().port).join(" "));
      for (const server of servers) server.close();
    });')
  cat >"$SLURM_CONF" <<CONFIG
ClusterName=splitlab
SlurmctldHost=localhost($address)
SlurmctldPort=${ports[0]}
SlurmdPort=${ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$dir/munge.socket
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/slurmd.pid
SlurmctldLogFile=$dir/slurmctld.log
SlurmdLogFile=$dir/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=5
MaxArraySize=$1
NodeName=localhost NodeAddr=$address CPUs=2 RealMemory=16384
PartitionName=main Nodes=localhost Default=YES State=UP
PartitionName=other Nodes=localhost State=UP
PartitionName=short Nodes=localhost State=UP MaxTime=5
CONFIG
}

start_accounts() {
  cat >>"$SLURM_CONF" <<CONFIG
AccountingStorageType=accounting_storage/slurmdbd
AccountingStorageHost=$address
AccountingStoragePort=${ports[2]}
AccountingStoragePass=$dir/munge.socket
AccountingStorageEnforce=limits,qos
CONFIG
  (umask 077 && cat >"$dir/slurmdbd.conf") <<CONFIG
DbdHost=localhost
DbdAddr=$address
DbdPort=${ports[2]}
CommunicationParameters=NoInAddrAny
SlurmUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$dir/munge.socket
PidFile=$dir/slurmdbd.pid
LogFile=$dir/slurmdbd.log
StorageType=accounting_storage/mysql
StorageHost=localhost
StorageUser=$(id -un)
CONFIG
  # The database has no port, only this socket.
  export MYSQL_UNIX_PORT=$dir/database/socket
  local database=(--no-defaults --datadir="$dir/database" --user="$(id -un)" --innodb-log-file-size=8M
    --innodb-flush-log-at-trx-commit=0)
  mariadb-install-db "${database[@]}" --skip-test-db &>"$dir/mariadbd.log"
  mariadbd "${database[@]}" --skip-networking --skip-grant-tables --socket="$MYSQL_UNIX_PORT" \
    --pid-file="$dir/mariadbd.pid" &>>"$dir/mariadbd.log" &
  await test -S "$MYSQL_UNIX_PORT" || fail "The database did not come up."
  # Under this name, so that pid_of knows it.
  (exec -a "$dir/slurmdbd" slurmdbd)
  await accounts_answer || fail "slurmdbd did not come up."
  {
    sacctmgr -i add cluster splitlab front
    sacctmgr -i add qos few MaxSubmitJobsPerUser=3
    sacctmgr -i add qos none MaxSubmitJobsPerUser=0
    sacctmgr -i add account lab
    sacctmgr -i add user "$(id -un)" Account=lab
    sacctmgr -i modify user "$(id -un)" set QOS=normal,few,none DefaultQOS=normal
  } >>"$dir/slurmdbd.log"
  mkdir -p "$dir/front-state"
  sed -e "s/^ClusterName=.*/ClusterName=front/; s/^SlurmctldPort=.*/SlurmctldPort=${ports[3]}/" \
    -e "s#$dir/slurmctld\\.#$dir/front.#; s#$dir/state#$dir/front-state#; /^NodeName=/s/$/ State=FUTURE/" \
    "$SLURM_CONF" >"$dir/front.conf"
  slurmctld -c -f "$dir/front.conf"
}

fail() {
  echo "$1" >&2
  tail -n 20 "$dir"/*.log >&2 || true
  exit 1
}

start() {
  gone slurmctld || fail "A Slurm already runs in $dir."
  [[ $dir =~ ^[[:alnum:]/._-]+$ ]] || fail "Slurm's configuration cannot name $dir: use letters, digits and ._- only."
  # Slurm listens either everywhere or on the address of the machine's name.
  address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }') || true
  if [[ $address != 127.* ]]; then
    echo "Slurm cannot be kept to loopback here: map $(hostname) to 127.0.0.1 in /etc/hosts." >&2
    exit 77
  fi
  trap stop EXIT
  mkdir -p "$dir/state" "$dir/spool"
  write_config "$1"
  (umask 077 && head -c 128 /dev/urandom >"$dir/munge.key")
  # Forced, because munged otherwise refuses a folder under /tmp.
  munged --force --key-file="$dir/munge.key" --socket="$dir/munge.socket" --pid-file="$dir/munged.pid" \
    --log-file="$dir/munged.log" --seed-file="$dir/munge.seed"
  if can_keep_accounts; then start_accounts; fi
  slurmctld -c -f "$SLURM_CONF"
  slurmd -N localhost -f "$SLURM_CONF"
  await node_is_idle || fail "The node did not come up."
  if can_keep_accounts; then await clusters_are_known || fail "The clusters did not register."; fi
  trap - EXIT
  echo "export SLURM_CONF=$SLURM_CONF"
}

case $1 in
  start) start "${3:-1001}" ;;
  stop) stop ;;
  *) usage ;;
esac
