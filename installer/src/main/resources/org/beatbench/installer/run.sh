# Starts Beatbench in place of the shell that sources this. The caller has sourced archive.sh, and sets options, an array.

# Under the C locale, Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
# Java's own warnings would otherwise land in the data on standard output.
options+=(-Xlog:disable '-Xlog:all=warning,cds*=off:stderr' -XX:-UsePerfData)

# Otherwise the optimising compiler takes a whole core during the window's start, for code that is then done with.
window_options=(-XX:FreqInlineSize=50 -XX:InlineSmallCode=1000 -XX:Tier4InvocationThreshold=60000)
window_options+=(-XX:Tier4MinInvocationThreshold=5000 -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=300000)
# The young generation's usual third of the heap leaves too little for two weeks of beats, and takes long to collect.
window_options+=(-XX:MaxNewSize=128m)
# With its usual six regions, JavaFX merges the few labels that changed and repaints whole panels.
window_options+=(-Dprism.dirtyregioncount=15)

read -r -a own <<<"${BEATBENCH_OPTS:-}"

case ${1:-} in
  -* | annotations | board | card | compare | convert | detect | evaluate | fetch | inbox | infer | info | inputs | live | models | \
    preset | report | review | rhythms | sample | samples | score | set | summary | train) kind=command ;;
  *) kind=window ;;
esac
[[ ! ${1:-} =~ ^--(study|labels|finding|positive|within)(=|$) ]] || kind=window

# The first window and the first detect each have an archive of parsed classes made in the background.
stem=$(archive_stem "$kind")
if [ -f "$stem.jsa" ]; then
  options+=(-XX:SharedArchiveFile="$stem.jsa")
elif [[ $kind = window || ${1:-} = detect ]] && claim_archive "$stem"; then
  if [ "$kind" = window ]; then
    options+=(-XX:DumpLoadedClassList="$stem.work/loaded")
    archive_window "$stem" $$ </dev/null >/dev/null 2>&1 &
  else
    archive_commands "$stem" </dev/null >/dev/null 2>&1 &
  fi
  echo $! >"$stem.work/pid"
fi

if [[ ${BEATBENCH_OPTS:-}${JAVA_TOOL_OPTIONS:-} != *GC* ]]; then
  options+=(-XX:+UseSerialGC -XX:NewSize=64m)
  # Commands that run no model end before the optimising compiler would repay the core that it takes.
  quick='^(info|annotations|score|preset|review|sample) |^(detect|evaluate) (.* )?(-d ?|--detector[ =])(qrs|pan-tompkins) '
  # Reading a long export does repay it.
  given=()
  for word; do [[ ! -e $word || $word = -* ]] || given+=("$word"); done
  if [ "$kind" = window ]; then
    options+=("${window_options[@]}")
  elif [[ "$* " =~ $quick && -z $(find -L "${given[@]:-/dev/null}" -maxdepth 1 -size +64M -print -quit 2>/dev/null) ]]; then
    options+=(-XX:TieredStopAtLevel=1 -XX:Tier3BackEdgeThreshold=4000)
  elif [[ ${1:-} =~ ^(detect|evaluate|summary|rhythms)$ ]]; then
    # In a batch of some seconds that compiler takes half of the processor's time, unless it inlines less and skips outer loops.
    options+=(-XX:FreqInlineSize=50 -XX:InlineSmallCode=1000 -XX:LoopOptsCount=10 -XX:Tier4BackEdgeThreshold=300000
      -XX:Tier4CompileThreshold=300000 -XX:NewSize=128m)
  fi
fi
exec "$java" "${options[@]}" ${own[@]+"${own[@]}"} -cp "$classpath" org.beatbench.app.Main "$@"
