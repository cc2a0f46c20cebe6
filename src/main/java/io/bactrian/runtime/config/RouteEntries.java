package io.bactrian.runtime.config;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Spelling;
import io.bactrian.files.MalformedFile;
import io.bactrian.files.Outline;
import io.bactrian.runtime.SourceFile;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the top-level entries of a route file, such as its routes. Camel's own model keeps too few lines. */
final class RouteEntries {
    private static final String LIST_REMEDY =
            "Begin each entry with a dash, as in \"- templatedRoute:\" or \"- route:\".";
    private static final Set<String> SINGLE_ROOTS =
            Set.of("route", "routeTemplate", "templatedRoute", "routeConfiguration");
    private static final Set<String> LIST_ROOTS = Set.of(
            "camel", "beans", "routes", "routeTemplates", "templatedRoutes", "routeConfigurations", "dataFormats");

    private RouteEntries() {}

    static List<Outline> of(SourceFile file) {
        return (file.isXml()
                        ? Outline.ofXml(file.text(), file.name()).map(RouteEntries::ofXml)
                        : Outline.ofYaml(file.text(), file.name()).map(RouteEntries::ofYaml))
                .orElse(List.of());
    }

    private static List<Outline> ofXml(Outline root) {
        if (SINGLE_ROOTS.contains(root.name())) {
            return List.of(root);
        }
        if (!LIST_ROOTS.contains(root.name())) {
            // Camel would load nothing from it, and say nothing.
            throw misplaced(
                    root,
                    "A route file cannot begin with <" + root.name() + ">.",
                    Spelling.suggest(root.name(), LIST_ROOTS));
        }
        return root.children().stream()
                .flatMap(child -> child.name().equals("camelContext") ? child.children().stream() : Stream.of(child))
                .filter(child -> child.value().isEmpty())
                .toList();
    }

    private static List<Outline> ofYaml(Outline root) {
        if (root.kind() != Outline.Kind.LIST
                && !(root.value().isEmpty() && root.children().isEmpty())) {
            throw misplaced(root, "A route file is a YAML list, and this is not one.", LIST_REMEDY);
        }
        return root.children().stream().map(RouteEntries::entryOf).toList();
    }

    private static Outline entryOf(Outline item) {
        if (item.children().isEmpty()) {
            throw misplaced(item, "This entry is neither a route nor a template.", LIST_REMEDY);
        }
        Outline entry = item.children().get(0);
        if (item.children().size() > 1) {
            Outline second = item.children().get(1);
            throw misplaced(
                    second,
                    "\"" + second.name() + "\" stands beside \"" + entry.name() + "\", not under it.",
                    "Indent it further.");
        }
        return entry;
    }

    private static MalformedFile misplaced(Outline part, String problem, String remedy) {
        return new MalformedFile(ErrorCode.InvalidSyntax, part.place(), problem, remedy);
    }
}
