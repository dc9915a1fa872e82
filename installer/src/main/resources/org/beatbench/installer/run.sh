# Starts Beatbench in place of the shell that sources this. The caller sets: java, classpath, options (an array), and
# archives, a folder that only this build of the jars uses.

# Under the C locale, Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
# Java's own warnings would otherwise land in the data on standard output.
options+=(-Xlog:disable '-Xlog:all=warning,cds*=off:stderr' -XX:-UsePerfData)

read -r -a own <<<"${BEATBENCH_OPTS:-}"

case ${1:-} in
  -* | annotations | board | card | convert | detect | evaluate | fetch | inbox | infer | info | live | models | preset | \
    report | review | rhythms | sample | samples | score | train) kind=command ;;
  *) kind=window ;;
esac
[ "${1:-}" != --study ] || kind=window

# The first window and the first detect each leave an archive of parsed classes, which later runs map instead of loading.
# Java writes an archive's first bytes last, so one that has them is whole.
for draft in "$archives/$kind".*.draft; do
  if [ -s "$draft" ] && [ -n "$(head -c 4 "$draft" | tr -d '\0')" ]; then
    mv -f "$draft" "$archives/$kind.jsa" 2>/dev/null || true
  fi
done
if [ -f "$archives/$kind.jsa" ]; then
  options+=(-XX:SharedArchiveFile="$archives/$kind.jsa")
elif [[ $kind = window || ${1:-} = detect ]] && mkdir -p "$archives" 2>/dev/null && [ -w "$archives" ] &&
  # A Java without an archive of its own classes refuses to start with this option.
  "$java" ${own[@]+"${own[@]}"} -Xshare:on -version >/dev/null 2>&1 && [[ ${own[*]:-} != *share:off* ]]; then
  options+=(-XX:ArchiveClassesAtExit="$archives/$kind.$$.draft")
fi

if [[ ${BEATBENCH_OPTS:-}${JAVA_TOOL_OPTIONS:-} != *GC* ]]; then
  options+=(-XX:+UseSerialGC -XX:NewSize=64m)
  # Commands that run no model end before the optimising compiler would repay the core that it takes.
  quick='^(info|annotations|score|preset|review|sample) |^(detect|evaluate) (.* )?(-d ?|--detector[ =])(qrs|pan-tompkins) '
  [[ ! "$* " =~ $quick ]] || options+=(-XX:TieredStopAtLevel=1)
fi
exec "$java" "${options[@]}" ${own[@]+"${own[@]}"} -cp "$classpath" org.beatbench.app.Main "$@"
