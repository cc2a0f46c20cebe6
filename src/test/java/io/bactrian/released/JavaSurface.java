package io.bactrian.released;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public types, and the members that code in another package can call. */
final class JavaSurface {
    private static final Path CLASSES = Path.of("target/classes");

    private JavaSurface() {}

    /** What each type declares itself. */
    static Listing declared() throws IOException {
        return list(false);
    }

    /** What each type inherits too, since a member that moves up to a supertype still works. */
    static Listing callable() throws IOException {
        return list(true);
    }

    static List<Path> classFiles() throws IOException {
        try (Stream<Path> files = Files.walk(CLASSES.resolve("io/bactrian"))) {
            return files.filter(file -> file.toString().endsWith(".class")).toList();
        }
    }

    static List<Class<?>> classes() throws IOException {
        List<Class<?>> classes = new ArrayList<>();
        for (Path file : classFiles()) {
            String name = CLASSES.relativize(file).toString().replaceAll("[/\\\\]", ".");
            try {
                classes.add(
                        Class.forName(name.replaceFirst("\\.class$", ""), false, JavaSurface.class.getClassLoader()));
            } catch (ClassNotFoundException e) {
                throw new IOException(e);
            }
        }
        return classes;
    }

    private static Listing list(boolean inherited) throws IOException {
        Listing listing = new Listing();
        for (Class<?> type : classes()) {
            if (!isVisible(type)) {
                continue;
            }
            String name = nameOf(type);
            Set<String> facts = listing.add(name);
            supertypes(type)
                    .filter(parent -> parent != type && parent != Object.class && isVisible(parent))
                    .filter(parent -> inherited || isOurs(parent) || isDirect(parent, type))
                    .forEach(parent -> facts.add("is a " + nameOf(parent)));
            if (canBeExtended(type)) {
                facts.add("can be extended by writing " + abstractMethods(type));
            }
            Stream.<Member>concat(
                            Stream.of(type.getDeclaredConstructors()),
                            supertypes(type)
                                    .filter(owner -> inherited || owner == type || !isVisible(owner))
                                    .flatMap(owner -> Stream.of(owner.getDeclaredMethods(), owner.getDeclaredFields()))
                                    .flatMap(Stream::of))
                    .filter(member -> isCallable(member, type))
                    .forEach(member -> add(listing, name, member));
        }
        return listing;
    }

    private static void add(Listing listing, String owner, Member member) {
        String thing = owner + " " + signature(member);
        listing.add(thing, "static", Modifier.isStatic(member.getModifiers()));
        listing.add(thing, "public", Modifier.isPublic(member.getModifiers()));
        if (member instanceof Method method) {
            listing.add(thing).add(nameOf(method.getReturnType()));
        } else if (member instanceof Field field) {
            listing.add(thing).add(nameOf(field.getType()));
            if (field.getType() == String.class && Modifier.isStatic(field.getModifiers())) {
                String value = valueOf(field);
                listing.add(thing, "= " + value, value.startsWith("Camel"));
            }
        }
    }

    private static String valueOf(Field constant) {
        try {
            return constant.trySetAccessible() ? String.valueOf(constant.get(null)) : "";
        } catch (IllegalAccessException e) {
            throw new LinkageError(constant.toString(), e);
        }
    }

    private static boolean isCallable(Member member, Class<?> type) {
        int modifiers = member.getModifiers();
        return !member.isSynthetic()
                && (Modifier.isPublic(modifiers) || (Modifier.isProtected(modifiers) && canBeExtended(type)))
                && !(member instanceof Executable call
                        && !Stream.of(call.getParameterTypes()).allMatch(JavaSurface::isVisible));
    }

    private static boolean canBeExtended(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors())
                                .anyMatch(made -> (made.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0));
    }

    private static List<String> abstractMethods(Class<?> type) {
        return Stream.of(type.getDeclaredMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(JavaSurface::signature)
                .sorted(Comparator.naturalOrder())
                .toList();
    }

    private static String signature(Member member) {
        String name = member instanceof Constructor<?> ? "new" : member.getName();
        return member instanceof Executable call
                ? Stream.of(call.getParameterTypes())
                        .map(JavaSurface::nameOf)
                        .collect(Collectors.joining(", ", name + "(", ")"))
                : name;
    }

    /** The type itself and all that it extends. */
    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(
                        Stream.of(type),
                        Stream.concat(Stream.of(type.getSuperclass()), Stream.of(type.getInterfaces()))
                                .filter(Objects::nonNull)
                                .flatMap(JavaSurface::supertypes))
                .distinct();
    }

    private static boolean isDirect(Class<?> parent, Class<?> type) {
        return parent == type.getSuperclass() || List.of(type.getInterfaces()).contains(parent);
    }

    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("io.bactrian.");
    }

    private static boolean isVisible(Class<?> type) {
        return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static String nameOf(Class<?> type) {
        return type.getTypeName().replaceFirst("^(io\\.bactrian|java\\.lang|java\\.util)\\.", "");
    }
}
