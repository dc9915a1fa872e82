package org.beatbench.signal.surface;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The types that some interfaces reach through their public signatures, and one line of text for each signature. */
final class PluginSurface {
    static final String ROOT = "org.beatbench.signal.";
    private static final Pattern OURS = Pattern.compile("org\\.beatbench\\.[a-z.]+[A-Z][\\w$]*");

    private PluginSurface() {}

    static SortedSet<Class<?>> reachedFrom(Class<?>... interfaces) throws ClassNotFoundException {
        SortedSet<Class<?>> reached = new TreeSet<>(Comparator.comparing(Class::getName));
        Deque<Class<?>> open = new ArrayDeque<>(List.of(interfaces));
        while (!open.isEmpty()) {
            Class<?> type = open.pop();
            if (!reached.add(type)) {
                continue;
            }
            if (type.isSealed()) {
                open.addAll(List.of(type.getPermittedSubclasses()));
            }
            Matcher names = OURS.matcher(String.join("\n", fullSignatures(type)));
            while (names.find()) {
                open.add(Class.forName(names.group()));
            }
        }
        return reached;
    }

    /** Each line begins with the name of the type. The usual packages are left out of all names. */
    static List<String> signatures(Class<?> type) {
        return fullSignatures(type).stream()
                .map(line -> line.replace(ROOT, "").replaceAll("java\\.(lang|util)\\.(?=[A-Z])", ""))
                .sorted()
                .toList();
    }

    private static List<String> fullSignatures(Class<?> type) {
        List<String> lines = new ArrayList<>();
        lines.add(type.toGenericString());
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .forEach(parent -> lines.add("extends " + parent.getTypeName()));
        Stream.of(type.getDeclaredFields())
                .filter(PluginSurface::visible)
                .map(Field::toGenericString)
                .forEach(lines::add);
        Stream.concat(Stream.of(type.getDeclaredConstructors()), Stream.<Method>of(type.getDeclaredMethods()))
                .filter(PluginSurface::visible)
                .map(Executable::toGenericString)
                .forEach(lines::add);
        return lines.stream()
                .map(line -> type.getName() + ": "
                        + line.replace(" " + type.getName() + ".", " ").replace("public ", ""))
                .toList();
    }

    private static boolean visible(Member member) {
        return !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }
}
