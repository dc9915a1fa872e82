# Makes the archives of parsed classes, which Java maps instead of loading the classes. The caller sets: java, classpath,
# and archives, a folder that only this build of the jars uses.
#
# An archive is always a static one, dumped from a list of class names by a Java that runs none of them. One that is
# written as a program exits can store that a method is waiting for the compiler, which then never compiles it
# (JDK-8306460, before Java 21).

# The path of an archive of this kind, command or window, without its ending. Each Java needs its own.
archive_stem() {
  local sum
  sum=$(cksum <"$(command -v "$java")")
  echo "$archives/$1-${sum%% *}"
}

# Succeeds for one process at a time, and only where an archive can be written.
claim_archive() {
  mkdir -p "$archives" 2>/dev/null && [ -w "$archives" ] || return 1
  if [ -s "$1.work/pid" ] && ! kill -0 "$(cat "$1.work/pid")" 2>/dev/null; then rm -rf "$1.work"; fi
  mkdir "$1.work" 2>/dev/null && echo $$ >"$1.work/pid"
}

# Prints the class path to dump from. Java 17 archives no class from a jar whose path has a space or another character
# that a URL escapes. Hard links in the folder $1 have a plain path, and Java later takes them for the same files.
plain_classpath() {
  local plain='^[A-Za-z0-9/._*-]*$' jar linked=
  if [[ $classpath =~ $plain || ! $1 =~ $plain ]] || ! { rm -rf "$1" && mkdir "$1"; }; then
    echo "$classpath"
    return
  fi
  # The jars must come in the folder's own order, as they do when Java expands the star.
  while IFS= read -r -d '' jar; do
    ln "$jar" "$1/" || { rm -rf "$1"; linked=; break; }
    linked+=${linked:+:}$1/${jar##*/}
  done < <(find "${classpath%/\*}" -maxdepth 1 -name '*.jar' -print0)
  echo "${linked:-$classpath}"
}

# Dumps the listed classes, unless the run that listed them ended before it came to the class $2.
dump_archive() {
  # The last line may still be being written.
  if grep -Eq "^$2( |\$)" "$1.work/loaded" && sed '$d' "$1.work/loaded" >"$1.work/list" &&
    nice "$java" -Xshare:dump -XX:-UsePerfData -XX:ErrorFile="$1.work/error" -XX:SharedClassListFile="$1.work/list" \
      -XX:SharedArchiveFile="$1.work/draft" -cp "$(plain_classpath "$1.jars")"; then
    mv -f "$1.work/draft" "$1.jsa"
  fi
  rm -rf "$1.work"
}

# The commands' archive holds what holter needs on the synthetic samples, whatever the user ran first.
archive_commands() {
  local run=(env BEATBENCH_HOME="$1.work" XDG_CACHE_HOME="$1.work" nice "$java" -XX:-UsePerfData -XX:TieredStopAtLevel=1 -cp "$classpath")
  "${run[@]}" org.beatbench.app.Main sample --out "$1.work" &&
    "${run[@]}" -XX:DumpLoadedClassList="$1.work/loaded" org.beatbench.app.Main detect -d holter "$1.work" --out "$1.work" || true
  dump_archive "$1" org/beatbench/signal/detect/analysis/DetectionFiles
}

# The window's holds what the process $2 has loaded when it ends, or after 20 seconds.
archive_window() {
  local tick
  for ((tick = 0; tick < 100; tick++)); do
    kill -0 "$2" || break
    sleep 0.2
  done
  dump_archive "$1" org/beatbench/app/paper/trace/Trace
}
